package org.huberot.experiments.design;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.huberot.api.Covariates;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.io.Reading;

/** The distributions of one input file, by group; the only group has the empty name if the file is not grouped. */
public record Pool(
        Map<String, List<Member>> groups, List<String> coordinateNames, List<Double> clockHours, String description)
        implements Serializable {
    /** A weight is relative to the mean weight in its file, so that members of different files can be mixed. The covariates are one row. */
    record Member(String id, Measure measure, double weight, Covariates covariates) implements Serializable {}

    static Pool of(Reading reading, Covariates covariates, String description) {
        Sample sample = reading.sample();
        Map<String, List<Member>> groups = new LinkedHashMap<>();
        boolean equal = Arrays.stream(sample.weights()).distinct().count() == 1;
        for (int i = 0; i < sample.size(); i++) {
            groups.computeIfAbsent(
                            reading.groups().isEmpty() ? "" : reading.groups().get(i), group -> new ArrayList<>())
                    .add(new Member(
                            sample.ids().get(i),
                            sample.measure(i),
                            equal ? 1 : sample.weight(i) * sample.size(),
                            covariates.select(i)));
        }
        return new Pool(groups, reading.coordinateNames(), reading.clockHours(), description);
    }

    static Sample sample(List<Member> members) {
        return Sample.of(
                        members.stream().map(Member::id).toList(),
                        members.stream().map(Member::measure).toList())
                .withWeights(members.stream().mapToDouble(Member::weight).toArray());
    }

    /**
     * The rows of some members as one table.
     *
     * @throws InvalidInputException if they differ in their columns
     */
    static Covariates covariates(List<Member> members) {
        List<Covariates> rows = members.stream().map(Member::covariates).toList();
        Covariates first = rows.get(0);
        for (Covariates row : rows) {
            if (!row.names().equals(first.names())
                    || first.names().stream().anyMatch(name -> row.isNumeric(name) != first.isNumeric(name))) {
                throw new InvalidInputException(
                        "all distributions must have the same covariates, each of one kind, but some have "
                                + first.names() + " and others " + row.names()
                                + "; give the contamination those of the data");
            }
        }
        Covariates table = Covariates.none(rows.size());
        for (String name : first.names()) {
            table = first.isNumeric(name)
                    ? table.with(
                            name,
                            rows.stream()
                                    .mapToDouble(row -> row.numbers(name)[0])
                                    .toArray())
                    : table.withLabels(
                            name,
                            rows.stream().map(row -> row.labels(name).get(0)).toList());
        }
        return table;
    }

    public boolean isGrouped() {
        return !groups.containsKey("");
    }

    /** The members of a group. A file without groups serves every group. */
    List<Member> members(String group) {
        return groups.getOrDefault(isGrouped() ? group : "", List.of());
    }
}
