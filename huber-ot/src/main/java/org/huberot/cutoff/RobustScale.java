package org.huberot.cutoff;

import java.util.List;
import java.util.stream.DoubleStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/**
 * A robust scale of the displacements from the Wasserstein median, which equals σ under Gaussian translations.
 *
 * <p>For a loss inside the transport on the line, it is the normalised median of |Qᵢ(u) − Q_median(u)| over inputs and
 * levels. Otherwise each input counts with its root mean square displacement, W₂.
 */
record RobustScale(double value, boolean converged) {
    /** The upper quartile of the standard normal distribution. */
    private static final double NORMAL_QUARTILE = 0.6744897501960817;

    /** With more moves than this in all, displacements are read at evenly spaced levels. */
    private static final long MOST_MOVES = 2_000_000;

    static RobustScale of(Sample all, Context context) {
        Sample sample = all.select(all.weighted());
        // The scale belongs to the data, so it ignores the tie rule and an ε that is meant for another cost.
        Settings plain = context.settings().resolve(List.of(Parameters.THREADS)).with(Parameters.ESTIMATOR, "median");
        boolean onLine = sample.dimension() == 1;
        Barycenter median = context.withSettings(plain)
                .estimate(onLine ? Sample.of(sample.lines()).withWeights(sample.weights()) : sample);
        if (onLine && context.estimator().parameters().contains(Parameters.COST)) {
            return new RobustScale(middle(displacements(sample, median.line())) / NORMAL_QUARTILE, true);
        }
        List<Distance> distances = sample.measures().stream()
                .map(measure -> context.wasserstein2(median.center(), measure))
                .toList();
        LineMeasure spread = LineMeasure.fromHistogram(
                distances.stream().mapToDouble(Distance::value).toArray(), sample.weights());
        return new RobustScale(
                middle(spread) / NORMAL_QUARTILE,
                median.converged() && distances.stream().allMatch(Distance::converged));
    }

    private static LineMeasure displacements(Sample sample, LineMeasure median) {
        List<LineMeasure> lines = sample.lines();
        boolean exact =
                lines.stream().mapToLong(line -> line.size() + median.size()).sum() <= MOST_MOVES;
        int levels = (int) Math.max(16, MOST_MOVES / lines.size());
        DoubleStream.Builder lengths = DoubleStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        for (int i = 0; i < lines.size(); i++) {
            if (exact) {
                for (LevelSweep sweep = new LevelSweep(List.of(lines.get(i), median)); sweep.next(); ) {
                    lengths.add(Math.abs(sweep.value(0) - sweep.value(1)));
                    masses.add(sample.weight(i) * sweep.width());
                }
            } else {
                for (int k = 0; k < levels; k++) {
                    double level = (k + 0.5) / levels;
                    lengths.add(Math.abs(lines.get(i).quantile(level) - median.quantile(level)));
                    masses.add(sample.weight(i));
                }
            }
        }
        return LineMeasure.fromHistogram(
                lengths.build().toArray(), masses.build().toArray());
    }

    /** The lower median, which stays finite when exactly half of the inputs are wild. */
    private static double middle(LineMeasure lengths) {
        return lengths.quantile(0.5 - 1e-12);
    }
}
