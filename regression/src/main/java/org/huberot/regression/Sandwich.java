package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Context;

/**
 * The sampling error of any combination of the coefficients, at the reported levels. It is a sum of terms that are about independent: one for each
 * input, or for a series one for each cosine transform.
 *
 * <p>A fit absorbs a part of each error. As Bell and McCaffrey proposed, the terms are enlarged by what they would lose if the errors were alike, and independent
 * or for a series autoregressive, and the degrees of freedom are Satterthwaite's for that case. So a rare category gets the wide band that it deserves.
 */
final class Sandwich {
    /** An input with a leverage this near to one is fitted exactly, and its error is unknown. */
    private static final double EXACTLY = 1 - 1e-7;

    private final Basis basis;
    private final double[] leverages;
    private final Series series;
    private final double[][] waves;
    private final List<Cholesky> breads = new ArrayList<>();

    /** By level, the weight times the score of each input; empty where there is no formula. */
    private final List<double[]> pulls = new ArrayList<>();

    private final double confidence;
    private final double[][] draws;

    Sandwich(Basis basis, List<Loss.Pulls> byLevel, Series series, Context context) {
        this.basis = basis;
        this.series = series;
        leverages = basis.leverages();
        waves = series.serial() ? series.waves(basis.inputs()) : new double[0][];
        confidence = context.settings().get(Declared.CONFIDENCE);
        draws = Band.draws(byLevel.size(), context.random(0));
        for (Loss.Pulls level : byLevel) {
            context.progress("bands", (double) breads.size() / byLevel.size());
            Cholesky bread = new Cholesky(basis.gram(level.slopes()));
            double[] pull = Vectors.times(basis.weights, level.scores());
            if (!series.serial()) {
                Arrays.setAll(pull, i -> leverages[i] < EXACTLY ? pull[i] / Math.sqrt(1 - leverages[i]) : 0);
            }
            breads.add(bread);
            pulls.add(Vectors.largest(level.slopes()) > 0 ? pull : new double[0]);
        }
    }

    /** The correlation of neighbours that a fit leaves in independent errors. */
    static double expectedCorrelation(Basis basis, int[] order) {
        double absorbed = 0;
        for (int place = 1; place < order.length; place++) {
            absorbed += Vectors.dot(weighted(basis, order[place]), weighted(basis, order[place - 1]));
        }
        return -absorbed / Math.max(1, order.length - basis.size());
    }

    private static double[] weighted(Basis basis, int input) {
        return Vectors.scaled(basis.row(input), Math.sqrt(basis.weights[input]));
    }

    /** The band of a row of the design. */
    Band of(double[] row) {
        double[] contrast = basis.express(row);
        double[] shares = shares(basis, contrast);
        if (IntStream.range(0, shares.length).anyMatch(i -> leverages[i] >= EXACTLY && Math.abs(shares[i]) > 1e-6)) {
            return Band.unknown(pulls.size());
        }
        Allowance allowance = waves.length == 0 ? new Allowance(1, degrees(shares, leverages)) : serial(shares);
        if (!(allowance.degrees > 0.5 && Double.isFinite(allowance.factor))) {
            return Band.unknown(pulls.size());
        }
        List<double[]> terms = new ArrayList<>();
        for (int level = 0; level < pulls.size(); level++) {
            double[] pull = pulls.get(level);
            double[] byInput = pull.length == 0
                    ? pull
                    : Vectors.times(pull, basis.combine(breads.get(level).solve(contrast)));
            terms.add(
                    waves.length == 0 || pull.length == 0
                            ? byInput
                            : Arrays.stream(waves)
                                    .mapToDouble(wave -> allowance.factor * Vectors.dot(wave, byInput))
                                    .toArray());
        }
        return Band.of(terms, allowance.degrees, confidence, draws);
    }

    private record Allowance(double factor, double degrees) {}

    /** The degrees of freedom that the band of a row would have, with independent inputs. */
    static double degrees(Basis basis, double[] row) {
        return degrees(shares(basis, basis.express(row)), basis.leverages());
    }

    /** What each input contributes to a combination under least squares, in units of the most. */
    private static double[] shares(Basis basis, double[] contrast) {
        double[] shares = Vectors.times(basis.weights, basis.combine(contrast));
        double largest = Vectors.largest(shares);
        return Arrays.stream(shares).map(share -> share / largest).toArray();
    }

    private static double degrees(double[] shares, double[] leverages) {
        double squares = Vectors.dot(shares, shares);
        double fourths = 0;
        for (int i = 0; i < shares.length; i++) {
            fourths += leverages[i] < EXACTLY ? Math.pow(shares[i], 4) / (1 - leverages[i]) : 0;
        }
        return Math.max(1, squares * squares / fourths);
    }

    /** A trend takes most out of the slowest waves, and the quicker ones hold less of a correlated error. */
    private Allowance serial(double[] shares) {
        List<double[]> kept = new ArrayList<>();
        for (double[] wave : waves) {
            double[] own = Vectors.times(wave, shares);
            Vectors.add(own, -1, Vectors.times(basis.weights, basis.combine(basis.products(own))));
            kept.add(own);
        }
        double trace = 0;
        double squares = 0;
        for (double[] first : kept) {
            double[] correlated = series.correlate(first);
            trace += Vectors.dot(correlated, first);
            for (double[] second : kept) {
                squares += Math.pow(Vectors.dot(correlated, second), 2);
            }
        }
        double whole = Vectors.dot(series.correlate(shares), shares);
        return new Allowance(Math.sqrt(whole / trace), trace > 1e-9 * whole ? trace * trace / squares : 0);
    }
}
