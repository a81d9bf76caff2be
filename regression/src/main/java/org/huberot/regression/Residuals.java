package org.huberot.regression;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;

/** How far each input lies from its prediction, and whether that is unusual among the inputs. */
final class Residuals {
    /** Iglewicz and Hoaglin's usual bound for a score in robust standard deviations. */
    private static final double FLAGGED_ABOVE = 3.5;

    /** This power of a distance is about normal, whether one way of straying dominates or many add up. */
    private static final double POWER = 0.5;

    /** No level counts as steadier than this share of the typical one, or a level that hardly varies would decide alone. */
    private static final double STEADIEST = 0.25;

    /** Where many ways of straying add up, distances are all alike. One that is longer by less than this share is no outlier. */
    private static final double LEAST_UNIT = 0.1;

    /** A level that varies more than so many times the mean, such as the end of a long tail, counts less. */
    private static final double NOISY = 1.25;

    /** Inputs within so many robust standard deviations count as usual. With more, outliers hide each other, and with fewer, a skew is flagged. */
    private static final double USUAL = 3;

    /** A deviation from n inputs is enlarged by this over n, which is about Student's allowance at the bound of a flag. */
    private static final double FEW_PEERS = 4;

    /** Samples whose sizes differ by more than this factor stray by different amounts. */
    private static final int UNEQUAL = 2;

    private final Sample sample;
    private final double[] distances;
    private final double[] scores;

    /** From the distances alone. */
    Residuals(Sample sample, double[] distances, Context context) {
        this(sample, distances, List.of(distances), context);
    }

    private Residuals(Sample sample, double[] distances, List<double[]> sizes, Context context) {
        this.sample = sample;
        this.distances = distances;
        List<double[]> all = sizes.stream().map(size -> scores(size, context)).toList();
        scores = IntStream.range(0, distances.length)
                .mapToDouble(i -> all.stream().mapToDouble(own -> own[i]).max().orElseThrow())
                .toArray();
    }

    /**
     * From residuals by input and level, which are summed up in two ways. One is much like W₂, but levels that vary far more than the others count less. The other
     * is the mean residual in units of each level's spread, which shows a shift under a noisy tail.
     */
    static Residuals onLine(Sample sample, QuantileRows rows, double[][] residuals, Context context) {
        int[] counted = sample.weighted();
        double step = rows.step(sample);
        double[] spreads = new double[rows.levels()];
        double[] sizes = new double[counted.length];
        for (int k = 0; k < spreads.length; k++) {
            double rounding = 1e-8 * rows.spreads[k] + 8 * Math.ulp(rows.middles[k]);
            for (double[] own : residuals) {
                own[k] = Math.abs(own[k]) <= rounding ? 0 : own[k];
            }
            for (int i = 0; i < sizes.length; i++) {
                sizes[i] = Math.abs(residuals[counted[i]][k]);
            }
            // Where most inputs tie, the others are a whole step away, however small the typical residual is.
            spreads[k] = Math.max(rows.spreads[k] > 0 && rows.isTied(k, counted) ? step : 0, Vectors.median(sizes));
        }
        double usual = Math.max(Double.MIN_NORMAL, Vectors.dot(spreads, rows.widths));
        double[] damped = units(spreads, NOISY * usual);
        double[] keen = Vectors.times(units(spreads, Math.max(Double.MIN_NORMAL, STEADIEST * usual)), rows.widths);
        double[] distances = new double[residuals.length];
        double[] wholes = new double[residuals.length];
        double[] shifts = new double[residuals.length];
        for (int i = 0; i < residuals.length; i++) {
            distances[i] = Vectors.norm(residuals[i], rows.widths);
            wholes[i] = Vectors.norm(Vectors.times(residuals[i], damped), rows.widths);
            shifts[i] = Vectors.dot(Vectors.deviations(residuals[i], 0), keen);
        }
        return new Residuals(sample, distances, List.of(wholes, shifts), context);
    }

    private static double[] units(double[] spreads, double floor) {
        return Arrays.stream(spreads)
                .map(spread -> floor / Math.max(spread, floor))
                .toArray();
    }

    /** The median and its deviation find the usual inputs. Their own mean and deviation then allow for a skew. */
    private double[] scores(double[] sizes, Context context) {
        double[] powers =
                Arrays.stream(sizes).map(size -> Math.pow(size, POWER)).toArray();
        double[] expected = expected(powers, context);
        Arrays.setAll(powers, i -> powers[i] / expected[i]);
        double[] peers = Vectors.pick(powers, sample.weighted());
        double middle = Vectors.median(peers);
        double least = LEAST_UNIT * middle;
        double bound = middle
                + USUAL * Math.max(least, Vectors.NORMAL_MAD * Vectors.median(Vectors.deviations(peers, middle)));
        double[] usual = Arrays.stream(peers).filter(power -> power <= bound).toArray();
        double mean = Arrays.stream(usual).average().orElseThrow();
        double deviation = Vectors.norm(Vectors.deviations(usual, mean), Vectors.ones(usual.length))
                / Math.sqrt(Math.max(1, usual.length - 1));
        double unit = Math.max(least, deviation * (1 + FEW_PEERS / usual.length));
        return Arrays.stream(powers)
                .map(power -> power == mean ? 0 : (power - mean) / unit)
                .toArray();
    }

    /** A small sample strays farther by chance. How much is found by a median regression on its size. */
    private double[] expected(double[] powers, Context context) {
        double[] ones = Vectors.ones(powers.length);
        double[] counts = sample.measures().stream()
                .mapToDouble(measure -> measure instanceof LineMeasure line
                        ? EqualSizes.observations(line)
                        : measure instanceof PointCloud ? measure.size() : 0)
                .toArray();
        var range = Arrays.stream(Vectors.pick(counts, sample.weighted())).summaryStatistics();
        if (Arrays.stream(counts).anyMatch(count -> count == 0) || range.getMax() <= UNEQUAL * range.getMin()) {
            return ones;
        }
        Basis basis = new Basis(
                List.of(
                        ones,
                        Arrays.stream(counts)
                                .map(count -> Math.pow(count, -POWER / 2))
                                .toArray()),
                sample.weights());
        QuantileRows table = QuantileRows.of(powers, sample.weights());
        Curves line = ResidualCutoff.nearMedian(table.spreads[0], context).fit(basis, table, context.quiet());
        double[] residuals = line.residuals(0);
        double[] fitted = IntStream.range(0, powers.length)
                .mapToDouble(i -> powers[i] - residuals[i])
                .toArray();
        boolean falls =
                line.at(new double[] {0, 1})[0] > 0 && Arrays.stream(fitted).allMatch(value -> value > 0);
        return falls ? fitted : ones;
    }

    Findings tell(Findings findings, double[] covariateWeights) {
        List<List<Object>> rows = IntStream.range(0, distances.length)
                .mapToObj(i -> List.<Object>of(
                        sample.ids().get(i), distances[i], scores[i], scores[i] > FLAGGED_ABOVE, covariateWeights[i]))
                .toList();
        return findings.withTable("residuals", List.of("id", "distance", "score", "flagged", "covariateWeight"), rows);
    }
}
