package org.huberot.io.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;

/** The columns of a table: their names, what their first cells hold, and lookup by what a user typed. */
final class Columns {
    static final int NONE = -1;

    private static final Pattern INDEX_NAME = Pattern.compile("(?i)|unnamed: 0|\\.\\.\\.1");

    private final Header header;
    private final List<Row> rows;

    /** The columns that serve to group or filter, which are not taken for anything else unasked. */
    private final int[] reserved;
    /** The columns that a filter leaves with one value. They name distributions only if no other column can. */
    private final int[] constant;

    Columns(Header header, List<Row> firstRows, int[] reserved, int[] constant) {
        this.header = header;
        this.rows = firstRows;
        this.reserved = reserved;
        this.constant = constant;
    }

    boolean isReserved(int column) {
        return contains(reserved, column);
    }

    /** Whether a column only serves to group or filter. */
    boolean isSettled(int column) {
        return isReserved(column) || contains(constant, column);
    }

    static boolean contains(int[] columns, int column) {
        return Arrays.stream(columns).anyMatch(other -> other == column);
    }

    /** All of these columns in one array, without {@link #NONE}. */
    static int[] join(int[] first, int... more) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(more))
                .filter(column -> column != NONE)
                .toArray();
    }

    /** Those of some columns whose first cells differ, or all of them if none do. */
    int[] varying(int... columns) {
        int[] varying = Arrays.stream(columns)
                .filter(column -> present(column).distinct().limit(2).count() > 1)
                .toArray();
        return varying.length > 0 ? varying : columns;
    }

    /** Whether most of the first cells of a column pass a test. */
    boolean mostly(int column, Predicate<String> test) {
        List<String> cells = present(column).limit(25).toList();
        return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
    }

    /** Whether no two of the first rows agree in all of these columns. */
    boolean areDistinct(int... columns) {
        return rows.stream()
                        .map(row -> Arrays.stream(columns).mapToObj(row::cell).toList())
                        .distinct()
                        .count()
                == rows.size();
    }

    /** The columns as an argument for a shell, by number where a name is repeated. */
    String argument(int... columns) {
        return quoted(Arrays.stream(columns)
                .mapToObj(column -> Collections.frequency(header.names(), name(column)) > 1
                        ? String.valueOf(column + 1)
                        : name(column))
                .collect(Collectors.joining(",")));
    }

    static String quoted(String argument) {
        return argument.matches("[\\w.,:+-]+") ? argument : "'" + argument.replace("'", "'\\''") + "'";
    }

    int count() {
        return header.names().size();
    }

    boolean haveNames() {
        return header.present();
    }

    /** The name, or the number from 1 if it has none. */
    String name(int column) {
        return column < count() && !header.names().get(column).isEmpty()
                ? header.names().get(column)
                : String.valueOf(column + 1);
    }

    List<String> names(int... columns) {
        return Arrays.stream(columns).mapToObj(this::name).toList();
    }

    /** The columns with numbers, apart from an index and those given. */
    int[] numeric(int... taken) {
        return free(taken)
                .filter(column -> isNumeric(column) && !contains(constant, column))
                .toArray();
    }

    /** The columns with text, apart from those given. */
    int[] textual(int... taken) {
        int[] all = free(taken)
                .filter(column ->
                        !isNumeric(column) && present(column).findAny().isPresent())
                .toArray();
        int[] open =
                Arrays.stream(all).filter(column -> !contains(constant, column)).toArray();
        return open.length > 0 ? open : all;
    }

    /** Whether this is the unnamed column of row numbers that R and pandas write. */
    boolean isIndex(int column) {
        return column == 0
                && haveNames()
                && count() > 1
                && INDEX_NAME.matcher(header.names().get(0)).matches()
                && isNumeric(0);
    }

    boolean isNamed(int column) {
        return !header.names().get(column).isEmpty();
    }

    List<Row> firstRows() {
        return rows;
    }

    /** The column that an option names, else the first that has one of the usual names, else {@link #NONE}. */
    int find(Settings options, Parameter<String> option, String... usualNames) {
        return options.find(option)
                .map(name -> require(name, option))
                .orElseGet(() -> Arrays.stream(usualNames)
                        .mapToInt(this::named)
                        .filter(column -> column != NONE)
                        .findFirst()
                        .orElse(NONE));
    }

    /** A column by name, in any letter case, or else by number from 1. */
    int require(String name, Parameter<String> option) {
        int column = named(name.strip());
        if (column == NONE && name.matches("[1-9]\\d{0,6}") && Integer.parseInt(name) <= count()) {
            return Integer.parseInt(name) - 1;
        }
        if (column == NONE) {
            throw Names.unknown(
                    "column for --" + option.name(),
                    name,
                    names(IntStream.range(0, Math.min(count(), 30)).toArray()));
        }
        return column;
    }

    int named(String typed) {
        String name = Collected.canonical(typed);
        int[] exact = IntStream.range(0, count())
                .filter(column -> header.names().get(column).equals(name))
                .toArray();
        int[] matches = exact.length > 0
                ? exact
                : IntStream.range(0, count())
                        .filter(column -> header.names().get(column).equalsIgnoreCase(name))
                        .toArray();
        if (matches.length > 1) {
            throw new InvalidInputException("columns " + (matches[0] + 1) + " and " + (matches[1] + 1)
                    + " are both named '" + name + "'; rename one, or give the column's number");
        }
        return matches.length == 0 ? NONE : matches[0];
    }

    /** Some names for a message. */
    String list(int... columns) {
        return columns.length == 0
                ? "none"
                : columns.length <= 8
                        ? String.join(", ", names(columns))
                        : String.join(", ", names(Arrays.copyOf(columns, 6))) + ", ..., "
                                + name(columns[columns.length - 1]);
    }

    /** Some text columns for a message, each with a cell that is not a number. */
    String examples(int... columns) {
        return columns.length == 0
                ? "none"
                : Arrays.stream(columns)
                        .limit(8)
                        .mapToObj(column -> name(column)
                                + present(column)
                                        .filter(cell -> !Numbers.isNumber(cell))
                                        .findFirst()
                                        .map(cell -> " with '" + cell + "'")
                                        .orElse(""))
                        .collect(Collectors.joining(", "));
    }

    private IntStream free(int... taken) {
        return IntStream.range(0, count())
                .filter(column -> !isIndex(column) && !isReserved(column) && !contains(taken, column));
    }

    /** A few bad cells do not make a column text: they must be reported where they stand. */
    boolean isNumeric(int column) {
        return mostly(column, Numbers::isNumber);
    }

    /** The first cells of a column that are not missing. */
    Stream<String> present(int column) {
        return rows.stream().map(row -> row.cell(column)).filter(cell -> !Numbers.isMissing(cell));
    }
}
