package org.huberot.estimator;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.Facts;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.jspecify.annotations.Nullable;

/**
 * Minimises Σ λᵢ ρ_c(W₂(ν, μᵢ)) by taking the mean under weights λᵢ min(1, c / W₂) until they settle.
 *
 * <p>For c = 0 the weights are λᵢ / W₂, which is Weiszfeld's iteration for the W₂ median. It needs the step of Vardi
 * and Zhang (2000) on an input, and the same test tells whether an input that it is nearing is itself the answer.
 */
final class Reweighting {
    static final List<Parameter<?>> PARAMETERS = List.of(Parameters.TOLERANCE, Parameters.MAX_ITERATIONS);

    /** With an exact solver steps are cheap, so the iteration goes on to about this residual. */
    private static final double POLISHED = 1e-13;

    /** So many steps without a smaller residual end the iteration. */
    private static final int PATIENCE = 50;

    /** A residual above this share of the least so far calls for a longer stride, every few steps. */
    private static final double CRAWL = 0.7;

    private static final int STRIDE_PERIOD = 6;
    private static final double LONGEST_STRIDE = 4;

    private final Sample sample;
    private final Context context;
    private final double cutoff;
    private final WeightedMeans means;
    private final Set<Integer> tested = new HashSet<>();

    private Reweighting(Sample sample, Context context, double cutoff) {
        this.sample = sample;
        this.context = context;
        this.cutoff = cutoff;
        means = new WeightedMeans(sample, context);
    }

    static Barycenter estimate(Sample sample, Context context, double cutoff) {
        return WeightedMeans.estimate(
                sample, context, PARAMETERS, (inputs, own) -> new Reweighting(inputs, own, cutoff).run());
    }

    private Barycenter run() {
        double tolerance = context.settings().get(Parameters.TOLERANCE);
        int budget = context.settings().get(Parameters.MAX_ITERATIONS);
        Measure center = Double.isInfinite(cutoff) ? sample.measure(0) : means.start();
        double[] distances = means.distances(center);
        Step current = step(weights(center, distances, 1), null);
        double least = Double.POSITIVE_INFINITY;
        double objective = Double.POSITIVE_INFINITY;
        for (int iteration = 1, stalled = 0, polishing = 0; ; iteration++) {
            Optional<Barycenter> input =
                    cutoff == 0 ? optimalInput(current.mean, distances, iteration) : Optional.empty();
            if (input.isPresent()) {
                return input.get();
            }
            double residual = change(distances, current.distances, resolution(current.mean.center()));
            boolean crawling = residual > CRAWL * least;
            stalled = residual < least || current.objective < objective ? 0 : stalled + 1;
            polishing = residual <= tolerance ? polishing + 1 : 0;
            boolean exact = current.mean.convergence().equals(Convergence.EXACT);
            boolean settled =
                    polishing > 0 && (!exact || residual <= POLISHED || residual >= least || polishing > PATIENCE);
            if (settled || iteration >= budget || stalled >= PATIENCE || !current.mean.converged()) {
                return finish(
                        current.mean, current.distances, new Convergence(residual <= tolerance, iteration, residual));
            }
            context.progress("reweighting", Math.max(0, Math.min(1, Math.log(residual) / Math.log(tolerance))));
            least = Math.min(least, residual);
            objective = Math.min(objective, current.objective);
            if (crawling && polishing == 0 && iteration % STRIDE_PERIOD == 0) {
                current = stride(current);
            }
            distances = current.distances;
            current = step(weights(current.mean.center(), distances, 1), current.mean);
        }
    }

    /** A weighted mean with its distances to the inputs. */
    private static final class Step {
        final Barycenter mean;
        final double[] distances;
        final double objective;

        Step(Barycenter mean, double[] distances, double objective) {
            this.mean = mean;
            this.distances = distances;
            this.objective = objective;
        }
    }

    private Step step(double[] weights, @Nullable Barycenter earlier) {
        Barycenter mean = means.mean(weights, earlier);
        double[] distances = means.distances(mean.center());
        return new Step(mean, distances, objective(distances));
    }

    /**
     * Near half of the weight in each of two groups the criterion is a long flat valley, along which plain steps crawl.
     * So the change in the logarithms of the weights is multiplied for as long as the criterion falls.
     */
    private Step stride(Step from) {
        List<Double> now = from.mean.inputWeights();
        double[] next = weights(from.mean.center(), from.distances, 1);
        double total = Arrays.stream(next).sum();
        double[] change = IntStream.range(0, next.length)
                .mapToDouble(i -> now.get(i) > 0 && next[i] > 0 ? Math.log(next[i] / total / now.get(i)) : 0)
                .toArray();
        double largest = Arrays.stream(change).map(Math::abs).max().orElseThrow();
        Step best = from;
        for (double length = 4; length * largest < LONGEST_STRIDE; length *= 4) {
            double factor = length;
            Step trial = step(
                    IntStream.range(0, next.length)
                            .mapToDouble(i -> now.get(i) * Math.exp(factor * change[i]))
                            .toArray(),
                    best.mean);
            if (!(trial.objective < best.objective)) {
                break;
            }
            best = trial;
        }
        return best;
    }

