package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The distances, edges or covariance that a request brings, as the CSV files from which spaces are made. */
final class SpaceTables implements AutoCloseable {
    private final Payload payload;
    private final List<Path> written = new ArrayList<>();
    private @Nullable Path folder;
    /** The coordinates of a covariance with names, in the order in which it was written. */
    private Labels covaried = Labels.NONE;

    SpaceTables(Payload payload) {
        this.payload = payload;
    }

    /** A covariance is put into the order that its labels have in the first of the lists which has them all. */
    Path write(String name, JsonNode node, List<Labels> likely) {
        Stream<Stream<String>> rows = node.has("columns")
                ? rows(new Frame(node, payload))
                : name.equals("covariance") ? covariance(square(name, node), likely) : distances(square(name, node));
        try {
            folder = folder == null ? Files.createTempDirectory("huberot-") : folder;
            Path file = folder.resolve(Path.of(name).getFileName());
            written.add(file);
            try (Writer out = Files.newBufferedWriter(file)) {
                for (Iterator<Stream<String>> each = rows.iterator(); each.hasNext(); ) {
                    out.write(each.next().collect(Collectors.joining(",", "", "\n")));
                }
            }
            return file;
        } catch (IOException e) {
            throw new InvalidInputException(
                    name + " cannot be written to Java's temporary folder: " + e.getMessage(), e);
        }
    }

    private Stack square(String name, JsonNode node) {
        Stack table = new Stack(node, payload, node.path("start").asLong());
        if (table.count == 0 || table.shape(0)[0] != table.count) {
            throw new InvalidInputException(name + " must be a square table");
        }
        return table;
    }

    private static Stream<Stream<String>> rows(Frame frame) {
        List<List<String>> columns =
                frame.columns.stream().map(Frame.Column::cells).toList();
        int height = columns.stream().mapToInt(List::size).min().orElse(0);
        if (columns.stream().anyMatch(column -> column.size() != height)) {
            throw new InvalidInputException("the columns of edges differ in length");
        }
        return Stream.concat(
                Stream.of(frame.names().stream().map(ListOptions::quoted)),
                IntStream.range(0, height)
                        .mapToObj(row -> columns.stream().map(column -> ListOptions.quoted(column.get(row)))));
    }

    /** A table without labels down its side has those of its header there. */
    private static Stream<Stream<String>> distances(Stack table) {
        Labels header = table.labels(0, 0).exist() ? table.labels(0, 0) : table.names;
        if (!header.exist()) {
            throw new InvalidInputException("distances must be a path, or a square table with labels");
        }
        int[] rows = rowOrder("distances", table, header);
        List<String> names = header.texts().stream()
                .map(label ->
                        ListOptions.quoted(Labels.isNumber(label) && label.endsWith(".0") ? Labels.key(label) : label))
                .toList();
        return Stream.concat(
                Stream.of(Stream.concat(Stream.of("\"\""), names.stream())),
                IntStream.range(0, table.count)
                        .mapToObj(row -> Stream.concat(
                                Stream.of(names.get(row)), cells(table, rows[row], Labels.identity(table.count)))));
    }

    private Stream<Stream<String>> covariance(Stack table, List<Labels> likely) {
        Labels header = table.labels(0, 0);
        int[] rows = rowOrder("covariance", table, header);
        int[] order = likely.stream()
                .flatMap(names -> names.find(header).stream())
                .findFirst()
                .filter(places -> header.areNames())
                .map(places -> IntStream.range(0, table.count)
                        .boxed()
                        .sorted(Comparator.comparingInt(k -> places[k]))
                        .mapToInt(Integer::intValue)
                        .toArray())
                .orElse(Labels.identity(table.count));
        covaried = header.areNames() ? Labels.of(Labels.pick(header.texts(), order)) : Labels.NONE;
        return Arrays.stream(order).mapToObj(row -> cells(table, rows[row], order));
    }

    private static int[] rowOrder(String name, Stack table, Labels header) {
        Optional<int[]> order = table.names.match(header);
        if (order.isEmpty() && table.names.areNames() && header.areNames() && name.equals("distances")) {
            throw new InvalidInputException("the labels of the rows of distances must be those of its columns, but "
                    + table.names.difference(header));
        }
        return order.orElse(Labels.identity(table.count));
    }

    private static Stream<String> cells(Stack table, int row, int[] order) {
        double[] values = table.values(row);
        return Arrays.stream(order)
                .mapToObj(column -> Double.isNaN(values[column]) ? "NA" : Frame.spell(values[column]));
    }

    /** The coordinates of a table are known only after the space has been made, so their order is checked then. */
    void requireOrder(List<String> coordinates, BooleanSupplier madeUp) {
        Labels read = Labels.of(coordinates);
        Optional<int[]> order = covaried.match(read);
        if (!covaried.exist()
                || coordinates.isEmpty()
                || order.map(Labels::isIdentity).orElseGet(madeUp::getAsBoolean)) {
            return;
        }
        throw new InvalidInputException(
                order.isPresent()
                        ? "the coordinates were read in another order than covariance has them; give `--value "
                                + String.join(",", covaried.texts()) + "`"
                        : "the labels of covariance must be the coordinates, but " + covaried.difference(read)
                                + "; give it without labels to go by position");
    }

    String withoutPaths(String message) {
        return folder == null ? message : message.replace(folder + File.separator, "");
    }

    @Override
    public void close() {
        try {
            for (Path file : written) {
                Files.deleteIfExists(file);
            }
            if (folder != null) {
                Files.deleteIfExists(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
