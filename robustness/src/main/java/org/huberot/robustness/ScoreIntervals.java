package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/**
 * Intervals under a signed cost: all z at which the score Σ λᵢ ψ(Qᵢ − z) is not too far from zero.
 *
 * <p>Such a center rests on the few inputs on its dear side, so its error is skewed, and smallest where it seems so by chance.
 * The score's own law is easier. Under the quantile cost it is binomial, and the ends are order statistics. Otherwise its
 * studentised terms are resampled, and neither end is let come closer than Student's.
 */
final class ScoreIntervals {
    /** The fewest inputs, times the lesser share of the price, at which examples/signed-coverage.yaml has measured the coverage. */
    private static final double LEAST_ON_THIN_SIDE = 3;

    private static final String TOO_FEW =
            "too few inputs lie beyond the center to show how far it could be from the population's; that takes more inputs, or an `--asymmetry` nearer to 0.5";
    private static final String TOO_SHORT =
            "under a signed cost the error is skewed, and this interval is too short on one side; `--interval auto` allows for that";

    private final Score score;
    private final double size;
    private final TDistribution student;
    private final int drawCount;
    private final Context context;
    private final List<Level> levels;

    /** The fit must be the exact center of the sample under the cost of this score. */
    ScoreIntervals(Sample given, Barycenter fit, Score score, double[] at, int drawCount, Context context) {
        Sample sample = given.select(given.weighted());
        this.score = score;
        this.drawCount = drawCount;
        this.context = context;
        size = Conventions.effectiveSize(sample);
        student = new TDistribution(Math.max(1, size - 1));
        levels = Arrays.stream(at)
                .mapToObj(level -> new Level(sample, level, fit.line().quantile(level)))
                .toList();
        if (!score.isStep()) {
            studentise(sample.size());
        }
    }

    /** One resample serves all levels. */
    private void studentise(int inputs) {
        Random random = context.random(1);
        for (int draw = 0; draw < drawCount; draw++) {
            int[] drawn = random.ints(inputs, 0, inputs).toArray();
            for (Level level : levels) {
                double sum = 0;
                double squares = 0;
                for (int input : drawn) {
                    sum += level.terms[input];
                    squares += level.terms[input] * level.terms[input];
                }
                double variance = (squares - sum * sum / inputs) * inputs / (inputs - 1);
                level.studentised[draw] = sum == 0 ? 0 : sum / Math.sqrt(variance > 1e-12 * squares ? variance : 0);
            }
        }
        levels.forEach(level -> Arrays.sort(level.studentised));
    }

    /** The simultaneous band is the pointwise one at the confidence that Gaussian multipliers on the scores call for. */
    SamplingError error(double confidence) {
        List<double[]> unit = SamplingError.multiplied(
                levels.stream().map(level -> level.terms).toArray(double[][]::new), drawCount, context.random(0));
        double critical = new SamplingError(
                        "",
                        levels.stream()
                                .map(level -> new SamplingError.Interval(level.norm > 0 ? 1 : 0, 0, 0))
                                .toList(),
                        unit,
                        Double.POSITIVE_INFINITY,
                        true,
                        List.of())
                .criticalValue(confidence);
        double tail = (1 - confidence) / 2;
        double jointTail = Math.max(tail / levels.size(), Math.min(tail, Erf.erfc(critical / Math.sqrt(2)) / 2));
        List<SamplingError.Interval> pointwise =
                levels.stream().map(level -> level.interval(tail)).toList();
        unit.forEach(draw -> Arrays.setAll(draw, k -> draw[k] * pointwise.get(k).error()));
        return new SamplingError(
                        score.isStep() ? "order statistics" : "studentised bootstrap of the score",
                        pointwise,
                        unit,
                        student.getDegreesOfFreedom(),
                        true,
                        List.of())
                .withBand(
                        levels.stream().map(level -> level.interval(jointTail)).toList())
                .doubting(TOO_FEW, k -> !levels.get(k).isBounded(jointTail));
    }

    /** Doubts another method's intervals where they do not even hold these at twice the rate of misses. */
    SamplingError judge(SamplingError other, double confidence) {
        double tail = Math.min(0.5, 1 - confidence);
        return other.doubting(TOO_FEW, k -> !levels.get(k).isBounded(tail / 2)).doubting(TOO_SHORT, k -> {
            SamplingError.Interval own = levels.get(k).interval(tail);
            SamplingError.Interval judged = other.intervals().get(k);
            return levels.get(k).isBounded(tail / 2) && (judged.below() < own.below() || judged.above() < own.above());
        });
    }

