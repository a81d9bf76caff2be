package org.huberot.cutoff;

import java.util.ArrayList;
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

    /** A level that stands for so many. */
    private record Run(double level, int count) {}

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
        LineMeasure all = exact
                ? overAllLevels()
                : at(IntStream.range(0, most)
                        .mapToObj(k -> new Run((k + 0.5) / most, 1))
                        .toList());
        // In continuous data only the one input that is the median has no displacement.
        if (all.value(0) > 0
                || all.mass(0) <= Arrays.stream(sample.weights()).max().orElseThrow() + 1e-9) {
            return Ranks.middle(all);
        }
        int count = Math.min(most, LEVELS_FOR_TIES);
        List<Run> levels = evenLevels(count, exact);
        int[] kinds = kinds();
        List<Run> varied =
                levels.stream().filter(run -> !isShared(run.level(), kinds)).toList();
        if (varied.size() == levels.size()) {
            return Ranks.middle(all);
        }
        double spread = varied.stream().mapToInt(Run::count).sum() < FEW_LEVELS * count ? 0 : Ranks.middle(at(varied));
        return spread > 0 ? spread : binned(levels);
    }

    /** Evenly spaced levels. Where a sweep is affordable, those at which all inputs stay the same are visited once. */
    private List<Run> evenLevels(int count, boolean merged) {
        if (!merged) {
            return IntStream.range(0, count)
                    .mapToObj(k -> new Run((k + 0.5) / count, 1))
                    .toList();
        }
        List<Run> runs = new ArrayList<>();
        int done = 0;
        for (LevelSweep sweep = new LevelSweep(lines); sweep.next(); ) {
            int reached = (int) (sweep.level() * count + 0.5 + 1e-11);
            if (reached > done) {
                runs.add(new Run((done + 0.5) / count, reached - done));
                done = reached;
            }
        }
        return runs;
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
        double weight = 0;
        int first = -1;
        boolean different = false;
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).quantile(level) == middle) {
                weight += sample.weight(i);
                first = first < 0 ? i : first;
                different |= kinds[i] != kinds[first];
            }
        }
        return different && weight >= 0.5 - 1e-12;
    }

    /** The median, over the inputs, of how far each lies from the median where it does at all. */
    private double binned(List<Run> levels) {
        double[] steps = lines.stream()
                .mapToDouble(line -> {
                    double[] gaps = levels.stream()
                            .mapToDouble(run -> Math.abs(line.quantile(run.level()) - median.quantile(run.level())))
                            .toArray();
                    double[] counts = IntStream.range(0, gaps.length)
                            .mapToDouble(k -> gaps[k] > 0 ? levels.get(k).count() : 0)
                            .toArray();
                    return Arrays.stream(counts).sum() == 0 ? 0 : Ranks.middle(LineMeasure.fromHistogram(gaps, counts));
                })
                .toArray();
        return Ranks.middle(LineMeasure.fromHistogram(steps, sample.weights()));
    }

    /** This and {@link #at} keep only the mass at zero and the middle exact. */
    private LineMeasure overAllLevels() {
        DoubleStream.Builder lengths = DoubleStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        for (int i = 0; i < lines.size(); i++) {
            for (LevelSweep sweep = new LevelSweep(List.of(lines.get(i), median)); sweep.next(); ) {
                lengths.add(Math.abs(sweep.value(0) - sweep.value(1)));
                masses.add(sample.weight(i) * sweep.width());
            }
        }
        return Lengths.aboutMiddle(lengths.build().toArray(), masses.build().toArray());
    }

    private LineMeasure at(List<Run> levels) {
        double[] lengths = new double[lines.size() * levels.size()];
        double[] masses = new double[lengths.length];
        double[] middles =
                levels.stream().mapToDouble(run -> median.quantile(run.level())).toArray();
        for (int i = 0; i < lines.size(); i++) {
            LineMeasure line = lines.get(i);
            for (int k = 0, next = i * middles.length; k < middles.length; k++, next++) {
                lengths[next] = Math.abs(line.quantile(levels.get(k).level()) - middles[k]);
                masses[next] = sample.weight(i) * levels.get(k).count();
            }
        }
        return Lengths.aboutMiddle(lengths, masses);
    }
}
