package org.huberot.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Mentions;
import org.huberot.api.Settings;
import org.huberot.io.source.Items;
import org.huberot.io.source.LabelKeys;
import org.huberot.io.source.SideTable;
import org.huberot.io.source.Tally;

/** Finds the row of each distribution in a second table: by the columns of its id, by any column that holds the ids, or if neither has labels by position. */
final class CovariateMatch {
    private static final String JOINT = " / ";
    private static final int MOST_LISTED = 8;
    private static final Pattern FOLDER = Pattern.compile(".*[/\\\\]");
    private static final Pattern EXTENSION = Pattern.compile("(?i)(\\.[a-z][a-z0-9]{1,6}){1,2}$");

    final List<String> warnings = new ArrayList<>();

    private final SideTable table;
    private final Reading reading;
    private final List<String> ids;

    /** Whether the user has left some distributions out, so that rows are expected to be left over. */
    private final boolean partial;

    /** Whether the ids need their very spelling to stay apart, as the sections 1.1 and 1.10 do. */
    private final boolean literal;

    private List<SideTable.Field> keys = List.of();
    private final List<Integer> rows;

    CovariateMatch(SideTable table, Reading reading, Settings options) {
        this.table = table;
        this.reading = reading;
        ids = reading.sample().ids();
        partial = options.has(ReadOptions.WHERE.name()) || options.has(ReadOptions.SELECT.name());
        literal = IntStream.range(0, Math.max(1, idColumns().size())).anyMatch(k -> {
            Set<String> parts = ids.stream().map(id -> part(id, k)).collect(Collectors.toSet());
            return parts.stream().map(LabelKeys::of).distinct().count() < parts.size();
        });
        rows = byIdColumns().or(this::byAnyColumn).orElseGet(this::byPosition);
    }

    private static String part(String id, int column) {
        String[] parts = id.contains(JOINT) ? id.split(JOINT, -1) : new String[] {id};
        return column < parts.length ? parts[column] : "";
    }

    /** The option that leaves out the distributions at some positions. It is complete if a few values of one column of the id mark just those. */
    static String leavingOut(Reading reading, IntPredicate unwanted) {
        List<String> ids = reading.sample().ids();
        List<String> columns = ReadOptions.names(reading.account().options(), ReadOptions.ID);
        boolean whole = ids.stream().allMatch(id -> id.split(JOINT, -1).length == columns.size());
        for (int k = 0; whole && k < columns.size() && !columns.contains("file"); k++) {
            Set<String> out = new LinkedHashSet<>();
            Set<String> kept = new LinkedHashSet<>();
            for (int i = 0; i < ids.size(); i++) {
                (unwanted.test(i) ? out : kept).add(part(ids.get(i), k));
            }
            if (out.size() <= MOST_LISTED && !kept.isEmpty() && Collections.disjoint(out, kept)) {
                return "`--where " + Mentions.word(columns.get(k) + "!=" + Items.join(List.copyOf(out))) + "`";
            }
        }
        return columns.isEmpty() ? "`--select`" : "`--where`";
    }

    /** The columns that were asked for, or if none were all that label no rows. */
    private List<SideTable.Field> covariates() {
        boolean asked = !table.absent().isEmpty() || table.fields().stream().anyMatch(SideTable.Field::asked);
        return table.fields().stream()
                .filter(field -> asked ? field.asked() : !field.index() && !keys.contains(field))
                .toList();
    }

    Map<String, List<String>> cells() {
        Map<String, List<String>> cells = new LinkedHashMap<>();
        covariates()
                .forEach(field -> cells.put(
                        field.name(), rows.stream().map(field.values()::get).toList()));
        return cells;
    }

    boolean isKey(String name) {
        return names(keys).contains(name);
    }

    String description() {
        List<SideTable.Field> used = covariates();
        List<String> unused = names(table.fields().stream()
                .filter(field -> !used.contains(field) && !keys.contains(field) && !field.index())
                .toList());
        return "from " + table.name() + ", matched by " + (keys.isEmpty() ? "position" : Tally.few(names(keys)))
                + (unused.isEmpty() ? "" : "; unused: " + Tally.few(unused));
    }

    private static List<String> names(List<SideTable.Field> fields) {
        return fields.stream().map(SideTable.Field::name).toList();
    }

    private List<String> idColumns() {
        return ReadOptions.names(reading.account().options(), ReadOptions.ID);
    }

