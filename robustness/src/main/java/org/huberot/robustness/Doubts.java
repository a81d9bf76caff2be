package org.huberot.robustness;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/** The reasons for which an interval at some level cannot be trusted. */
final class Doubts {
    /** Inputs with less of the weight than this count as outliers, whose bias a robust center resists. */
    private static final double SHARE = 0.25;

    private final double[] levels;
    private final Map<String, BitSet> byReason = new LinkedHashMap<>();

    Doubts(double[] levels) {
        this.levels = levels;
    }

    /** Takes over the method's own doubts, and looks for ties and for levels beyond the observations in one sample. */
    void examine(Sample sample, SamplingError error) {
        List<LineMeasure> lines = sample.lines();
        int[] observations = lines.stream()
                .mapToInt(line -> line.size() > 10_000
                        ? Integer.MAX_VALUE
                        : SecondStage.count(line).orElse(Integer.MAX_VALUE))
                .toArray();
        for (int k = 0; k < levels.length; k++) {
            for (Map.Entry<String, IntPredicate> own : error.doubts().entrySet()) {
                if (own.getValue().test(k)) {
                    add(own.getKey(), k);
                }
            }
            double level = levels[k];
            double[] quantiles =
                    lines.stream().mapToDouble(line -> line.quantile(level)).toArray();
            LineMeasure section = LineMeasure.fromHistogram(quantiles, sample.weights());
            double middle = section.quantile(0.5);
            int[] tied = Arrays.stream(sample.weighted())
                    .filter(i -> quantiles[i] == middle)
                    .toArray();
            SamplingError.Interval interval = error.intervals().get(k);
            if (interval.below() + interval.above() <= 1e-12 * Math.abs(middle)
                    || (tied.length > 1
                            && Arrays.stream(tied).mapToDouble(sample::weight).sum() > 0.5)) {
                add(
                        "most inputs share one value there, through ties or bins, so the interval has too little width or none; for bins, give `--within-bins uniform`",
                        k);
            }
            // The largest of N observations stands for the level N / (N + 1).
            double edge = Math.min(level, 1 - level);
            if (IntStream.range(0, observations.length)
                            .filter(i -> edge * (observations[i] + 1.0) < 1 - 1e-9)
                            .mapToDouble(sample::weight)
                            .sum()
                    >= SHARE) {
                add(
                        "many inputs have too few observations to show such a level, so the interval is for their least or greatest value and not for the quantile of a law behind them",
                        k);
            }
        }
    }

    private void add(String reason, int level) {
        byReason.computeIfAbsent(reason, unused -> new BitSet()).set(level);
    }

    boolean trusts(int level) {
        return byReason.values().stream().noneMatch(doubted -> doubted.get(level));
    }

    /** Warns of each reason, and notes it in the findings. */
    Findings tell(Findings findings, Context context) {
        Findings noted = findings;
        for (Map.Entry<String, BitSet> reason : byReason.entrySet()) {
            List<String> where = reason.getValue().stream()
                    .mapToObj(k -> String.valueOf(levels[k]))
                    .toList();
            String sentence = "do not trust the "
                    + (where.size() == 1
                            ? "level " + where.get(0)
                            : where.size() <= 4 ? "levels " + String.join(", ", where) : "levels that are marked")
                    + ": " + reason.getKey();
            context.warn(sentence);
            noted = noted.withNote(sentence);
        }
        return noted;
    }
}
