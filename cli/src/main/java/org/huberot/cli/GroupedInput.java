package org.huberot.cli;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.cli.data.Cargo;
import org.huberot.experiments.design.PairColumn;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;

/**
 * The input of an analysis of groups. If {@code --paired-by} names a column, its cells have taken the place of the ids in the groups.
 *
 * @param byColumn whether they have
 */
record GroupedInput(Reading reading, Map<String, Sample> groups, boolean byColumn) {
    /** These need no column, but give way to one of their name. */
    private static final List<String> KEYWORDS = List.of(PairColumn.BY_ID, "order");

    static GroupedInput read(Inputs inputs, Invocation arguments, Optional<String> pairedBy) {
        if (pairedBy.isEmpty()) {
            Reading reading = inputs.read();
            return new GroupedInput(reading, reading.byGroup(), false);
        }
        GroupedInput found = new Search(inputs, arguments, pairedBy.get()).find();
        inputs.warnOf(found.reading);
        return found;
    }

    /** Finds the columns of the id, and reads with the column of the pairs among them. */
    private record Search(Inputs inputs, Invocation arguments, String column) {
        GroupedInput find() {
            Settings given = arguments.readOptions();
            if (given.has(ReadOptions.ID.name()) && !KEYWORDS.contains(column)) {
                return withColumn(given.find(ReadOptions.ID));
            }
            Reading plain;
            try {
                plain = inputs.readSilently(given);
            } catch (InvalidInputException unclear) {
                return withColumn(idBesideColumn(given, unclear));
            }
            if (column.equals(Cargo.PAIRS)) {
                return new GroupedInput(
                        plain,
                        PairColumn.renamed(
                                plain.byGroup(),
                                id -> id.substring(id.lastIndexOf(PairColumn.JOINT) + PairColumn.JOINT.length())),
                        true);
            }
            Map<String, String> roles = plain.account().roles();
            if (roles.isEmpty() || (KEYWORDS.contains(column) && !roles.containsKey(column))) {

                return new GroupedInput(plain, plain.byGroup(), false);
            }
            Optional<String> id = plain.account().options().find(ReadOptions.ID);
            List<String> columns = id.map(PairColumn::columns).orElse(List.of());
            if (columns.contains(column)) {
                return new GroupedInput(plain, PairColumn.asIds(plain.byGroup(), columns, column), true);
            }
            if (isPiped()) {
                throw new InvalidInputException(
                        "a pipe can be read only once, so `--paired-by` needs `--id` to name its column too");
            }
            return withColumn(id);
        }

        private boolean isPiped() {
            return arguments.inputs().stream().anyMatch(path -> !Files.isRegularFile(path) && !Files.isDirectory(path));
        }

        /** The column may be what left the reader in doubt. Among the groups it is out of the way. */
        private Optional<String> idBesideColumn(Settings given, InvalidInputException unclear) {
            if (isPiped()) {
                throw unclear;
            }
            try {
                return inputs.readSilently(given.with(ReadOptions.GROUP_BY, withIt(given.find(ReadOptions.GROUP_BY))))
                        .account()
                        .options()
                        .find(ReadOptions.ID);
            } catch (InvalidInputException stillUnclear) {
                throw unclear;
            }
        }

        private GroupedInput withColumn(Optional<String> id) {
            String all =
                    id.filter(own -> PairColumn.columns(own).contains(column)).orElseGet(() -> withIt(id));
            Reading reading;
            try {
                reading = inputs.readSilently(arguments.readOptions().with(ReadOptions.ID, all));
            } catch (InvalidInputException e) {
                throw e.at("reading the column of `--paired-by` as a part of the id");
            }
            return new GroupedInput(
                    reading, PairColumn.asIds(reading.byGroup(), PairColumn.columns(all), column), true);
        }

        private String withIt(Optional<String> columns) {
            return columns.map(own -> own + ",").orElse("")
                    + (column.contains(",") ? '"' + column.replace("\"", "\"\"") + '"' : column);
        }
    }
}
