package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/**
 * The quantiles of inputs on the line at shared levels, each level standing for a cell of some width. If the inputs' own levels are few enough, the
 * cells lie between them and the table is exact.
 */
final class QuantileRows {
    /** The table may always have so many levels, and more while it has no more than so many entries. */
    private static final int FEWEST_LEVELS = 200;

    private static final int MOST_ENTRIES = 2_000_000;

    /** A table that cannot be exact gains little from more levels than this. */
    private static final int EVEN_LEVELS = 1000;

    /** The middle of a level serves only to keep digits and to start from, so a few inputs give it. */
    private static final int FEW_INPUTS = 31;

    /** Ties at this share of the levels are a property of the data, and no accident. */
    private static final double OFTEN_TIED = 0.25;

    final double[] widths;

    /** By level and input, less the middle of the level. */
    final double[][] values;

    final double[] middles;

    /** The typical size of each level's values; zero only if all that have weight are zero. */
    final double[] spreads;

    final boolean exact;

    /** Its quantile function gives the cell of a level. */
    private final LineMeasure cells;

    /** It takes over the quantiles. */
    private QuantileRows(
            double[] widths, double[][] quantiles, double[] origins, double[] weights, int looked, boolean exact) {
        this.widths = widths;
        this.exact = exact;
        values = quantiles;
        middles = new double[widths.length];
        spreads = new double[widths.length];
        cells = LineMeasure.fromHistogram(
                IntStream.range(0, widths.length).asDoubleStream().toArray(), widths);
        int[] all = Vectors.positive(weights);
        int count = Math.min(looked, all.length);
        int[] few = IntStream.range(0, count)
                .map(k -> all[(int) ((k + 0.5) * all.length / count)])
                .toArray();
        for (int k = 0; k < widths.length; k++) {
            double[] row = values[k];
            double middle = Vectors.median(Vectors.pick(row, few));
            for (int i = 0; i < row.length; i++) {
                row[i] -= middle;
            }
            middles[k] = origins[k] + middle;
            double rough = Vectors.median(Vectors.deviations(Vectors.pick(row, few), 0));
            spreads[k] = rough > 0 ? rough : Vectors.spread(Vectors.pick(row, all), 0);
        }
    }

    /** A table that is not exact has the reported levels among its own. */
    static QuantileRows of(Sample sample, double[] reported) {
        List<LineMeasure> lines = sample.lines();
        double low = lines.stream().mapToDouble(line -> line.value(0)).min().orElseThrow();
        double high = lines.stream()
                .mapToDouble(line -> line.value(line.size() - 1))
                .max()
                .orElseThrow();
        if (!(high - low < Double.MAX_VALUE / 1e6)) {
            throw new InvalidInputException(
                    "the values run from " + low + " to " + high + ", which is too far to compute with; rescale them");
        }
        int most = Math.max(FEWEST_LEVELS, MOST_ENTRIES / lines.size());
        double[] masses = lines.get(0).masses();
        if (lines.stream().allMatch(line -> Arrays.equals(line.masses(), masses))) {
            return exact(masses, byAtoms(lines), sample);
        }
        DoubleStream.Builder widths = DoubleStream.builder();
        List<double[]> rows = new ArrayList<>();
        for (LevelSweep sweep = new LevelSweep(lines); sweep.next(); ) {
            if (rows.size() == most) {
                return even(lines, sample.weights(), Math.min(most, EVEN_LEVELS), reported);
            }
            widths.add(sweep.width());
            rows.add(IntStream.range(0, lines.size()).mapToDouble(sweep::value).toArray());
        }
        return exact(widths.build().toArray(), rows.toArray(double[][]::new), sample);
    }

    private static QuantileRows exact(double[] widths, double[][] quantiles, Sample sample) {
        return new QuantileRows(widths, quantiles, new double[widths.length], sample.weights(), FEW_INPUTS, true);
    }

    private static double[][] byAtoms(List<LineMeasure> lines) {
        double[][] rows = new double[lines.get(0).size()][lines.size()];
        for (int i = 0; i < lines.size(); i++) {
            LineMeasure line = lines.get(i);
            for (int k = 0; k < rows.length; k++) {
                rows[k][i] = line.value(k);
            }
        }
        return rows;
    }

