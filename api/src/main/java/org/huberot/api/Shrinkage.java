package org.huberot.api;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Compares the spread of a center of clouds with that of its inputs, and warns where sampling noise has made it too narrow.
 *
 * <p>An atom of a center averages the points that it is matched with. Between samples of one law those differ by noise alone, and
 * averaging takes that much from the variance. Inputs of different shapes narrow their center too, but rightly so. So a warning
 * needs both a loss and the {@link SamplingNoise} to explain it.
 */
final class Shrinkage {
    /** The share of the variance whose loss is worth a warning. */
    private static final double TOLERATED = 0.1;

    /** The same where all directions count alike. It is larger because the thin ones lose something even in the plane. */
    private static final double TOLERATED_IN_THIN = 0.25;

    private static final int INPUTS_TRIED = 5;

    /** With fewer points for each coordinate, an input is thin in some directions by chance. */
    private static final int POINTS_PER_AXIS = 4;

    private final Measure center;
    private final Sample sample;
    private final Context context;

    /** The solver, if it answered a nearby question. */
    private final Optional<String> nearby;

    private Shrinkage(Barycenter fit, Measure center, Sample sample, Context context) {
        this.center = center;
        this.sample = sample;
        nearby = fit.facts()
                .get(Diagnostic.QUESTION)
                .flatMap(question -> fit.facts().solver());
        Settings plain = context.settings().resolve(List.of(Parameters.THREADS));
        this.context = context.quiet()
                .withSettings(nearby.map(solver -> plain.with(Parameters.SOLVER, solver))
                        .orElse(plain));
    }

    /** The fit with its spread ratio and any remark on it, if its inputs are clouds in a flat space. */
    static Barycenter measured(Barycenter fit, Sample all, Context context) {
        if (context.isReduced() || !(all.measure(0) instanceof PointCloud)) {
            return fit;
        }
        Sample sample = all.select(all.weighted());
        if (sample.measure(0).isEuclidean()) {
            return new Shrinkage(fit, fit.center(), sample, context).remarked(fit);
        }
        return Flattening.of(sample.space())
                .map(chart ->
                        new Shrinkage(fit, chart.flatten(fit.center()), chart.flatten(sample), context).remarked(fit))
                .orElse(fit);
    }

    private Barycenter remarked(Barycenter fit) {
        // A solver that reduces the inputs may have left parts of them out, and then states the ratio to what it kept.
        double ratio = fit.facts()
                .get(Diagnostic.SPREAD_RATIO)
                .filter(stated -> nearby.isPresent())
                .orElseGet(() -> ratio(UnaryOperator.identity()));
        if (!Double.isFinite(ratio)) {
            return fit;
        }
        Barycenter result = fit.withFacts(Facts.NONE.with(Diagnostic.SPREAD_RATIO, ratio));
        if ((nearby.isPresent() && ratio >= 1 - TOLERATED)
                || sample.measures().stream().allMatch(Patterns::isTiny)
                || SharedSupport.isCommon(sample)) {
            return result;
        }
        double kept = ratio >= 1 - TOLERATED ? ratio : Math.max(ratio, ratio(Cores::of));
        if (kept > ratio + TOLERATED && Double.isFinite(kept)) {
            result = result.withNote(String.format(
                    Locale.ROOT,
                    "the spread ratio is low because the inputs have far stray points; without those it is %.2f",
                    kept));
        }
        List<Measure> tried = tried();
        if (kept < 1 - TOLERATED - error(tried) && noise(tried, false) > TOLERATED) {
            return result.withWarning(warning(kept, ""));
        }
        if (nearby.isPresent()
                || tried.stream().anyMatch(input -> input.size() < POINTS_PER_AXIS * input.dimension())) {
            return result;
        }
        double thin = median(tried.stream().map(this::whitenedRatio).toList());
        return thin < 1 - TOLERATED_IN_THIN - error(tried) && noise(tried, true) > TOLERATED_IN_THIN
                ? result.withWarning(warning(thin, " when thin directions count as much as wide ones"))
                : result;
    }

    private double ratio(UnaryOperator<Measure> part) {
        double[] radii = sample.measures().stream()
                .map(part)
                .mapToDouble(Moments::radius)
                .map(radius -> Math.min(radius, Double.MAX_VALUE))
                .toArray();
        return Math.pow(Moments.radius(part.apply(center)) / Cores.median(radii, sample.weights()), 2);
    }

    private double whitenedRatio(Measure input) {
        return Whitening.of(input)
                .map(view -> Math.pow(Moments.radius(view.applied(center)) / Moments.radius(view.applied(input)), 2))
                .orElse(1.0);
    }

    /** A few inputs without their strays. They are taken in the order of their spreads, so the order of the sample does not matter. */
    private List<Measure> tried() {
        double[] radii = sample.measures().stream().mapToDouble(Moments::radius).toArray();
        List<Integer> bySpread = IntStream.range(0, radii.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> radii[i]))
                .toList();
        int count = Math.min(INPUTS_TRIED, radii.length);
        return IntStream.range(0, count)
                .mapToObj(k -> Cores.of(sample.measure(bySpread.get((int) ((k + 0.5) / count * radii.length)))))
                .toList();
    }

    /** The standard error of the median of the inputs' variances, for normal samples. A loss within it is not shown to be there. */
    private double error(List<Measure> tried) {
        double numbers = median(tried.stream()
                .map(input -> (double) input.size() * input.dimension())
                .toList());
        return Math.sqrt(Math.PI / (numbers * sample.size()));
    }

    /** The share of the variance that the center loses to noise. One input alone would lose none. */
    private double noise(List<Measure> tried, boolean whitened) {
        double averaged = 1
                - Arrays.stream(sample.weights()).map(weight -> weight * weight).sum();
        return averaged
                * median(context.parallel(
                        "measuring the sampling noise",
                        tried.size(),
                        (k, inner) -> SamplingNoise.of(tried.get(k), whitened, inner)));
    }

    private static double median(List<Double> values) {
        return Cores.median(
                values.stream()
                        .mapToDouble(value -> Math.min(value, Double.MAX_VALUE))
                        .toArray(),
                Masses.ones(values.size()));
    }

    private String warning(double ratio, String sense) {
        String others = context.plugins().all(BarycenterSolver.class).stream()
                .filter(solver -> solver instanceof Surrogate.Source && !nearby.equals(Optional.of(solver.name())))
                .map(solver -> "`--solver " + solver.name() + "`")
                .sorted()
                .collect(Collectors.joining(" or "));
        return String.format(
                Locale.ROOT,
                "the center is too narrow: it has %.2f of a typical input's variance%s, because the inputs have few points for %d coordinates and their sampling noise is averaged away; use %smore points or fewer coordinates",
                ratio,
                sense,
                sample.dimension(),
                others.isEmpty() ? "" : others + ", or ");
    }
}
