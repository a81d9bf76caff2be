package org.huberot.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.Sample;

/** The center of the inputs under kernel weights, by any estimator and in any space. Each fit starts from its neighbour's. */
final class CenterSmoother implements Smoother {
    /** Each held-out input costs a center and an exact transport for every candidate. */
    private static final int HELD_OUT = 16;

    private final Sample sample;
    private final Windows windows;
    private final Context asked;
    private final Context context;
    private final String reason;

    private CenterSmoother(Sample sample, Windows windows, Context asked, Context context, String reason) {
        this.sample = sample;
        this.windows = windows;
        this.asked = asked;
        this.context = context;
        this.reason = reason;
    }

    /** A cutoff is first measured in a window of half the covariates' spread. */
    static Smoother of(Sample sample, Windows windows, Context context) {
        CenterSmoother untuned = new CenterSmoother(sample, windows, context, context, "");
        return context.settings().has(Declared.BANDWIDTH.name())
                ? untuned
                : untuned.tunedAt(Vectors.scaled(windows.spreads(), 0.5));
    }

    /** One cutoff serves all windows, so that a change in the center is not one in the loss. Over all inputs, the trend would count as noise. */
    @Override
    public Smoother tunedAt(double[] bandwidths) {
        if (!Method.needsCutoff(asked)) {
            return this;
        }
        double[] weights = windows.weights(windows.middle(), bandwidths, -1);
        // A rule needs several inputs to see a scale.
        double enough = Math.min(5, 0.9 * Vectors.effectiveSize(sample.weights()));
        for (double[] wider = bandwidths.clone(); Vectors.effectiveSize(weights) < enough; ) {
            Vectors.add(wider, 0.25, wider);
            weights = windows.weights(windows.middle(), wider, -1);
        }
        CutoffChoice choice = asked.chooseCutoff(sample.withWeights(weights)).orElseThrow();
        choice.warnings().forEach(asked::warn);
        return new CenterSmoother(
                sample,
                windows,
                asked,
                asked.withCutoff(choice.cutoff()),
                choice.reason() + ", in the window about the middle of the covariates");
    }

    @Override
    public List<Barycenter> predict(List<double[]> points, double[] bandwidths) {
        return centers(points, bandwidths, unused -> -1, "local fits", context.quiet());
    }

    private List<Barycenter> centers(
            List<double[]> points, double[] bandwidths, IntFunction<Integer> without, String task, Context fitting) {
        Map<Integer, Barycenter> centers = new TreeMap<>();
        Barycenter last = null;
        for (int row : Windows.tour(points, bandwidths)) {
            context.progress(task, (double) centers.size() / points.size());
            Sample weighted = sample.withWeights(windows.weights(points.get(row), bandwidths, without.apply(row)));
            last = last == null ? fitting.estimate(weighted) : fitting.estimate(weighted, last);
            centers.put(row, last);
        }
        return List.copyOf(centers.values());
    }

    @Override
    public List<Distance> heldOut(int[] inputs, double[] bandwidths) {
        // What these fits warn of concerns no result. They can still be cancelled.
        Context quiet = context.quiet();
        Context silent = context.withMonitor(quiet::progress);
        List<Barycenter> centers = centers(
                Arrays.stream(inputs).mapToObj(windows::point).toList(),
                bandwidths,
                row -> inputs[row],
                "held-out fits",
                silent);
        return context.parallel("held-out distances", inputs.length, (row, inner) -> {
            Distance distance = inner.wasserstein2(centers.get(row).center(), sample.measure(inputs[row]));
            return new Distance(
                    distance.value(), distance.converged() && centers.get(row).converged());
        });
    }

    @Override
    public int affordable() {
        return HELD_OUT;
    }

    @Override
    public Findings describe(Findings given, double[] bandwidths) {
        List<Distance> distances = heldOut(IntStream.range(0, sample.size()).toArray(), bandwidths);
        Findings findings = (reason.isEmpty() ? given : given.with("cutoffReason", reason))
                .andConverged(distances.stream().allMatch(Distance::converged))
                .withNote(
                        "each prediction is the center of the inputs near it, so at the edge of the covariates it lags behind a trend; bands and tests need data on the line");
        return new Residuals(
                        sample, distances.stream().mapToDouble(Distance::value).toArray(), context)
                .tell(findings, Vectors.ones(sample.size()));
    }

    @Override
    public Findings bands(List<double[]> points, double[] bandwidths) {
        return Findings.EMPTY;
    }
}
