package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;

/**
 * Thins inputs at random until the groups have the same numbers of observations.
 *
 * <p>The center of small samples is not that of large ones from the same law: its tails are shorter, and a cloud is tighter. A random part of a
 * sample is a smaller sample, so thinning removes that difference whatever the law.
 */
final class EqualCounts {
    /** On the line, samples of this size have no bias that matters at any level that is tested. */
    private static final int AMPLE = 100_000;

    /** Counts differ if the mean of 1 / count, to which the bias is about proportional, does so by this many standard errors. */
    private static final double DIFFERENT = 2;

    /** The extreme of a sample moves by about its standard deviation times the logarithm of a ratio of counts. So many standard errors of that do no harm. */
    private static final double HARMLESS = 0.5;

    /** Inputs whose numbers of observations are unknown get a note if their numbers of atoms differ by this factor. */
    private static final double SUSPECT = 2;

    /** Bins fill up slowly as a sample grows, so a smaller factor is telling there. */
    private static final double SUSPECT_IN_BINS = 1.25;

    private final Grouping grouping;
    /** Zero where the masses are not counts. Pixels are no observations. */
    private final int[] counts;

    EqualCounts(Grouping grouping) {
        this.grouping = grouping;
        counts = grouping.pooled().measures().stream()
                .mapToInt(measure -> measure instanceof GridMeasure ? 0 : count(measure))
                .toArray();
    }

    /** The total of a histogram if its masses are whole parts of that, and otherwise the count of a sample; zero if there is neither. */
    static int count(Measure measure) {
        double total = measure.total();
        boolean whole = total > 1.5
                && total < Integer.MAX_VALUE
                && Arrays.stream(measure.masses())
                        .allMatch(mass -> Math.abs(mass * total - Math.rint(mass * total)) < 1e-6);
        return whole ? (int) Math.rint(total) : SecondStage.count(measure).orElse(0);
    }

    boolean differ() {
        int least = Arrays.stream(counts).min().orElseThrow();
        if (least == 0 || (least >= AMPLE && grouping.pooled().isOnLine())) {
            return false;
        }
        List<DescriptiveStatistics> groups = IntStream.range(0, grouping.groups())
                .mapToObj(group -> new DescriptiveStatistics(Arrays.stream(grouping.members(group))
                        .mapToDouble(input -> 1.0 / counts[input])
                        .toArray()))
                .sorted(Comparator.comparingDouble(DescriptiveStatistics::getMean))
                .toList();
        DescriptiveStatistics low = groups.get(0);
        DescriptiveStatistics high = groups.get(groups.size() - 1);
        double error = Math.sqrt(low.getVariance() / low.getN() + high.getVariance() / high.getN());
        // Counts that overlap so little are not exchangeable, however much one tiny input makes their mean vary.
        boolean apart = low.getPercentile(75) < high.getPercentile(25);
        boolean matters =
                Math.log(high.getMean() / low.getMean()) > HARMLESS * Math.sqrt(1.0 / low.getN() + 1.0 / high.getN());
        return apart || (matters && high.getMean() - low.getMean() > DIFFERENT * error);
    }

    /** Within each block, an input keeps the least count that any group has at its rank. */
    Grouping thinned(Random seeded) {
        // The atoms are sorted, so the seed alone would keep the same ranks of any data, and give every user of a
        // design the same bias.
        long fingerprint = 0;
        for (Measure measure : grouping.pooled().measures()) {
            fingerprint = 31 * fingerprint + Arrays.deepHashCode(measure.points()) + Arrays.hashCode(measure.masses());
        }
        Random random = new Random(new SplittableRandom(seeded.nextLong() ^ fingerprint).nextLong());
        List<Measure> measures = new ArrayList<>(grouping.pooled().measures());
        for (int[] block : grouping.blocks()) {
            List<List<Integer>> groups = new ArrayList<>();
            for (int[] members : grouping.byGroup(block)) {
                List<Integer> ranked =
                        new ArrayList<>(Arrays.stream(members).boxed().toList());
                Collections.shuffle(ranked, random);
                ranked.sort(Comparator.comparingInt(input -> counts[input]));
                groups.add(ranked);
            }
            for (List<Integer> ranked : groups) {
                for (int rank = 0; rank < ranked.size(); rank++) {
                    double level = (rank + 0.5) / ranked.size();
                    int kept = groups.stream()
                            .mapToInt(other -> counts[other.get((int) (level * other.size()))])
                            .min()
                            .orElseThrow();
                    int input = ranked.get(rank);
                    measures.set(input, part(measures.get(input), counts[input], kept, random));
                }
            }
        }
        return grouping.with(measures);
    }

    /** So many of the observations, drawn without replacement by Floyd's method. */
    private static Measure part(Measure measure, int count, int kept, Random random) {
        if (kept >= count) {
            return measure;
        }
        BitSet drawn = new BitSet(count);
        for (int last = count - kept; last < count; last++) {
            int pick = random.nextInt(last + 1);
            drawn.set(drawn.get(pick) ? last : pick);
        }
        double[] masses = new double[measure.size()];
        int start = 0;
        for (int atom = 0; atom < masses.length; atom++) {
            int end = start + (int) Math.rint(measure.mass(atom) * count);
            masses[atom] = drawn.get(start, end).cardinality();
            start = end;
        }
        int[] left = IntStream.range(0, masses.length)
                .filter(atom -> masses[atom] > 0)
                .toArray();
        double[][] points = measure.points();
        PointCloud cloud = PointCloud.fromMasses(
                Arrays.stream(left).mapToObj(atom -> points[atom]).toArray(double[][]::new),
                Arrays.stream(left).mapToDouble(atom -> masses[atom]).toArray());
        return (measure instanceof LineMeasure ? LineMeasure.from(cloud) : cloud.in(measure.space()))
                .withTotal(measure.total());
    }

    /** The groups with the fewest and the most observations, in words. */
    String contrast() {
        return contrast(input -> counts[input], "observations", 0).orElseThrow();
    }

    /** A sentence for clouds, weighted samples and percentages of very unequal sizes, which cannot be thinned as their masses are not counts. */
    Optional<String> doubt() {
        boolean unknown = Arrays.stream(counts).anyMatch(count -> count == 0)
                && !(grouping.pooled().measure(0) instanceof GridMeasure);
        boolean percentages = grouping.pooled().isOnLine()
                && grouping.pooled().measures().stream().allMatch(measure -> Math.abs(measure.total() - 100) < 2);
        String advice = percentages
                ? ", and their masses look like percentages; if those come from samples of unequal sizes, that alone can make the centers differ, so give the counts"
                : ", and their masses are not counts; if they are samples, that alone can make the centers differ";
        return contrast(
                        input -> grouping.pooled().measure(input).support().length,
                        "atoms",
                        percentages ? SUSPECT_IN_BINS : SUSPECT)
                .filter(contrast -> unknown || percentages)
                .map(contrast -> contrast + advice);
    }

    private Optional<String> contrast(IntUnaryOperator size, String noun, double factor) {
        double[] means = IntStream.range(0, grouping.groups())
                .mapToDouble(group -> Arrays.stream(grouping.members(group))
                        .map(size)
                        .average()
                        .orElseThrow())
                .toArray();
        List<Integer> order = grouping.rankedBy(means);
        int fewest = order.get(0);
        int most = order.get(order.size() - 1);
        return means[most] < factor * means[fewest]
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the inputs have on average %.0f %s in '%s' and %.0f in '%s'",
                        means[fewest],
                        noun,
                        grouping.names().get(fewest),
                        means[most],
                        grouping.names().get(most)));
    }
}