    /** The table may have only some of the columns, as one of countries has beside the ids of countries and years. */
    private Optional<List<Integer>> byIdColumns() {
        List<String> columns = idColumns();
        List<List<String>> parts = ids.stream()
                .map(id -> columns.size() == 1 ? List.of(id) : List.of(id.split(JOINT, -1)))
                .toList();
        List<Integer> shared = IntStream.range(0, columns.size())
                .filter(k -> field(columns.get(k)).isPresent())
                .boxed()
                .toList();
        if (shared.isEmpty() || parts.stream().anyMatch(own -> own.size() < columns.size())) {
            return Optional.empty();
        }
        keys = shared.stream().map(k -> field(columns.get(k)).orElseThrow()).toList();
        if (shared.size() == columns.size()
                && parts.stream().anyMatch(own -> own.size() > columns.size())
                && columns.size() > 1) {
            return Optional.of(lookUp(ids));
        }
        if (shared.size() < columns.size()) {
            warnOfOtherKeys(parts, columns, shared);
        }
        return Optional.of(lookUp(parts.stream()
                .map(own -> shared.stream().map(own::get).collect(Collectors.joining(JOINT)))
                .toList()));
    }

    /** A part of the id may stand in the table under another name, and must not then be passed over. */
    private void warnOfOtherKeys(List<List<String>> parts, List<String> columns, List<Integer> shared) {
        for (int k = 0; k < columns.size(); k++) {
            int part = k;
            Set<String> wanted = parts.stream().map(own -> key(own.get(part))).collect(Collectors.toSet());
            for (SideTable.Field field :
                    shared.contains(k) || wanted.size() < 3 ? List.<SideTable.Field>of() : table.fields()) {
                if (!keys.contains(field)
                        && !field.index()
                        && labels(List.of(field)).keySet().containsAll(wanted)) {
                    warnings.add(table.name() + ": did not match by the column '" + field.name()
                            + "', which holds the same labels as the input's '" + columns.get(k)
                            + "'; give both one name if they are the same");
                }
            }
        }
    }