    /** The inputs' quantiles at one level. A side is 1 above the center and −1 below it. */
    private final class Level {
        private final LineMeasure section;
        private final double estimate;
        /** λᵢ ψ(Qᵢ − estimate), centred and of length 1. */
        private final double[] terms;

        private final double norm;
        private final double[] studentised = new double[drawCount];

        Level(Sample sample, double level, double estimate) {
            this.estimate = estimate;
            double[] quantiles = sample.lines().stream()
                    .mapToDouble(line -> line.quantile(level))
                    .toArray();
            section = LineMeasure.fromHistogram(quantiles, sample.weights());
            double mean = scoreAt(estimate);
            terms = IntStream.range(0, quantiles.length)
                    .mapToDouble(i -> sample.weight(i) * (score.at(quantiles[i] - estimate) - mean))
                    .toArray();
            norm = section.size() == 1 ? 0 : Arrays.stream(terms).reduce(0, Math::hypot);
            Arrays.setAll(terms, i -> norm > 0 ? terms[i] / norm : 0);
        }

        private double scoreAt(double z) {
            double sum = 0;
            for (int atom = 0; atom < section.size(); atom++) {
                sum += section.mass(atom) * score.at(section.value(atom) - z);
            }
            return sum;
        }

        /** The share of the price that falls on moves up. */
        private double asymmetry() {
            double scale = section.size() == 1 ? 1 : section.quantile(1) - section.quantile(0);
            return score.at(scale) / (score.at(scale) - score.at(-scale));
        }

        boolean isBounded(double tail) {
            double thin = size * Math.min(asymmetry(), 1 - asymmetry());
            return (score.isStep() || thin >= LEAST_ON_THIN_SIDE - 1e-9)
                    && Double.isFinite(end(-1, tail))
                    && Double.isFinite(end(1, tail));
        }

        /** The standard error is read off the plain 95% interval, since a step has no slope to divide by. */
        SamplingError.Interval interval(double tail) {
            double plain = SamplingError.reach(0.95, Double.POSITIVE_INFINITY);
            return new SamplingError.Interval(
                    (reach(-1, plainEnd(-1, plain)) + reach(1, plainEnd(1, plain))) / (2 * plain),
                    reach(-1, end(-1, tail)),
                    reach(1, end(1, tail)));
        }

        /** An end that the inputs cannot place is shown at the last of them. */
        private double reach(int side, double end) {
            return Math.max(0, side * ((Double.isFinite(end) ? end : section.quantile(side > 0 ? 1 : 0)) - estimate));
        }

        /** The end that the truth lies beyond with this probability; infinite if there is none. */
        private double end(int side, double tail) {
            if (score.isStep()) {
                return orderStatistic(side, tail);
            }
            int rank = Math.max(0, (int) (tail * (drawCount + 1)) - 1);
            double resampled = side > 0 ? -studentised[rank] : studentised[drawCount - 1 - rank];
            return plainEnd(side, Math.max(resampled, student.inverseCumulativeProbability(1 - tail)));
        }

        /** The k-th of n inputs falls short of the τ-quantile with the probability I_τ(k, n − k + 1). Weights make k and n real. */
        private double orderStatistic(int side, double tail) {
            double share = side > 0 ? asymmetry() : 1 - asymmetry();
            if (Math.pow(share, size) > tail) {
                return side * Double.POSITIVE_INFINITY;
            }
            double count = new BrentSolver(1e-9)
                    .solve(200, k -> Beta.regularizedBeta(share, k, size - k + 1) - tail, 1e-9, size);
            return section.quantile(side > 0 ? count / size : 1 - count / size);
        }

        /** Where the score is so many of its standard errors from zero. */
        private double plainEnd(int side, double errors) {
            if (norm == 0) {
                return estimate;
            }
            if (score.isStep()) {
                double share = asymmetry();
                return section.quantile(Math.max(
                        0, Math.min(1, share + side * errors * Math.sqrt(share * (1 - share) / size))));
            }
            double target = errors * norm * Math.sqrt(size / Math.max(size - 1, 1e-12));
            double far = section.quantile(1) - section.quantile(0);
            while (Double.isFinite(far) && -side * scoreAt(estimate + side * far) < target) {
                far *= 16;
            }
            if (!Double.isFinite(far + target) || !Double.isFinite(scoreAt(estimate + side * far))) {
                return side * Double.POSITIVE_INFINITY;
            }
            double near = 0;
            for (int halving = 0; halving < 60; halving++) {
                double middle = (near + far) / 2;
                if (-side * scoreAt(estimate + side * middle) < target) {
                    near = middle;
                } else {
                    far = middle;
                }
            }
            return estimate + side * far;
        }
    }
}
