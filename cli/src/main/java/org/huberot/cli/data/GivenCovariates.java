package org.huberot.cli.data;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.huberot.api.Covariates;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.CovariateReading;
import org.huberot.io.Dataset;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;
import org.jspecify.annotations.Nullable;

/** What a request brings to a regression: a table of covariates, the order of categories, and the points at which to predict. Cells are text, but a column of the table may be finite numbers in the payload. */
public final class GivenCovariates {
    /** Those of a command that was typed. */
    public static final GivenCovariates NONE = new GivenCovariates(MissingNode.getInstance(), null, null);

    private static final String NAME = "covariates";
    private static final String ID = "id";

    private final JsonNode request;
    private final @Nullable Payload payload;
    private final @Nullable Roster roster;

    /** There is a roster if the distributions are arrays. */
    GivenCovariates(JsonNode request, @Nullable Payload payload, @Nullable Roster roster) {
        this.payload = payload;
        this.request = request;
        this.roster = roster;
    }

    /** The points at which to predict, by column. */
    public Optional<Map<String, List<String>>> at() {
        return request.has("at") ? Optional.of(columns("at", column -> true)) : Optional.empty();
    }

    /** Whether the caller only asks what the covariates are called, which it needs to name the columns of its points. */
    public boolean wantsNamesOnly() {
        return request.path("namesOnly").asBoolean();
    }

    /** Whether the caller has computed several covariates from one variable, so that none can vary alone. */
    public boolean areTied() {
        return request.path("tiedCovariates").asBoolean();
    }

    /** Reads the distributions with their covariates, wherever those are. */
    public CovariateReading read(Function<Settings, Reading> reader, Settings given) {
        List<String> named = ReadOptions.names(given, ReadOptions.COVARIATES);
        Map<String, List<String>> categories = new LinkedHashMap<>();
        request.path("categories").forEachEntry((name, labels) -> categories.put(name, Labels.texts(labels)));
        categories.keySet().removeIf(name -> !named.isEmpty() && !named.contains(name));
        List<String> forced = new ArrayList<>(ReadOptions.names(given, ReadOptions.CATEGORICAL));
        forced.addAll(categories.keySet());
        Settings options = forced.isEmpty() ? given : given.with(ReadOptions.CATEGORICAL, ListOptions.join(forced));

        CovariateReading data;
        if (!request.has(NAME)) {
            if (roster != null && !named.isEmpty() && !given.has(ReadOptions.COVARIATE_TABLE.name())) {
                throw new InvalidInputException(
                        "arrays have no columns to name, so give covariates as a table or an array, with a row for each distribution");
            }
            data = CovariateReading.read(reader, options);
        } else if (roster != null && named.isEmpty() && forced.isEmpty() && arePlainNumbers(roster)) {
            Reading reading = reader.apply(options);
            data = reading.sample().ids().equals(roster.ids)
                    ? CovariateReading.of(reading, inOrder(roster.order(labels(), size(), NAME)))
                    : CovariateReading.read(unused -> reading, besideArrays(roster), options);
        } else if (roster != null) {
            data = CovariateReading.read(reader, besideArrays(roster), options);
        } else if (named.isEmpty()) {
            Reading reading = reader.apply(options);
            data = CovariateReading.read(unused -> reading, besideTable(reading), options);
        } else {
            data = CovariateReading.read(reader, labelled(), options);
        }
        for (Map.Entry<String, List<String>> order : categories.entrySet()) {
            data = data.withCategories(order.getKey(), order.getValue());
        }
        return data;
    }

    private Labels labels() {
        return Labels.read(request.path(NAME).path("labels"));
    }

    private Map<String, List<String>> cells() {
        return columns(NAME, column -> !column.path("index").asBoolean());
    }

    private int size() {
        JsonNode first = request.path(NAME).at("/columns/0");
        return first.path("rows").asInt(first.path("values").size());
    }

    /** Then there is nothing to type and no column of ids to look for, which as text takes longer than the fit. */
    private boolean arePlainNumbers(Roster arrays) {
        return size() == arrays.ids.size()
                && request.path(NAME)
                        .path("columns")
                        .valueStream()
                        .allMatch(column -> column.has("rows")
                                && column.path("name").asText().matches("(?i)(?!(id|index)$)\\p{L}\\w*"));
    }

