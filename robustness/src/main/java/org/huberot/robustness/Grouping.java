package org.huberot.robustness;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.huberot.api.Measure;
import org.huberot.api.Sample;

/**
 * The inputs of a comparison: all in one sample, each with its group and its block. Without matching there is one block.
 *
 * @param pooled the groups one after another, with weights relative to the mean weight of their group
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Grouping(List<String> names, Sample pooled, int[] groupOf, int[] blockOf, boolean matched) {
    /** Inputs without weight are left out. */
    static Grouping of(Map<String, Sample> groups) {
        List<Sample> samples = groups.values().stream()
                .map(given -> Conventions.onLineIfPossible(given.select(given.weighted())))
                .toList();
        Sample pooled = Sample.of(
                        samples.stream()
                                .flatMap(sample -> sample.ids().stream())
                                .toList(),
                        samples.stream()
                                .flatMap(sample -> sample.measures().stream())
                                .toList())
                .withWeights(samples.stream()
                        .flatMapToDouble(
                                sample -> Arrays.stream(sample.weights()).map(weight -> weight * sample.size()))
                        .toArray());
        int[] groupOf = IntStream.range(0, samples.size())
                .flatMap(group -> IntStream.range(0, samples.get(group).size()).map(unused -> group))
                .toArray();
        return new Grouping(List.copyOf(groups.keySet()), pooled, groupOf, new int[groupOf.length], false);
    }

    /** The same design with other measures in the places of the inputs. */
    Grouping with(List<Measure> measures) {
        return new Grouping(
                names, Sample.of(pooled.ids(), measures).withWeights(pooled.weights()), groupOf, blockOf, matched);
    }

    int groups() {
        return names.size();
    }

    int size() {
        return groupOf.length;
    }

    /** The positions of a group's inputs in the pooled sample. */
    int[] members(int group) {
        return IntStream.range(0, size())
                .filter(input -> groupOf[input] == group)
                .toArray();
    }

    Sample sample(int group) {
        return pooled.select(members(group));
    }

    /** The groups in ascending order of a number that each has. */
    List<Integer> rankedBy(double[] values) {
        return IntStream.range(0, groups())
                .boxed()
                .sorted(Comparator.comparingDouble(group -> values[group]))
                .toList();
    }

    boolean hasLoneInput() {
        return IntStream.range(0, groups()).anyMatch(group -> members(group).length < 2);
    }

    /** The positions of the inputs of each block. */
    List<int[]> blocks() {
        return positionsBy(IntStream.range(0, size()), blockOf);
    }

    /** Some positions in the pooled sample, group by group. */
    List<int[]> byGroup(int[] inputs) {
        return positionsBy(Arrays.stream(inputs), groupOf);
    }

    private static List<int[]> positionsBy(IntStream inputs, int[] key) {
        Map<Integer, IntStream.Builder> found = new TreeMap<>();
        inputs.forEach(input ->
                found.computeIfAbsent(key[input], unused -> IntStream.builder()).add(input));
        return found.values().stream().map(each -> each.build().toArray()).toList();
    }
}