    private Optional<SideTable.Field> field(String name) {
        return table.fields().stream()
                .filter(field -> field.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** Ids that only count the distributions could be in any column of whole numbers, so for them a column must be called an id. */
    private Optional<List<Integer>> byAnyColumn() {
        boolean counted = areCounted();
        List<SideTable.Field> best = new ArrayList<>();
        long most = 1;
        for (SideTable.Field field : field("id").map(List::of).orElse(table.fields())) {
            boolean named = field.name().matches("(?i)id|index|file|image");
            Map<String, List<Integer>> labels = labels(List.of(field));
            long hits = ids.stream().filter(id -> labels.containsKey(key(id))).count();
            boolean numbers = field.labels().stream().allMatch(LabelKeys::isNumber);
            boolean mere = field.index() && numbers && field.name().matches("(?i)\\d+|unnamed: 0|\\.\\.\\.1");
            if (field.name().equalsIgnoreCase("id") && (hits > 0 || !counted || numbers)) {
                best.add(field);
            } else if (hits >= most && (named || (mere ? hits == ids.size() : !counted))) {
                best.removeAll(hits > most ? List.copyOf(best) : List.of());
                best.add(field);
                most = hits;
            }
        }
        if (best.isEmpty()) {
            return Optional.empty();
        }
        keys = List.of(best.get(0));
        for (SideTable.Field rival : best.subList(1, best.size())) {
            Map<String, List<Integer>> first = labels(keys);
            Map<String, List<Integer>> other = labels(List.of(rival));
            if (ids.stream().map(this::key).anyMatch(id -> !Objects.equals(first.get(id), other.get(id)))) {
                throw new InvalidInputException("the columns '" + keys.get(0).name() + "' and '" + rival.name()
                        + "' both hold the ids, in different rows; name the right one id");
            }
        }
        return Optional.of(lookUp(ids));
    }

    private boolean areCounted() {
        if (ids.stream().allMatch(id -> id.matches("row \\d+"))) {
            return true;
        }
        return reading.account().roles().isEmpty()
                && ids.stream()
                        .allMatch(id -> id.matches("0|[1-9]\\d{0,8}")
                                && Integer.parseInt(id) < table.rows().size());
    }

    private List<Integer> byPosition() {
        if (!areCounted()) {
            throw new InvalidInputException("none of the columns " + Tally.few(names(table.fields()))
                    + " holds the ids of the distributions, which are " + Tally.few(ids)
                    + "; add " + (idColumns().size() > 1 ? "the columns " + Tally.few(idColumns()) : "a column id")
                    + " with them");
        }
        boolean numbered = LabelKeys.isNumber(ids.get(0));
        boolean massless = reading.warnings().stream().anyMatch(warning -> warning.contains("with no mass"));
        if ((table.rows().size() != ids.size() && !(numbered && (partial || massless))) || (partial && !numbered)) {
            throw new InvalidInputException(
                    "there are " + Tally.counted(table.rows().size(), "row") + " for "
                            + Tally.counted(ids.size(), "distribution")
                            + "; give one row for each in their order, or add a column id with their ids "
                            + Tally.few(ids));
        }
        return IntStream.range(0, ids.size())
                .mapToObj(k -> numbered ? Integer.parseInt(ids.get(k)) : k)
                .toList();
    }

    private String key(String label) {
        if (literal) {
            return label;
        }
        return label.contains(JOINT)
                ? Arrays.stream(label.split(JOINT, -1)).map(LabelKeys::of).collect(Collectors.joining(JOINT))
                : LabelKeys.of(label);
    }

    /** The rows of each label. The name of a file also stands for the id that the file has. */
    private Map<String, List<Integer>> labels(List<SideTable.Field> fields) {
        Set<String> known = ids.stream().map(this::key).collect(Collectors.toSet());
        Map<String, List<Integer>> labels = new LinkedHashMap<>();
        for (int row = 0; row < table.rows().size(); row++) {
            String label = key(label(fields, row));
            String stem = known.contains(label) || label.contains(JOINT)
                    ? label
                    : EXTENSION.matcher(FOLDER.matcher(label).replaceFirst("")).replaceFirst("");
            labels.computeIfAbsent(known.contains(stem) ? stem : label, unused -> new ArrayList<>())
                    .add(row);
        }
        return labels;
    }

    private static String label(List<SideTable.Field> fields, int row) {
        return fields.stream().map(field -> field.labels().get(row)).collect(Collectors.joining(JOINT));
    }

    private List<Integer> lookUp(List<String> wanted) {
        Map<String, List<Integer>> labels = labels(keys);
        Set<Integer> spare =
                IntStream.range(0, table.rows().size()).boxed().collect(Collectors.toCollection(TreeSet::new));
        Tally absent = new Tally();
        Tally repeated = new Tally();
        Tally conflicting = new Tally();
        for (String id : new LinkedHashSet<>(wanted)) {
            List<Integer> own = labels.getOrDefault(key(id), List.of());
            own.forEach(spare::remove);
            if (own.isEmpty()) {
                absent.add(() -> "'" + id + "'");
            } else if (own.size() > 1) {
                boolean alike = covariates().stream()
                        .allMatch(field ->
                                own.stream().map(field.values()::get).distinct().count() == 1);
                (alike ? repeated : conflicting)
                        .add(() -> "'" + id + "' in rows "
                                + Tally.few(own.stream()
                                        .map(row -> String.valueOf(table.rows().get(row)))
                                        .toList()));
            }
        }
        List<String> leftOver = spare.stream()
                .map(row -> "'" + label(keys, row) + "' in row " + table.rows().get(row))
                .toList();
        String by = " by " + Tally.few(names(keys));
        String lacking = absent.warning("there is no row for %s", "id");
        if (!lacking.isEmpty()) {
            throw new InvalidInputException(lacking + ". The rows were matched" + by
                    + (leftOver.isEmpty() ? "" : ", and these match nothing: " + Tally.few(leftOver))
                    + ". Add or correct the rows, or leave those distributions out with "
                    + leavingOut(reading, i -> !labels.containsKey(key(wanted.get(i)))));
        }
        String conflict = conflicting.warning("there are rows with different covariates for %s", "id");
        if (!conflict.isEmpty()) {
            throw new InvalidInputException(
                    conflict + ". The rows were matched" + by
                            + "; keep one row for each, or if another column tells them apart, give it the same name in both tables and add it to `--id`");
        }
        warnings.add(repeated.warning(table.name() + ": the same covariates stand more than once for %s", "id"));
        warnings.add(
                partial
                        ? ""
                        : Tally.of(leftOver).warning(table.name() + ": left out %s without a distribution", "row"));
        warnings.removeIf(String::isEmpty);
        return wanted.stream()
                .map(id -> Objects.requireNonNull(labels.get(key(id))).get(0))
                .toList();
    }
}
