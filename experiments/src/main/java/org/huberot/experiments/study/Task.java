package org.huberot.experiments.study;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.experiments.design.Design;
import org.huberot.experiments.design.Method;

/** One estimator on the data of one replicate, for one group and one point of the sweep. */
record Task(Design design, String group, int replicate, Method method) {
    /** Whether two tasks belong to the same table of the summary. */
    boolean sharesCell(Task other) {
        return design.equals(other.design) && group.equals(other.group);
    }

    /** The sweep's values and the group, as text for a person. */
    String cell(List<String> sweptKeys) {
        return Stream.concat(
                        IntStream.range(0, sweptKeys.size())
                                .mapToObj(k -> sweptKeys.get(k) + "=" + design.sweptValues.get(k)),
                        Stream.of(group).filter(name -> !name.isEmpty()).map(name -> "group " + name))
                .collect(Collectors.joining(", "));
    }

    String describe(List<String> sweptKeys) {
        return Stream.of(cell(sweptKeys), "replicate " + (replicate + 1), method.label())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
