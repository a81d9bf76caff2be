package org.huberot.cutoff;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/**
 * The typical displacement |Qᵢ(u) − Q(u)| of inputs on the line from their median Q.
 *
 * <p>It is the median over inputs and levels. Levels at which most inputs share one value, such as dry days, say nothing
 * of the spread and are left out whole. Leaving out only the zeros would hand the scale to the outliers.
 */
final class LineDisplacements {
    /** With more moves than this in all, displacements are read at evenly spaced levels. */
    private static final long MOST_MOVES = 2_000_000;

    private static final int LEVELS_FOR_TIES = 2000;

    /** With a smaller share of the levels left, the data are taken to be binned. */
    private static final double FEW_LEVELS = 0.02;

    private final Sample sample;
    private final List<LineMeasure> lines;
    private final LineMeasure median;

    private LineDisplacements(Sample sample, LineMeasure median) {
        this.sample = sample;
        this.median = median;
        lines = sample.lines();
    }

    static double typical(Sample sample, LineMeasure median) {
        return new LineDisplacements(sample, median).typical();
    }

    private double typical() {
        boolean exact =
                lines.stream().mapToLong(line -> line.size() + median.size()).sum() <= MOST_MOVES;
        int most = (int) Math.max(16, MOST_MOVES / lines.size());
        LineMeasure all = exact ? overAllLevels() : at(evenLevels(most));
        // In continuous data only the one input that is the median has no displacement.
        if (all.value(0) > 0
                || all.mass(0) <= Arrays.stream(sample.weights()).max().orElseThrow() + 1e-9) {
            return RobustScale.middle(all);
        }
        double[] levels = evenLevels(Math.min(most, LEVELS_FOR_TIES));
        int[] kinds = kinds();
        double[] varied =
                Arrays.stream(levels).filter(level -> !isShared(level, kinds)).toArray();
        if (varied.length == levels.length) {
            return RobustScale.middle(all);
        }
        double spread = varied.length < FEW_LEVELS * levels.length ? 0 : RobustScale.middle(at(varied));
        return spread > 0 ? spread : binned(levels);
    }

    private static double[] evenLevels(int count) {
        return IntStream.range(0, count).mapToDouble(k -> (k + 0.5) / count).toArray();
    }

    /** One number for each input, the same for copies, which count as one input with more weight. */
    private int[] kinds() {
        Map<List<Integer>, Integer> seen = new HashMap<>();
        return lines.stream()
                .mapToInt(line -> seen.computeIfAbsent(
                        List.of(Arrays.hashCode(line.values()), Arrays.hashCode(line.masses())), key -> seen.size()))
                .toArray();
    }

    /** Whether different inputs with half of the weight are at the median. */
    private boolean isShared(double level, int[] kinds) {
        double middle = median.quantile(level);
        int[] tied = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).quantile(level) == middle)
                .toArray();
        return Arrays.stream(tied).mapToDouble(sample::weight).sum() >= 0.5 - 1e-12
                && Arrays.stream(tied).anyMatch(i -> kinds[i] != kinds[tied[0]]);
    }

    /** The median, over the inputs, of how far each lies from the median where it does at all. */
    private double binned(double[] levels) {
        double[] steps = lines.stream()
                .mapToDouble(line -> {
                    double[] gaps = Arrays.stream(levels)
                            .map(level -> Math.abs(line.quantile(level) - median.quantile(level)))
                            .filter(gap -> gap > 0)
                            .toArray();
                    return gaps.length == 0 ? 0 : RobustScale.middle(LineMeasure.fromSamples(gaps));
                })
                .toArray();
        return RobustScale.middle(LineMeasure.fromHistogram(steps, sample.weights()));
    }

    private LineMeasure overAllLevels() {
        DoubleStream.Builder lengths = DoubleStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        for (int i = 0; i < lines.size(); i++) {
            for (LevelSweep sweep = new LevelSweep(List.of(lines.get(i), median)); sweep.next(); ) {
                lengths.add(Math.abs(sweep.value(0) - sweep.value(1)));
                masses.add(sample.weight(i) * sweep.width());
            }
        }
        return LineMeasure.fromHistogram(
                lengths.build().toArray(), masses.build().toArray());
    }

    private LineMeasure at(double[] levels) {
        double[] lengths = new double[lines.size() * levels.length];
        double[] masses = new double[lengths.length];
        Arrays.setAll(
                lengths,
                k -> Math.abs(lines.get(k / levels.length).quantile(levels[k % levels.length])
                        - median.quantile(levels[k % levels.length])));
        Arrays.setAll(masses, k -> sample.weight(k / levels.length));
        return LineMeasure.fromHistogram(lengths, masses);
    }
}
