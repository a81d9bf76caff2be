package org.huberot.robustness;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Sample;

/**
 * Measures the breakdown point: the heaviest inputs are moved ever farther away until the center follows them.
 *
 * <p>The cutoff is held at its fitted value. The least count is found by bisection, as an estimator that follows some
 * inputs also follows more.
 */
public final class BreakdownAnalysis implements Analysis {
    /** The inputs are moved by ten to these powers times the extent of the data. */
    private static final int[] POWERS = {0, 1, 2, 4, 6};

    /** The center follows if its bias grows by more than this over the last step, in which the distance grows by 100. */
    private static final double GROWTH = 10;

    private static final int CURVES_ON_GRID = 6;

    @Override
    public String name() {
        return "breakdown";
    }

    @Override
    public String description() {
        return "How many inputs must be replaced to carry the center away.";
    }

    @Override
    public int reportPriority(Sample sample, Barycenter fit, Context context) {
        return Conventions.isQuickToRefit(sample, fit, context) ? 10 : 0;
    }

    @Override
    public Findings analyze(Sample given, Context context) {
        Sample sample = given.select(Arrays.stream(given.weighted())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -given.weight(i)))
                .mapToInt(Integer::intValue)
                .toArray());
        Barycenter fit = context.estimate(sample);
        Trials trials = new Trials(sample, fit, context.withCutoffOf(fit));
        int count = sample.size();
        Findings findings = Findings.about(fit).with("inputs", count);
        if (trials.corner.isPresent()) {
            IntStream.rangeClosed(1, CURVES_ON_GRID)
                    .map(k -> (k * count + CURVES_ON_GRID - 1) / CURVES_ON_GRID)
                    .forEach(trials::curve);
            findings = findings.with("replaced", Findings.UNDEFINED)
                    .with("breakdownPoint", Findings.UNDEFINED)
                    .withNote(
                            sample.measure(0).isEuclidean()
                                    ? "a center on a bounded grid cannot break down; the bias is for inputs replaced by the farthest corner"
                                    : "a center on a fixed set of points cannot break down; the bias is for inputs replaced by the farthest of them");
        } else {
            int least = leastFollowed(trials, count);
            IntStream.of(1, (count + 3) / 4).forEach(trials::curve);
            findings = findings.with("replaced", least > count ? Findings.UNDEFINED : least)
                    .with("breakdownPoint", Conventions.cell(least > count ? Double.NaN : (double) least / count));
        }
        return findings.with("theoremLower", (double) leastHolding(sample, 0.5 - 1e-12) / count)
                .with("theoremUpper", (double) leastHolding(sample, 0.5 + 1e-12) / count)
                .withNote(
                        "the theorem's bounds are for the Huber barycenter; bias is the distance W1 from the original center")
                .withTable("bias", List.of("count", "distance", "bias"), trials.rows())
                .andConverged(trials.converged.get());
    }

    private static int leastFollowed(Trials trials, int count) {
        int resisted = 0;
        int followed = count + 1;
        while (followed - resisted > 1) {
            int middle = (resisted + followed) / 2;
            if (trials.follows(middle)) {
                followed = middle;
            } else {
                resisted = middle;
            }
        }
        return followed;
    }

    private static int leastHolding(Sample sample, double share) {
        int count = 0;
        for (double held = 0; held < share; count++) {
            held += sample.weight(count);
        }
        return count;
    }

    /** The bias curves computed so far, by the number of inputs replaced. */
    private static final class Trials {
        final AtomicBoolean converged = new AtomicBoolean(true);

        private final Sample sample;
        private final Measure center;
        private final Context context;
        private final double[] distances;
        private final Optional<Measure> corner;
        private final SortedMap<Integer, List<Double>> curves = new TreeMap<>();

        Trials(Sample sample, Barycenter fit, Context context) {
            this.sample = sample;
            this.context = context;
            center = fit.center();
            corner = sample.measure(0) instanceof GridMeasure cells
                    ? Optional.of(Displacements.farthestCell(cells.grid(), center))
                    : center.isEuclidean() || center.space().chart().isPresent()
                            ? Optional.empty()
                            : Optional.of(Displacements.farthestPlace(sample, center));
            double cutoff = fit.facts().cutoff().stream()
                    .filter(Double::isFinite)
                    .findAny()
                    .orElse(0);
            double extent = Math.max(cutoff, Displacements.extent(sample));
            distances = corner.map(cell ->
                            new double[] {context.wasserstein1(center, cell).value()})
                    .orElseGet(() -> Arrays.stream(POWERS)
                            .mapToDouble(power -> (extent > 0 ? extent : 1) * Math.pow(10, power))
                            .toArray());
        }

        boolean follows(int count) {
            List<Double> bias = curve(count);
            return bias.get(bias.size() - 1) > Math.max(GROWTH * bias.get(bias.size() - 2), 1e-3 * distances[0]);
        }

        List<Double> curve(int count) {
            return curves.computeIfAbsent(
                    count,
                    unused -> context.parallel(
                            "replacing " + count, distances.length, (k, inner) -> bias(count, distances[k], inner)));
        }

        /** Both directions are tried, since a tie rule or an estimator may resist only one. */
        private double bias(int count, double distance, Context inner) {
            return DoubleStream.of(distance, -distance)
                    .limit(corner.isPresent() ? 1 : 2)
                    .map(shift -> {
                        List<Measure> measures = IntStream.range(0, sample.size())
                                .mapToObj(i -> i >= count
                                        ? sample.measure(i)
                                        : corner.orElseGet(() -> Displacements.shifted(sample.measure(i), shift))
                                                .withTotal(sample.measure(i).total()))
                                .toList();
                        Barycenter moved = inner.estimate(Sample.of(measures).withWeights(sample.weights()));
                        Distance bias = inner.wasserstein1(center, moved.center());
                        converged.compareAndSet(true, moved.converged() && bias.converged());
                        return bias.value();
                    })
                    .max()
                    .orElseThrow();
        }

        List<List<Object>> rows() {
            return curves.entrySet().stream()
                    .flatMap(curve -> IntStream.range(0, distances.length)
                            .mapToObj(k -> List.<Object>of(
                                    curve.getKey(),
                                    distances[k],
                                    curve.getValue().get(k))))
                    .toList();
        }
    }
}
