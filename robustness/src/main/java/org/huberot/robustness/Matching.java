package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;

/** Pairs and blocks: inputs of different groups that belong together. */
final class Matching {
    static final Parameter<String> PAIRED_BY = Parameter.text(
            "paired-by",
            "What matches inputs across the groups into pairs or blocks: a column, 'id' for their ids, or 'order' for their places in their groups.");

    private static final String BY_ID = "id";
    private static final String BY_ORDER = "order";

    /** Independent groups go together by this many standard errors one time in a thousand. */
    private static final double GO_TOGETHER = 3.09;

    private Matching() {}

    /** The inputs of the blocks that have every group. The others say nothing of the differences within blocks, and a warning names them. */
    static Grouping of(Map<String, Sample> groups, String by, Consumer<String> warn) {
        if (!by.equals(BY_ID) && !by.equals(BY_ORDER)) {
            throw new InvalidInputException("the ids of these data come from no column '" + by
                    + "'; name it among the columns of `--id`, or give `--paired-by id` or `--paired-by order`");
        }
        if (by.equals(BY_ORDER)
                && groups.values().stream().map(Sample::size).distinct().count() > 1) {
            throw new InvalidInputException("`--paired-by order` needs groups of one size, but they have "
                    + groups.values().stream()
                            .map(sample -> String.valueOf(sample.size()))
                            .collect(Collectors.joining(", "))
                    + " inputs");
        }
        Grouping all = Grouping.of(groups);
        List<String> firstIds = groups.values().iterator().next().ids();
        List<String> labels = by.equals(BY_ID)
                ? all.pooled().ids()
                : groups.values().stream()
                        .flatMap(sample -> Arrays.stream(sample.weighted()).mapToObj(String::valueOf))
                        .toList();
        UnaryOperator<String> name = label -> by.equals(BY_ID) ? label : firstIds.get(Integer.parseInt(label));
        Map<String, Set<Integer>> present = new LinkedHashMap<>();
        IntStream.range(0, all.size())
                .forEach(input -> present.computeIfAbsent(labels.get(input), unused -> new HashSet<>())
                        .add(all.groupOf()[input]));
        Map<String, Integer> numbers = new HashMap<>();
        List<String> lacking = new ArrayList<>();
        present.forEach((label, found) -> {
            if (found.size() == all.groups()) {
                numbers.put(label, numbers.size());
            } else {
                lacking.add("'" + name.apply(label) + "'");
            }
        });
        String examples = String.join(", ", lacking.subList(0, Math.min(3, lacking.size())))
                + (lacking.size() > 3 ? ", ..." : "");
        if (numbers.isEmpty()) {
            throw new InvalidInputException(
                    "`--paired-by` matches nothing: none of " + examples
                            + " is in every group; name a column whose values recur, or give `--paired-by order` if the groups list their inputs in the same order");
        }
        if (!lacking.isEmpty()) {
            warn.accept("left out " + lacking.size() + " of " + present.size()
                    + " pairs or blocks, which lack a group: " + examples);
        }
        int[] kept = IntStream.range(0, all.size())
                .filter(input -> numbers.containsKey(labels.get(input)))
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(input -> all.groupOf()[input])
                        .thenComparing(input -> Objects.requireNonNull(numbers.get(labels.get(input)))))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Grouping(
                all.names(),
                all.pooled().select(kept),
                Arrays.stream(kept).map(input -> all.groupOf()[input]).toArray(),
                Arrays.stream(kept)
                        .map(input -> Objects.requireNonNull(numbers.get(labels.get(input))))
                        .toArray(),
                true);
    }

    /** Whether inputs can be moved without leaving their space. */
    static boolean canAlign(Sample sample) {
        return sample.measure(0).isEuclidean() && !(sample.measure(0) instanceof GridMeasure);
    }

    /**
     * Moves each block as a whole to a common place. A robust center would otherwise clip a subject for being high in every group, and lose what
     * it says about the difference. A block's place is the mean over the groups of their medians, so that unequal counts in it shift nothing.
     */
    static Grouping aligned(Grouping grouping) {
        List<Measure> measures = grouping.pooled().measures();
        List<int[]> blocks = grouping.blocks();
        double[][] shifts = new double[blocks.size()][grouping.pooled().dimension()];
        for (int axis = 0; axis < shifts[0].length; axis++) {
            int along = axis;
            double[] medians = measures.stream()
                    .mapToDouble(measure -> shadow(measure, along).quantile(0.5))
                    .toArray();
            double[] places = blocks.stream()
                    .mapToDouble(block -> grouping.byGroup(block).stream()
                            .mapToDouble(inputs -> Pulls.median(Arrays.stream(inputs)
                                            .mapToDouble(input -> medians[input])
                                            .toArray())
                                    / grouping.groups())
                            .sum())
                    .toArray();
            double common = Pulls.median(places);
            IntStream.range(0, places.length).forEach(block -> shifts[block][along] = common - places[block]);
        }
        return grouping.with(IntStream.range(0, measures.size())
                .mapToObj(input -> moved(measures.get(input), shifts[grouping.blockOf()[input]]))
                .toList());
    }

    private static Measure moved(Measure measure, double[] shift) {
        double[][] points = measure.points();
        Arrays.stream(points).forEach(point -> Pulls.add(point, 1, shift));
        PointCloud cloud = PointCloud.fromMasses(points, measure.masses());
        return (measure instanceof LineMeasure ? LineMeasure.from(cloud) : cloud).withTotal(measure.total());
    }

    /** The law of one coordinate. */
    static LineMeasure shadow(Measure measure, int axis) {
        return measure instanceof LineMeasure line
                ? line
                : LineMeasure.fromHistogram(
                        IntStream.range(0, measure.size())
                                .mapToDouble(atom -> measure.coordinate(atom, axis))
                                .toArray(),
                        measure.masses());
    }

    /** A sentence for groups that were taken as independent but look matched: by their ids, or else by how they go together in their order. */
    static Optional<String> hint(Grouping grouping) {
        List<Sample> samples =
                IntStream.range(0, grouping.groups()).mapToObj(grouping::sample).toList();
        Set<String> recurring = new HashSet<>(samples.get(0).ids());
        samples.forEach(sample -> recurring.retainAll(new HashSet<>(sample.ids())));
        if (2 * recurring.size()
                >= samples.stream().mapToInt(Sample::size).min().orElseThrow()) {
            return Optional.of(
                    "ids recur across the groups (" + recurring.size()
                            + " in all of them), but the groups were taken as independent; if an id means the same subject in each, give `--paired-by id`");
        }
        int size = samples.get(0).size();
        if (size < 3 || samples.stream().anyMatch(sample -> sample.size() != size)) {
            return Optional.empty();
        }
        List<double[]> means = samples.stream()
                .limit(2)
                .map(sample -> sample.measures().stream()
                        .mapToDouble(measure -> shadow(measure, 0).mean())
                        .toArray())
                .toList();
        double correlation = new SpearmansCorrelation().correlation(means.get(0), means.get(1));
        return correlation * Math.sqrt(size - 1.0) > GO_TOGETHER
                        && samples.stream().noneMatch(Dependence::isSorted)
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "inputs at the same place in their groups go together (a rank correlation of %.2f), but were taken as independent; if the same subjects recur, give `--paired-by order`, or name their column",
                        correlation))
                : Optional.empty();
    }
}
