package org.huberot.estimator;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Estimator;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/**
 * The trimmed barycenter of Álvarez-Esteban, del Barrio, Cuesta-Albertos and Matrán (2018), by concentration steps from
 * the median. Its objective is the mean of W₂²/2 under the kept weights.
 */
public final class TrimmedEstimator implements Estimator {
    private static final Parameter<Double> TRIM = Parameter.number(
                    "trim",
                    "The share of the weight that the trimmed estimator drops.",
                    "a number from 0 to below 1",
                    share -> share >= 0 && share < 1)
            .withDefault(0.25);

    @Override
    public String name() {
        return "trimmed";
    }

    @Override
    public String description() {
        return "The mean of the inputs that are closest to it in W2.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(TRIM, Parameters.MAX_ITERATIONS);
    }

    @Override
    public Barycenter estimate(Sample sample, Context context) {
        return WeightedMeans.estimate(sample, context, parameters(), this::concentrate);
    }

    private Barycenter concentrate(Sample sample, Context context) {
        double share = 1 - context.settings().get(TRIM);
        WeightedMeans means = new WeightedMeans(sample, context);
        double[] kept = closest(sample, means.distances(means.start()), share);
        Barycenter mean = null;
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 1; ; iteration++) {
            context.progress("trimming", 1 - 1.0 / iteration);
            mean = means.mean(kept, mean);
            double[] distances = means.distances(mean.center());
            double objective = objective(kept, distances);
            kept = closest(sample, distances, share);
            double gain = objective > 0 && Double.isFinite(objective)
                    ? Math.max(0, 1 - objective(kept, distances) / objective)
                    : 0;
            boolean settled = gain < 1e-12;
            // Smoothed means can trade two sets back and forth; a step that gained nothing ends that, unconverged.
            if (settled
                    || objective >= previous
                    || iteration >= context.settings().get(Parameters.MAX_ITERATIONS)) {
                return means.result(mean, objective, new Convergence(settled, iteration, gain), parameters())
                        .withNote("the kept set is a local optimum; another set could have a lower objective");
            }
            previous = objective;
        }
    }

    /** The closest inputs up to a share of the weight, the last of them in part; made to sum to one. */
    private static double[] closest(Sample sample, double[] distances, double share) {
        double[] kept = new double[sample.size()];
        double left = share;
        for (int i : IntStream.range(0, kept.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> distances[k]))
                .toList()) {
            // What rounding leaves of the share must not let in a sliver of an outlier.
            kept[i] = left > 1e-12 * share ? Math.min(left, sample.weight(i)) / share : 0;
            left -= sample.weight(i);
        }
        return kept;
    }

    private static double objective(double[] weights, double[] distances) {
        return IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .mapToDouble(i -> weights[i] * distances[i] * distances[i] / 2)
                .sum();
    }
}
