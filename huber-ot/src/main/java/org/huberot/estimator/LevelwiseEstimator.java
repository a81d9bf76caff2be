package org.huberot.estimator;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Estimator;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;

/**
 * On the line, the Huber location at each level with a cutoff from that level's own robust scale, projected onto rising functions.
 *
 * <p>While less than half of the weight is wrong, the median and the scale of every level stay within the range of the clean
 * inputs, and the projection only averages. So the breakdown point is one half.
 */
public final class LevelwiseEstimator implements Estimator {
    private static final Parameter<Double> MULTIPLE = Parameter.positive(
                    "scale-multiple", "The cutoff at each level, in robust standard deviations of that level.")
            .withDefault(1.345);
    private static final double NORMAL_QUARTILE = 0.6744897501960817;
    /** Each interval of levels costs one step for each input. Beyond this many steps, the levels are evenly spaced. */
    private static final double MOST_STEPS = 4e8;

    /** Is told of each interval of levels, by its number and width, with the section there. */
    private interface Visitor {
        void at(int interval, double width, LevelSection section);
    }

    @Override
    public String name() {
        return "huber-levelwise";
    }

    @Override
    public String description() {
        return "On the line, the Huber center with a cutoff of its own at each quantile level.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MULTIPLE);
    }

    @Override
    public Barycenter estimate(Sample given, Context context) {
        if (!given.isOnLine()) {
            throw new InvalidInputException("huber-levelwise works level by level, so it needs data on the line, not "
                    + given.kind() + "; use the estimator huber");
        }
        Sample sample = given.select(given.weighted());
        List<LineMeasure> exact = sample.lines();
        if (exact.stream().anyMatch(line -> Math.max(-line.quantile(0), line.quantile(1)) > Double.MAX_VALUE / 16)) {
            throw new InvalidInputException("the values are too large to take their differences; rescale the data");
        }
        int most = (int) Math.max(1000, MOST_STEPS / sample.size());
        boolean thinned = hasMoreIntervals(exact, most);
        List<LineMeasure> lines = thinned
                ? exact.stream()
                        .map(line -> LineMeasure.fromQuantileFunction(
                                line::quantile, Math.min(most, 10_000_000 / exact.size() + 1)))
                        .toList()
                : exact;
        double multiple = context.settings().get(MULTIPLE) / NORMAL_QUARTILE;
        DoubleStream.Builder locations = DoubleStream.builder();
        DoubleStream.Builder widths = DoubleStream.builder();
        DoubleStream.Builder chosen = DoubleStream.builder();
        sweep(lines, sample.weights(), context, 0, (interval, width, section) -> {
            double median = section.median();
            double cutoff = multiple * section.medianDistance(median);
            locations.add(section.location(median, cutoff));
            widths.add(width);
            chosen.add(cutoff);
        });
        double[] masses = widths.build().toArray();
        double[] quantiles = rising(locations.build().toArray(), masses);
        double[] cutoffs = chosen.build().toArray();
        DoubleSummaryStatistics objective = new DoubleSummaryStatistics();
        sweep(
                lines,
                sample.weights(),
                context,
                0.5,
                (interval, width, section) ->
                        objective.accept(width * section.loss(quantiles[interval], cutoffs[interval])));

        Barycenter fit = Barycenter.of(
                        LineMeasure.fromHistogram(quantiles, masses),
                        objective.getSum(),
                        Convergence.EXACT,
                        context.settings().resolve(parameters()))
                .withNote(
                        "each level has its own cutoff, and where most inputs share one value the center is that value");
        return thinned
                ? fit.withWarning(
                        "the inputs have too many distinct levels, so they were read at evenly spaced ones; the center is approximate")
                : fit;
    }

    private static boolean hasMoreIntervals(List<LineMeasure> lines, int most) {
        if (lines.stream().mapToLong(LineMeasure::size).sum() <= most) {
            return false;
        }
        LevelSweep sweep = new LevelSweep(lines);
        int count = 0;
        while (count <= most && sweep.next()) {
            count++;
        }
        return count > most;
    }

    private static void sweep(
            List<LineMeasure> lines, double[] weights, Context context, double done, Visitor visitor) {
        LevelSection section = new LevelSection(weights);
        int interval = 0;
        for (LevelSweep sweep = new LevelSweep(lines); sweep.next(); interval++) {
            if (interval % 256 == 0) {
                context.progress("levels", done + sweep.level() / 2);
            }
            section.update(sweep::value, interval == 0 ? Integer.MAX_VALUE : sweep.changedCount());
            visitor.at(interval, sweep.width(), section);
        }
    }

    /** The nearest rising function in the weighted least squares, by pooling neighbours that fall. */
    private static double[] rising(double[] values, double[] widths) {
        double[] means = new double[values.length];
        double[] masses = new double[values.length];
        int[] starts = new int[values.length + 1];
        int pools = 0;
        for (int k = 0; k < values.length; k++) {
            means[pools] = values[k];
            masses[pools] = widths[k];
            for (; pools > 0 && means[pools - 1] > means[pools]; pools--) {
                masses[pools - 1] += masses[pools];
                means[pools - 1] += (means[pools] - means[pools - 1]) * (masses[pools] / masses[pools - 1]);
            }
            starts[++pools] = k + 1;
        }
        double[] projected = new double[values.length];
        for (int pool = 0; pool < pools; pool++) {
            Arrays.fill(projected, starts[pool], starts[pool + 1], means[pool]);
        }
        return projected;
    }
}
