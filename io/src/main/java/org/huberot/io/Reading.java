package org.huberot.io;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.io.source.Axes;
import org.huberot.io.source.LabelKeys;

/**
 * What {@link SampleReader} made of some files.
 *
 * @param sample the distributions
 * @param description how they were read: from which columns, at which positions
 * @param coordinateNames one name for each dimension
 * @param warnings everything that was left out or looks wrong
 * @param groups the group of each distribution; empty unless {@link ReadOptions#GROUP_BY} was given
 * @param clockHours if positions on the line are times of day, the hours at the positions 0 and 1; otherwise empty
 * @param account what became of each column
 */
public record Reading(
        Sample sample,
        String description,
        List<String> coordinateNames,
        List<String> warnings,
        List<String> groups,
        List<Double> clockHours,
        Account account) {
    /**
     * The plan by which tables were read.
     *
     * @param roles for each column one of id, group, filter, covariate, weight, value, mass, level, lower, upper, bin, quantile, index and unused
     * @param options values of {@link ReadOptions} that give this reading again and leave nothing about its columns to detection
     * @param groupColumns the names of the columns that make the groups
     * @param groupCells for each group, its cells in those columns
     * @param levels if the distributions were given by their quantiles, for each group the levels that all of its members had; the one group of ungrouped data has the empty name
     * @param covariateCells for each column of {@link ReadOptions#COVARIATES}, the cell of each distribution. {@link CovariateReading} makes covariates of them
     */
    public record Account(
            Map<String, String> roles,
            Settings options,
            List<String> groupColumns,
            Map<String, List<String>> groupCells,
            Map<String, List<Double>> levels,
            Map<String, List<String>> covariateCells) {
        /** An account without covariates. */
        public Account(
                Map<String, String> roles,
                Settings options,
                List<String> groupColumns,
                Map<String, List<String>> groupCells,
                Map<String, List<Double>> levels) {
            this(roles, options, groupColumns, groupCells, levels, Map.of());
        }

        public Account {
            covariateCells = Collections.unmodifiableMap(new LinkedHashMap<>(covariateCells));
            roles = Collections.unmodifiableMap(new LinkedHashMap<>(roles));
            groupColumns = List.copyOf(groupColumns);
            groupCells = Map.copyOf(groupCells);
            levels = Map.copyOf(levels);
        }
    }

    /** A reading that came from no table. */
    public Reading(
            Sample sample,
            String description,
            List<String> coordinateNames,
            List<String> warnings,
            List<String> groups,
            List<Double> clockHours) {
        this(
                sample,
                description,
                coordinateNames,
                warnings,
                groups,
                clockHours,
                new Account(
                        Map.of(),
                        Settings.NONE,
                        List.of("group"),
                        groups.stream().distinct().collect(Collectors.toMap(group -> group, List::of)),
                        Map.of()));
    }

    public Reading {
        groups = List.copyOf(groups);
        coordinateNames = List.copyOf(coordinateNames);
        warnings = List.copyOf(warnings);
        clockHours = List.copyOf(clockHours);
    }

    /** A reading whose positions are not times of day. */
    public Reading(
            Sample sample,
            String description,
            List<String> coordinateNames,
            List<String> warnings,
            List<String> groups) {
        this(sample, description, coordinateNames, warnings, groups, List.of());
    }

    /** The same reading with another sample of the same distributions, such as one with other weights. */
    public Reading withSample(Sample other) {
        return new Reading(other, description, coordinateNames, warnings, groups, clockHours, account);
    }

    /** The name {@code value} on the line; else {@code x}, {@code y}, {@code z}, or numbered names. */
    public static List<String> defaultNames(int dimension) {
        return dimension == 1
                ? List.of("value")
                : dimension <= 3
                        ? List.of("x", "y", "z").subList(0, dimension)
                        : IntStream.rangeClosed(1, dimension)
                                .mapToObj(axis -> "x" + axis)
                                .toList();
    }

    /** The spelling by which labels are matched, which is the same for 1 and 1.0, for TRUE and true, and for a day and its midnight. */
    public static String labelKey(String label) {
        return LabelKeys.of(label);
    }

    /** The coordinate that is named for each of some axes in lower case, as {@code lat} is for {@code latitude}. Empty unless each has exactly one. */
    public int[] findCoordinates(List<String> axes) {
        return new Axes(axes, true).find(coordinateNames);
    }

    /** The distributions of each group, in the order in which the groups first appear. Without groups, all stand under the empty name. */
    public Map<String, Sample> byGroup() {
        if (groups.isEmpty()) {
            return Map.of("", sample);
        }
        Map<String, Sample> samples = new LinkedHashMap<>();
        IntStream.range(0, groups.size())
                .boxed()
                .collect(Collectors.groupingBy(groups::get, LinkedHashMap::new, Collectors.toList()))
                .forEach((group, members) -> {
                    if (members.stream().allMatch(member -> sample.weight(member) == 0)) {
                        throw new InvalidInputException(
                                "every distribution in the group '" + group + "' has the weight 0");
                    }
                    samples.put(
                            group,
                            sample.select(
                                    members.stream().mapToInt(Integer::intValue).toArray()));
                });
        return Collections.unmodifiableMap(samples);
    }

    /** One sentence: how many distributions, of what kind, read how. */
    public String summary() {
        return sample.size() + (sample.size() == 1 ? " distribution " : " distributions ") + sample.kind() + " ("
                + description + ")";
    }
}