    private double[] weights(Measure center, double[] distances, double pullFactor) {
        double[] weights = new double[distances.length];
        double floor = Math.max(
                cutoff,
                Arrays.stream(distances).filter(distance -> distance > 0).min().orElse(1));
        Arrays.setAll(
                weights,
                i -> cutoff == 0 && distances[i] == 0
                        ? 0
                        : sample.weight(i) * (distances[i] <= floor ? 1 : floor / distances[i]));
        double held = cutoff > 0
                ? 0
                : IntStream.range(0, weights.length)
                        .filter(i -> distances[i] == 0)
                        .mapToDouble(sample::weight)
                        .sum();
        if (held == 0) {
            return cutoff == 0 && center instanceof LineMeasure ? pastNearest(weights, floor) : weights;
        }
        // The center is an input: go toward the mean of the others only as far as their pull exceeds its weight.
        double others = Arrays.stream(weights).sum();
        double pull = others == 0
                ? 0
                : others
                        / floor
                        * means.distance(center, means.mean(weights, null).center());
        double staying = Math.min(1, held / (pullFactor * pull));
        Arrays.setAll(
                weights,
                i -> distances[i] == 0 ? staying * sample.weight(i) / held : (1 - staying) * weights[i] / others);
        return weights;
    }

    /**
     * Beside one input, its weight λ / W₂ swamps the others and the plain step crawls. So its distance is kept exact and only
     * the others' are replaced by squares, which gives the same step as on that input.
     *
     * @param unit the distance at which an input's weight is its λ
     */
    private double[] pastNearest(double[] weights, double unit) {
        int nearest = IntStream.range(0, weights.length)
                .reduce((best, i) -> weights[i] > weights[best] ? i : best)
                .orElseThrow();
        double[] rest = weights.clone();
        rest[nearest] = 0;
        double others = Arrays.stream(rest).sum();
        if (others == 0 || weights[nearest] < others) {
            return weights;
        }
        double pull = others
                / unit
                * means.distance(sample.measure(nearest), means.mean(rest, null).center());
        double staying = sample.weight(nearest) / pull;
        if (!(staying < 1)) {
            return weights;
        }
        Arrays.setAll(rest, i -> i == nearest ? staying : (1 - staying) * weights[i] / others);
        return rest;
    }

    /** The nearest input, if it is the median. Each input is tested once. */
    private Optional<Barycenter> optimalInput(Barycenter mean, double[] distances, int iteration) {
        int nearest = Arrays.stream(sample.weighted())
                .boxed()
                .min(Comparator.comparingDouble(i -> distances[i]))
                .orElseThrow();
        Measure input = sample.measure(nearest);
        if (!tested.add(nearest)) {
            return Optional.empty();
        }
        double[] fromInput = means.distances(input);
        // Where the pull only equals the weight, a whole segment is optimal and the iteration's own point is kept.
        double[] weights = weights(input, fromInput, 1 + 1e-9);
        if (IntStream.range(0, weights.length).anyMatch(i -> fromInput[i] > 0 && weights[i] > 0)) {
            return Optional.empty();
        }
        return Optional.of(finish(
                Barycenter.of(input, 0, Convergence.EXACT, mean.settings())
                        .withFacts(mean.facts())
                        .withInputWeights(weights),
                fromInput,
                new Convergence(true, iteration, 0)));
    }

    /** The mean relative change of the weights, less what rounding the center's position explains. */
    private double change(double[] before, double[] after, double resolution) {
        double change = 0;
        for (int i = 0; i < before.length; i++) {
            double from = Math.max(before[i], cutoff);
            double to = Math.max(after[i], cutoff);
            change += from == to
                    ? 0
                    : sample.weight(i) * Math.max(0, Math.abs(from - to) - resolution) / Math.max(from, to);
        }
        return change;
    }

    private static double resolution(Measure center) {
        return center instanceof LineMeasure line ? 2 * Math.ulp(line.quantile(0.5)) : 0;
    }

    private double objective(double[] distances) {
        Cost loss =
                context.withBuiltIn(Parameters.COST, "huber").withCutoff(cutoff).cost();
        return IntStream.range(0, distances.length)
                .mapToDouble(i -> sample.weight(i) * loss.value(distances[i]))
                .sum();
    }

    private Barycenter finish(Barycenter mean, double[] distances, Convergence convergence) {
        Barycenter result = means.result(mean, objective(distances), convergence, PARAMETERS)
                .withFacts(Facts.NONE.withCutoff(cutoff));
        if (Double.isInfinite(cutoff)) {
            return result;
        }
        if (cutoff > 0 && Arrays.stream(distances).allMatch(distance -> distance <= cutoff)) {
            result = result.withWarning(
                    "the cutoff down-weighted no input, so the center is just the mean; a smaller cutoff is more robust");
        }
        if (!sample.isOnLine()) {
            return result.withNote("beyond the line this criterion is not convex, so the center is a local optimum");
        }
        return result.center() instanceof GridMeasure
                ? result.withNote("the center must keep to the cells of the grid, among which it is a local optimum")
                : result;
    }
}
