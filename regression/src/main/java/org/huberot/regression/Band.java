package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.util.KthSelector;
import org.huberot.api.Findings;

/** Pointwise and simultaneous intervals for one curve over the levels, and the test that it is zero at all of them. NaN stands for unknown. */
final class Band {
    static final List<String> COLUMNS =
            List.of("level", "estimate", "standardError", "lower", "upper", "simultaneousLower", "simultaneousUpper");

    /** So many draws of the largest error give a tail of 5% to within a fifteenth of it. */
    private static final int DRAWS = 4000;

    /** With fewer draws beyond a statistic, Bonferroni's bound is the better p-value. */
    private static final int FEW_DRAWS = 10;

    private static final NormalDistribution NORMAL = new NormalDistribution();

    private final double[] errors;
    private final TDistribution student;

    /** The largest standardised error over the levels in each draw. */
    private final double[] maxima;

    private final double pointwise;
    private final double simultaneous;

    private Band(double[] errors, double degrees, double confidence, double[] maxima) {
        this.errors = errors;
        this.maxima = maxima;
        student = new TDistribution(degrees);
        pointwise = student.inverseCumulativeProbability((1 + confidence) / 2);
        // The normal law allows for the many levels, and Student's at the same tail for the estimated variance.
        double tail = 1 - confidence < (double) FEW_DRAWS / DRAWS
                ? (1 - confidence) / 2 / errors.length
                : NORMAL.cumulativeProbability(
                        -new KthSelector().select(maxima, null, (int) (confidence * maxima.length)));
        simultaneous = Math.max(pointwise, student.inverseCumulativeProbability(1 - tail));
    }

    /** Independent normal numbers, by level and draw. */
    static double[][] draws(int levels, Random random) {
        double[][] draws = new double[levels][DRAWS];
        Arrays.stream(draws).forEach(draw -> Arrays.setAll(draw, unused -> random.nextGaussian()));
        return draws;
    }

    static Band unknown(int levels) {
        return new Band(DoubleStream.generate(() -> Double.NaN).limit(levels).toArray(), 1, 0.5, new double[1]);
    }

    /** From the terms of the error at each level, which are none where it is unknown. */
    static Band of(List<double[]> terms, double degrees, double confidence, double[][] draws) {
        double[] errors = terms.stream()
                .mapToDouble(own -> own.length == 0 ? Double.NaN : Vectors.norm(own, Vectors.ones(own.length)))
                .toArray();
        // Few terms make the levels seem more alike than they are.
        double trust = Math.max(0, 1 - 1 / (degrees * degrees));
        double[][] units = new double[errors.length][];
        double[][] correlation = new double[errors.length][errors.length];
        for (int k = 0; k < errors.length; k++) {
            double error = errors[k];
            double[] own = terms.get(k);
            units[k] = new double[own.length];
            Arrays.setAll(units[k], i -> own[i] / error);
            for (int j = 0; j <= k; j++) {
                correlation[k][j] =
                        error > 0 && errors[j] > 0 ? Vectors.dot(units[k], units[j]) * (j == k ? 1 : trust) : 0;
            }
        }
        Cholesky factor = new Cholesky(correlation);
        double[] maxima = new double[DRAWS];
        for (int k = 0; k < errors.length; k++) {
            double[] level = factor.colour(k, draws);
            for (int draw = 0; draw < DRAWS; draw++) {
                maxima[draw] = Math.max(maxima[draw], Math.abs(level[draw]));
            }
        }
        return new Band(errors, degrees, confidence, maxima);
    }

    double error(int level) {
        return errors[level];
    }

    boolean hasUnknown() {
        return Arrays.stream(errors).anyMatch(Double::isNaN);
    }

    /** A row for each level, after a key. The intervals lie about the middles, and are widened to hold the estimates. */
    List<List<Object>> rows(Object key, double[] levels, double[] estimates, double[] middles) {
        List<List<Object>> rows = new ArrayList<>();
        for (int k = 0; k < levels.length; k++) {
            DoubleStream numbers = DoubleStream.of(
                    levels[k],
                    estimates[k],
                    errors[k],
                    Math.min(estimates[k], middles[k] - pointwise * errors[k]),
                    Math.max(estimates[k], middles[k] + pointwise * errors[k]),
                    Math.min(estimates[k], middles[k] - simultaneous * errors[k]),
                    Math.max(estimates[k], middles[k] + simultaneous * errors[k]));
            rows.add(Stream.concat(Stream.of(key), numbers.mapToObj(Band::cell)).toList());
        }
        return rows;
    }

    static Findings withTable(Findings findings, String name, String key, List<List<Object>> rows) {
        return findings.withTable(
                name, Stream.concat(Stream.of(key), COLUMNS.stream()).toList(), rows);
    }

    static Object cell(double number) {
        return Double.isNaN(number) ? Findings.UNDEFINED : number;
    }

    /** The largest estimate in units of its standard error. Levels without an error count only if their estimate is more than rounding. */
    double statistic(double[] estimates, double[] rounding) {
        return IntStream.range(0, errors.length)
                .filter(k -> !Double.isNaN(errors[k]))
                .mapToDouble(k -> Math.abs(estimates[k]) <= rounding[k] ? 0 : Math.abs(estimates[k]) / errors[k])
                .max()
                .orElse(Double.NaN);
    }

    /** It is below 1 − confidence when the simultaneous band leaves out zero somewhere. */
    double pValue(double statistic) {
        if (!Double.isFinite(statistic)) {
            return Double.isNaN(statistic) ? Double.NaN : 0;
        }
        double tail = student.cumulativeProbability(-statistic);
        double normal = -NORMAL.inverseCumulativeProbability(tail);
        long beyond = Arrays.stream(maxima).filter(largest -> largest >= normal).count();
        double bound = Math.min(1, 2 * tail * errors.length);
        return Math.max(2 * tail, Math.min(bound, (double) Math.max(beyond, FEW_DRAWS) / maxima.length));
    }
}
