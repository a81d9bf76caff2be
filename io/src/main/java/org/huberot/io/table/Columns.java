package org.huberot.io.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Counts;
import org.huberot.io.cell.Lists;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Items;
import org.huberot.io.source.Tally;
import org.jspecify.annotations.Nullable;

/** The columns of a table: their names, what kind of cells they hold, and lookup by what a user typed. */
final class Columns {
    static final int NONE = -1;
    private static final Pattern INDEX_NAME = Pattern.compile("(?i)|unnamed: 0|\\.\\.\\.1");
    private static final Pattern KEY_NAME = Pattern.compile(
            "(?i)(?:.*[\\W_])?(?:id|code|key|year|fips|iso\\d?|zip)|no|nr|index|row|.*(?-i:Id|ID|Code)");
    /** A table of up to so many cells is held in memory while its plan is made. */
    private static final int MOST_HELD = 200_000;

    enum Kind {
        EMPTY,
        NUMBERS,
        TEXT,
        LISTS
    }

    private final Header header;
    private final Rows rows;
    private final Predicate<Row> isData;
    private final List<Row> head;
    private final int[] index;
    /** The columns that serve to group, which are not taken for anything else unasked. */
    private final int[] reserved;
    /** The columns that a filter leaves with one value. They name distributions only if no other column can. */
    private final int[] constant;

    private final Map<Integer, Kind> kinds = new HashMap<>();
    private @Nullable Survey all;
    private @Nullable BitSet filled;
    private boolean small;

    Columns(Header header, Rows rows, Predicate<Row> isData, int[] reserved, int[] constant) {
        this.header = header;
        this.rows = rows;
        this.reserved = reserved;
        this.constant = constant;
        List<Row> first = rows.first(Rows.HEAD, isData);
        // Rows without a number, in a table that has some, are notes or gaps.
        this.isData = first.stream().anyMatch(Row::hasNumber) ? isData.and(Row::hasNumber) : isData;
        head = first.stream().filter(this.isData).toList();
        small = first.size() < Rows.HEAD;
        all = small ? new Survey(head) : null;
        index = rows.index();
    }

    /** Facts about all rows of data. */
    Survey all() {
        if (all == null) {
            int most = Math.max(Rows.HEAD, MOST_HELD / count());
            List<Row> held = rows.first(most, isData);
            small = held.size() < most;
            all = small
                    ? new Survey(held)
                    : new Survey(visitor -> rows.rescan(row -> !isData.test(row) || visitor.test(row)));
        }
        return all;
    }

    /** Facts about so many of the first rows. */
    Survey first(int count) {
        return head.size() < Rows.HEAD && small ? all() : new Survey(rows.first(count, isData));
    }

    /** Whether {@link #all} has found the table small enough to hold. */
    boolean isSmall() {
        return small;
    }

    boolean isEmpty() {
        return head.isEmpty();
    }

    /** Whether a column only serves to group or filter. */
    boolean isSettled(int column) {
        return contains(reserved, column) || contains(constant, column);
    }

    static boolean contains(int[] columns, int column) {
        for (int other : columns) {
            if (other == column) {
                return true;
            }
        }
        return false;
    }

