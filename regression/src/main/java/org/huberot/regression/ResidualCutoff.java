package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/**
 * Chooses a cutoff from residuals, by the rule that would choose it for a center. Residuals need not rise with the level, so they are laid on a steep
 * ramp. That makes them distributions whose displacements from their center are the residuals again.
 */
final class ResidualCutoff {
    /** A scale needs no more than so many residuals, but should see so many levels. */
    private static final int ENOUGH = 16_000;

    private static final int FEWEST_LEVELS = 8;
    private static final int MOST_LEVELS = 200;

    /** A rule sees no more than so many inputs. With 2,000 it took as long as the whole fit. */
    private static final int MOST_INPUTS = 300;

    /** The first fit clips at this many robust standard deviations: nearly a median, which stays robust while its scale is iterated. */
    private static final double PILOT_CUTOFF = 0.5;

    /** Its scale has settled when it falls by less than this factor. */
    private static final double SETTLED = 0.97;

    private static final int MOST_ROUNDS = 20;

    /** Residuals are cut off at so many scales, where they are outliers to any rule, so that the ramp keeps their digits. */
    private static final double FARTHEST = 1e4;

    private ResidualCutoff() {}

    /** The levels that are enough to measure a scale. */
    static QuantileRows thinned(QuantileRows rows, double[] weights) {
        return rows.thinned(Math.max(FEWEST_LEVELS, Math.min(MOST_LEVELS, ENOUGH / weights.length)), weights);
    }

    /** A loss that is nearly that of the median, for residuals of some scale. */
    static Loss nearMedian(double scale, Context context) {
        return new InsideLoss(context.withBuiltIn(Parameters.COST, "huber")
                .withCutoff(PILOT_CUTOFF * scale)
                .cost());
    }

    /** The residuals, by level and input, of a first fit that needs no cutoff. */
    static double[][] pilot(Basis basis, QuantileRows thinned, Context context) {
        double[][] residuals = thinned.values;
        double scale = scale(residuals, basis.weights);
        for (int round = 0; round < MOST_ROUNDS && scale > 0; round++) {
            Curves curves = nearMedian(scale, context).fit(basis, thinned, context.quiet());
            residuals = IntStream.range(0, thinned.levels())
                    .mapToObj(curves::trueResiduals)
                    .toArray(double[][]::new);
            double before = scale;
            scale = scale(residuals, basis.weights);
            if (scale > SETTLED * before) {
                break;
            }
        }
        return residuals;
    }

    /** The robust standard deviation of the residuals at a typical level. */
    static double scale(double[][] residuals, double[] weights) {
        int[] counted = Vectors.positive(weights);
        double[] byLevel = Arrays.stream(residuals)
                .mapToDouble(row -> Vectors.median(Vectors.deviations(Vectors.pick(row, counted), 0)))
                .toArray();
        return Vectors.NORMAL_MAD * Vectors.spread(byLevel, 0);
    }

    /** Inputs at even ranks by the size of their residuals. They have nearly the scale of all, in whatever order those come. */
    private static int[] representatives(double[][] residuals, int[] counted) {
        if (counted.length <= MOST_INPUTS) {
            return counted;
        }
        double[] sizes = new double[residuals[0].length];
        for (double[] level : residuals) {
            Vectors.add(sizes, 1, Vectors.deviations(level, 0));
        }
        List<Integer> ranked = Arrays.stream(counted)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> sizes[i]))
                .toList();
        return IntStream.range(0, MOST_INPUTS)
                .map(k -> ranked.get((int) ((k + 0.5) * counted.length / MOST_INPUTS)))
                .toArray();
    }

    /**
     * The choice for residuals by level and input.
     *
     * @param inflation by how much the errors are larger than the residuals
     */
    static CutoffChoice choose(
            Sample sample, QuantileRows thinned, double[][] residuals, double inflation, Context context) {
        CutoffRule rule =
                context.plugins().get(CutoffRule.class, context.settings().get(Parameters.CUTOFF));
        if (rule.parameters().stream().anyMatch(parameter -> parameter.kind() == Parameter.Kind.DATA)) {
            throw new InvalidInputException(
                    "the cutoff rule '" + rule.name()
                            + "' needs further data, which have no covariates; give a number, `--cutoff auto` or `--cutoff cv`");
        }
        int[] counted = sample.weighted();
        // Where most inputs share one value, a rule must see that they do, and not the small slopes that the others
        // cause.
        double[][] seen = IntStream.range(0, thinned.levels())
                .mapToObj(k -> thinned.isTied(k, counted) ? thinned.values[k] : residuals[k])
                .toArray(double[][]::new);
        double farthest = FARTHEST * Math.max(scale(seen, sample.weights()), Vectors.spread(thinned.spreads, 0) * 1e-6);
        double largest = Math.min(
                farthest,
                Arrays.stream(seen).mapToDouble(Vectors::largest).max().orElseThrow());
        double rise = largest > 0 ? Math.scalb(4.0, Math.getExponent(inflation * largest) + 1) : 1;
        List<LineMeasure> lines = new ArrayList<>();
        double[] values = new double[seen.length];
        int[] shown = representatives(seen, counted);
        for (int i : shown) {
            for (int k = 0; k < values.length; k++) {
                values[k] = k * rise + inflation * Math.max(-largest, Math.min(largest, seen[k][i]));
            }
            lines.add(LineMeasure.fromHistogram(values, thinned.widths));
        }
        Sample chosen = sample.select(shown);
        Sample laid = Sample.of(chosen.ids(), lines).withWeights(chosen.weights());
        CutoffChoice choice = context.quiet().chooseCutoff(laid).orElseThrow();
        // With a cutoff below the step of the data, a fit jumps from one value to the next, and its tests reject too
        // often.
        double step = thinned.step(sample);
        if (choice.cutoff() < step) {
            return new CutoffChoice(
                    step,
                    "the step between the values, which is more than " + choice.reason(),
                    choice.curve(),
                    List.of(),
                    choice.converged(),
                    choice.settings());
        }
        choice.warnings().forEach(context::warn);
        return choice;
    }
}