    private static QuantileRows even(List<LineMeasure> lines, double[] weights, int count, double[] reported) {
        DoubleStream evenly = IntStream.range(0, count)
                .mapToDouble(k -> (k + 0.5) / count)
                .filter(level -> Arrays.stream(reported).allMatch(other -> Math.abs(level - other) > 1e-9));
        double[] levels =
                DoubleStream.concat(evenly, Arrays.stream(reported)).sorted().toArray();
        double[][] rows = Arrays.stream(levels)
                .mapToObj(level ->
                        lines.stream().mapToDouble(line -> line.quantile(level)).toArray())
                .toArray(double[][]::new);
        double[] widths = LineMeasure.fromQuantiles(levels, levels).masses();
        return new QuantileRows(widths, rows, new double[levels.length], weights, FEW_INPUTS, false);
    }

    /** One number for each input, as a table of one level. */
    static QuantileRows of(double[] numbers, double[] weights) {
        return new QuantileRows(
                new double[] {1}, new double[][] {numbers.clone()}, new double[1], weights, numbers.length, true);
    }

    /** At most so many evenly spaced levels, with the true median as the middle of each. */
    QuantileRows thinned(int most, double[] weights) {
        boolean all = levels() <= most;
        int[] kept = IntStream.range(0, Math.min(most, levels()))
                .map(k -> all ? k : cell((k + 0.5) / most))
                .toArray();
        return new QuantileRows(
                all
                        ? widths
                        : DoubleStream.generate(() -> 1.0 / most).limit(most).toArray(),
                Arrays.stream(kept).mapToObj(k -> values[k].clone()).toArray(double[][]::new),
                Vectors.pick(middles, kept),
                weights,
                weights.length,
                exact && all);
    }

    /** The table of some inputs, with a weight for each of those. */
    QuantileRows select(int[] inputs, double[] weights) {
        double[][] rows =
                Arrays.stream(values).map(row -> Vectors.pick(row, inputs)).toArray(double[][]::new);
        return new QuantileRows(widths, rows, middles, weights, FEW_INPUTS, exact);
    }

    int levels() {
        return widths.length;
    }

    int cell(double level) {
        return (int) cells.quantile(level);
    }

    /** Whether most of some inputs have the level's middle as their quantile. */
    boolean isTied(int cell, int[] inputs) {
        int equal = 0;
        for (int input : inputs) {
            equal += values[cell][input] == 0 ? 1 : 0;
        }
        return 2 * equal > inputs.length;
    }

    /** For counts, ratings and bins, whose quantiles are tied at many levels, the least step within a typical input. Otherwise it is zero. */
    double step(Sample sample) {
        int[] counted = sample.weighted();
        double tied = IntStream.range(0, levels())
                .filter(k -> isTied(k, counted))
                .mapToDouble(k -> widths[k])
                .sum();
        List<LineMeasure> lines = sample.lines();
        return tied < OFTEN_TIED
                ? 0
                : Vectors.median(Arrays.stream(counted)
                        .mapToObj(lines::get)
                        .mapToDouble(line -> IntStream.range(1, line.size())
                                .mapToDouble(atom -> line.value(atom) - line.value(atom - 1))
                                .min()
                                .orElse(0))
                        .toArray());
    }

    /** An input's quantile at each level. */
    double[] quantiles(int input) {
        double[] quantiles = new double[levels()];
        Arrays.setAll(quantiles, k -> middles[k] + values[k][input]);
        return quantiles;
    }

    /** The rising function that is nearest to some values in W₂, by pooling neighbours that are out of order. */
    double[] rising(double[] given) {
        double[] means = new double[given.length];
        double[] masses = new double[given.length];
        int[] ends = new int[given.length];
        int top = -1;
        for (int k = 0; k < given.length; k++) {
            means[++top] = given[k];
            masses[top] = widths[k];
            while (top > 0 && means[top - 1] > means[top]) {
                masses[top - 1] += masses[top];
                means[top - 1] += (means[top] - means[top - 1]) * (masses[top] / masses[top - 1]);
                top--;
            }
            ends[top] = k + 1;
        }
        double[] rising = new double[given.length];
        for (int block = 0; block <= top; block++) {
            Arrays.fill(rising, block == 0 ? 0 : ends[block - 1], ends[block], means[block]);
        }
        return rising;
    }

    /** What a reader should know if the table is not exact. */
    List<String> notes() {
        return exact
                ? List.of()
                : List.of(
                        "the inputs have too many different quantile levels to fit at each, so the model is fitted at "
                                + levels() + " levels: evenly spaced ones and those that are reported");
    }
}