    /** All of these columns in one array, without {@link #NONE}. */
    static int[] join(int[] first, int... more) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(more))
                .filter(column -> column != NONE)
                .toArray();
    }

    static int[] where(int[] columns, IntPredicate test) {
        return Arrays.stream(columns).filter(test).toArray();
    }

    /** Those of some columns whose cells differ, or all of them if none do. */
    int[] varying(int... columns) {
        int[] varying = columns.length < 2
                ? columns
                : where(
                        columns,
                        column -> present(column).distinct().count() > 1 || !all().determines(Key.NONE, column));
        return varying.length > 0 ? varying : columns;
    }

    /** Whether most cells of a column pass a test. The first ones settle it only if they agree. */
    boolean mostly(int column, Predicate<String> test) {
        List<Boolean> verdicts =
                present(column).distinct().map(test::test).distinct().limit(2).toList();
        if (verdicts.size() == 1 || !isFilled(column)) {
            return verdicts.contains(true);
        }
        long[] lead = {0};
        all().forEach(row -> lead[0] += Numbers.isMissing(row.cell(column)) ? 0 : test.test(row.cell(column)) ? 1 : -1);
        return lead[0] >= 0;
    }

    private boolean isFilled(int column) {
        if (present(column).findAny().isPresent()) {
            return true;
        }
        if (filled == null) {
            BitSet found = new BitSet();
            int[] empty = where(every(), other -> present(other).findAny().isEmpty());
            all().forEach(row -> Arrays.stream(empty)
                    .filter(other -> !Numbers.isMissing(row.cell(other)))
                    .forEach(found::set));
            filled = found;
        }
        return filled.get(column);
    }

    /** A few bad cells do not make a column text: they must be reported where they stand. */
    Kind kind(int column) {
        return kinds.computeIfAbsent(column, unused -> {
            if (mostly(
                    column,
                    cell -> Numbers.isPlain(cell, true)
                            ? Double.isFinite(Numbers.parsePlain(cell))
                            : Numbers.isNumber(cell))) {
                return Kind.NUMBERS;
            }
            boolean lists =
                    present(column).anyMatch(Lists::isList) && present(column).allMatch(Lists::isBracketed);
            return lists ? Kind.LISTS : isFilled(column) ? Kind.TEXT : Kind.EMPTY;
        });
    }

    boolean isNumeric(int column) {
        return kind(column) == Kind.NUMBERS;
    }

    boolean isNamedLikeKey(int column) {
        return KEY_NAME.matcher(name(column)).matches();
    }

    /** Whether the column is named like a code, or holds years. */
    boolean isKeyLike(int column) {
        return isNamedLikeKey(column)
                || (!BinLabels.isYears(name(column))
                        && Counts.rank(name(column)) < 0
                        && mostly(column, BinLabels::isYears));
    }

    /** The columns as an option lists them, by number where a name is repeated. */
    String argument(int... columns) {
        return Items.join(Arrays.stream(columns).mapToObj(this::reference).toList());
    }

    String reference(int column) {
        return Collections.frequency(header.names(), name(column)) > 1 ? String.valueOf(column + 1) : name(column);
    }

    int count() {
        return header.names().size();
    }

    int[] every() {
        return IntStream.range(0, count()).toArray();
    }

    boolean haveNames() {
        return header.isPresent();
    }

    /** The name, or the number from 1 if it has none. */
    String name(int column) {
        return column < count() && isNamed(column) ? header.names().get(column) : String.valueOf(column + 1);
    }

    List<String> names(int... columns) {
        return Arrays.stream(columns).mapToObj(this::name).toList();
    }

    /** The columns that neither group nor are among those given, with the file's index first. */
    int[] free(int... taken) {
        BitSet used = new BitSet();
        Arrays.stream(join(taken, reserved)).forEach(used::set);
        return Arrays.stream(join(index, every()))
                .distinct()
                .filter(column -> !used.get(column))
                .toArray();
    }

    /** The free columns with numbers, apart from an index. */
    int[] numeric(int... taken) {
        return where(free(taken), column -> isNumeric(column) && !isIndex(column) && !contains(constant, column));
    }

    /** The free columns with text. */
    int[] textual(int... taken) {
        int[] text = where(free(taken), column -> kind(column) == Kind.TEXT);
        int[] open = where(text, column -> !contains(constant, column));
        return open.length > 0 ? open : text;
    }

    /** Whether the column holds lists of numbers. */
    boolean holdsLists(int column) {
        return kind(column) == Kind.LISTS
                && present(column)
                        .flatMapToDouble(cell -> Arrays.stream(Lists.parse(cell)))
                        .anyMatch(Double::isFinite);
    }

    /** Whether the column holds numbers that label the rows: the file's index, or the unnamed one that R and pandas write. */
    boolean isIndex(int column) {
        return (contains(index, column)
                        || (column == 0
                                && haveNames()
                                && count() > 1
                                && INDEX_NAME.matcher(header.names().get(0)).matches()))
                && isNumeric(column);
    }

    boolean isNamed(int column) {
        return !header.names().get(column).isEmpty();
    }

    /** The column that an option names, else the first that has one of the usual names, else {@link #NONE}. */
    int find(Settings options, Parameter<String> option, String... usualNames) {
        return options.find(option).map(name -> require(name, option)).orElseGet(() -> firstNamed(usualNames));
    }

    int firstNamed(String... names) {
        return Arrays.stream(names)
                .mapToInt(this::named)
                .filter(column -> column != NONE)
                .findFirst()
                .orElse(NONE);
    }

    /** The columns that an option lists; none if it was not given. A name may itself hold a comma. */
    int[] listed(Settings options, Parameter<String> option) {
        return options.find(option).stream()
                .flatMap(text -> named(text) != NONE ? Stream.of(text) : Items.split(text).stream())
                .mapToInt(name -> require(name, option))
                .toArray();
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
        int[] exact = where(every(), column -> header.names().get(column).equals(name));
        int[] matches = exact.length > 0
                ? exact
                : where(every(), column -> header.names().get(column).equalsIgnoreCase(name));
        if (matches.length > 1) {
            throw new InvalidInputException("columns " + (matches[0] + 1) + " and " + (matches[1] + 1)
                    + " are both named '" + name + "'; rename one, or give the column's number");
        }
        return matches.length == 0 ? NONE : matches[0];
    }

    /** Some names for a message. */
    String list(int... columns) {
        return Tally.few(names(columns));
    }

    /** The text columns for a message, each with a cell that is not a number. */
    String examples() {
        return Tally.few(Arrays.stream(textual())
                .mapToObj(column -> name(column)
                        + present(column)
                                .filter(cell -> !Numbers.isNumber(cell))
                                .findFirst()
                                .map(cell -> " with '" + cell + "'")
                                .orElse(""))
                .toList());
    }

    /** The first cells of a column that are not missing. */
    Stream<String> present(int column) {
        return head.stream().map(row -> row.cell(column)).filter(cell -> !Numbers.isMissing(cell));
    }
}