    private Covariates inOrder(int[] rows) {
        Covariates covariates = Covariates.none(size());
        for (JsonNode column : request.path(NAME).path("columns")) {
            covariates = covariates.with(column.path("name").asText(), numbers(column));
        }
        return covariates.select(rows);
    }

    private double[] numbers(JsonNode column) {
        return Objects.requireNonNull(payload)
                .read(column.path("start").asLong(), column.path("rows").asInt());
    }

    private List<String> texts(JsonNode column) {
        return column.has("rows")
                ? Arrays.stream(numbers(column))
                        .mapToObj(number -> NumberOutput.toString(number, true))
                        .toList()
                : Labels.texts(column.path("values"));
    }

    /** Without a column of ids, the rows are put in order as weights are. Labels may also be more than the distributions. */
    private Dataset besideArrays(Roster arrays) {
        Labels ids = Labels.of(arrays.ids);
        boolean named = !ids.areNumbers()
                || request.at("/data/ids").isObject()
                || request.at("/data/names").has("texts");
        boolean inColumn = cells().entrySet().stream()
                .anyMatch(column -> column.getKey().equalsIgnoreCase(ID)
                        || (!ids.areNumbers() && !Collections.disjoint(column.getValue(), Set.copyOf(arrays.ids))));
        if (inColumn) {
            return labelled();
        }
        if (named
                && labels().areNames()
                && labels().size() > ids.size()
                && labels().find(ids).isPresent()) {
            return withIds(labels().texts(), Labels.identity(size()));
        }
        return withIds(arrays.ids, arrays.order(labels(), size(), NAME));
    }

    /** Rows without any labels go by position where that can mean only one thing: the ids are sorted, or each has one row. */
    private Dataset besideTable(Reading reading) {
        List<String> ids = reading.sample().ids();
        Map<String, String> roles = reading.account().roles();
        List<String> keys = ReadOptions.names(reading.account().options(), ReadOptions.ID);
        boolean hasLabels = labels().areNames()
                || cells().entrySet().stream()
                        .anyMatch(column -> column.getKey().equalsIgnoreCase(ID)
                                || keys.stream().anyMatch(column.getKey()::equalsIgnoreCase)
                                || Labels.of(column.getValue())
                                        .find(Labels.of(ids))
                                        .isPresent());
        Comparator<String> order = Labels.of(ids).areNumbers()
                ? Comparator.comparingDouble(Double::parseDouble)
                : Comparator.naturalOrder();
        boolean plain = roles.containsValue("bin")
                || roles.containsValue("quantile")
                || ids.stream().sorted(order).toList().equals(ids);
        return !hasLabels && plain && size() == ids.size() ? withIds(ids, Labels.identity(size())) : labelled();
    }

    private Dataset withIds(List<String> ids, int[] rows) {
        Dataset table = new Dataset(NAME).addColumn(ID, ids).markIndex();
        cells().forEach((name, cells) -> table.addColumn(name, Labels.pick(cells, rows)));
        return table;
    }

    /** The table with its index, or else with the numbers of its rows, which keep a row without any value from being skipped. */
    private Dataset labelled() {
        Map<String, List<String>> index =
                columns(NAME, column -> column.path("index").asBoolean());
        if (index.isEmpty() && labels().areNames()) {
            index.put(labels().axis().isEmpty() ? "index" : labels().axis(), labels().texts());
        }
        index.keySet().removeAll(cells().keySet());
        if (index.isEmpty()) {
            index.put(
                    "(row)",
                    IntStream.rangeClosed(1, size())
                            .mapToObj(row -> "(" + row + ")")
                            .toList());
        }
        Dataset table = new Dataset(NAME);
        index.forEach(table::addColumn);
        table.markIndex();
        cells().forEach(table::addColumn);
        return table;
    }

    private Map<String, List<String>> columns(String role, Predicate<JsonNode> wanted) {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        for (JsonNode column : request.path(role).path("columns")) {
            String name = column.path("name").asText();
            if (wanted.test(column) && columns.put(name, texts(column)) != null) {
                throw new InvalidInputException(role + " has two columns named '" + name + "'");
            }
        }
        return columns;
    }
}
