package org.huberot.io.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Counts;
import org.huberot.io.cell.Lists;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected;
import org.jspecify.annotations.Nullable;

/** One column of a table, with what its name and its cells say about it. It equals any other at its position. */
final class Column {
    private static final Pattern INDEX_NAME = Pattern.compile("(?i)|unnamed: 0|\\.\\.\\.1");
    private static final Pattern KEY_NAME = Pattern.compile(
            "(?i)(?:.*[\\W_])?(?:id|code|key|year|fips|iso\\d?|zip)|no|nr|index|row|.*(?-i:Id|ID|Code)");

    enum Kind {
        EMPTY,
        NUMBERS,
        TEXT,
        LISTS
    }

    /** Counted from 0; negative for the column that holds the name of the file. */
    final int position;
    /** The name, or the number from 1 if it has none. */
    final String name;

    private final Frame frame;
    private final String suffix;
    private final Function<Row, String> labelling;
    private @Nullable Kind kind;
    private @Nullable String lastCell;
    private String lastLabel = "";

    Column(Frame frame, int position, String header) {
        this(
                frame,
                position,
                header.isEmpty() ? String.valueOf(position + 1) : header,
                "",
                row -> Collected.canonical(row.cell(position)));
    }

    /** A column whose labels are worked out from its cells, and which an option calls by its name and a suffix. */
    Column(Frame frame, int position, String name, String suffix, Function<Row, String> labelling) {
        this.frame = frame;
        this.position = position;
        this.name = name;
        this.suffix = suffix;
        this.labelling = labelling;
    }

    String cell(Row row) {
        return row.cell(position);
    }

    /** Whether its labels are its cells, and no part of them. */
    boolean isWhole() {
        return suffix.isEmpty();
    }

    /** The number in a row under either decimal mark, or NaN. */
    double number(Row row) {
        return Numbers.either(cell(row));
    }

    /** The cell as a part of an id or group; empty if it is missing. */
    String label(Row row) {
        String cell = cell(row);
        if (!cell.equals(lastCell)) {
            lastLabel = labelling.apply(row);
            lastCell = cell;
        }
        return lastLabel;
    }

    /** What an option calls this column: its number if its name is repeated. */
    String reference() {
        return (Collections.frequency(frame.header.names(), name) > 1 ? String.valueOf(position + 1) : name) + suffix;
    }

    /** The first cells that are not missing. */
    Stream<String> present() {
        return frame.head.stream().map(this::cell).filter(cell -> !Numbers.isMissing(cell));
    }

    /** Whether most cells pass a test. The first ones settle it only if they agree. */
    boolean mostly(Predicate<String> test) {
        Set<String> seen = new HashSet<>();
        Set<Boolean> verdicts = new HashSet<>();
        for (int k = 0; k < frame.head.size() && verdicts.size() < 2; k++) {
            String cell = cell(frame.head.get(k));
            if (seen.add(cell) && !Numbers.isMissing(cell)) {
                verdicts.add(test.test(cell));
            }
        }
        if (verdicts.size() == 1 || !frame.isFilled(this)) {
            return verdicts.contains(true);
        }
        long[] lead = {0};
        frame.all().forEach(row -> lead[0] += Numbers.isMissing(cell(row)) ? 0 : test.test(cell(row)) ? 1 : -1);
        return lead[0] >= 0;
    }

    /** A few bad cells do not make a column text: they must be reported where they stand. */
    Kind kind() {
        if (kind == null && mostly(Numbers::isFinite)) {
            kind = Kind.NUMBERS;
        } else if (kind == null) {
            boolean lists = present().anyMatch(Lists::isList) && present().allMatch(Lists::isBracketed);
            kind = lists ? Kind.LISTS : frame.isFilled(this) ? Kind.TEXT : Kind.EMPTY;
        }
        return kind;
    }

    boolean isNumeric() {
        return kind() == Kind.NUMBERS;
    }

    /** Whether it holds lists of numbers. */
    boolean holdsLists() {
        return kind() == Kind.LISTS
                && present().map(Lists::parse).flatMapToDouble(Arrays::stream).anyMatch(Double::isFinite);
    }

    boolean isNamed() {
        return !frame.header.names().get(position).isEmpty();
    }

    boolean isNamedForCounts() {
        return Counts.rank(name) >= 0;
    }

    boolean isNamedLikeKey() {
        return KEY_NAME.matcher(name).matches();
    }

    /** Whether it is named like a code, or holds years. */
    boolean isKeyLike() {
        return isNamedLikeKey() || (!BinLabels.isYears(name) && !isNamedForCounts() && mostly(BinLabels::isYears));
    }

    /** Whether it holds numbers that label the rows: the file's index, or the unnamed one that R and pandas write. */
    boolean isIndex() {
        boolean leading = position == 0 && frame.hasNames() && frame.columns.size() > 1;
        return (frame.index.contains(this)
                        || (leading
                                && INDEX_NAME
                                        .matcher(frame.header.names().get(0))
                                        .matches()))
                && isNumeric();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column column && position == column.position;
    }

    @Override
    public int hashCode() {
        return position;
    }

    @Override
    public String toString() {
        return "'" + name + suffix + "'";
    }
}
