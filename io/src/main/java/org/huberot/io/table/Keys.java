package org.huberot.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.io.cell.Dates;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.Items;

/** Finds the columns that an option names for ids, groups or filters, where a part of a date and the file's name count as columns. */
final class Keys {
    /** Stands for the name of the file, unless a column is called so. */
    private static final String FILE = "file";

    private static final Pattern DATED = Pattern.compile("(?i)(.+):(year|month|day|hour)");

    private Keys() {}

    /** The columns that an option lists; none if it was not given. A name may itself hold a comma. */
    static Columns listed(Settings options, Parameter<String> option, Frame frame, String stem) {
        return Columns.of(options.find(option).stream()
                .flatMap(text -> exists(text, frame) ? Stream.of(text) : Items.split(text).stream())
                .map(name -> name.strip().equals(FILE) && !exists(name, frame)
                        ? file(frame, stem)
                        : require(name, option, frame)));
    }

    static Column file(Frame frame, String stem) {
        return new Column(frame, -1, FILE, "", row -> stem);
    }

    static boolean exists(String typed, Frame frame) {
        return !frame.named(typed.strip(), DATED.matcher(typed.strip()).replaceFirst("$1"))
                .isEmpty();
    }

    /** A column by name or number, which may end in a part of a date. */
    static Column require(String typed, Parameter<String> option, Frame frame) {
        Matcher dated = DATED.matcher(typed.strip());
        if (!frame.named(typed.strip()).isEmpty() || !dated.matches()) {
            return frame.require(typed, option);
        }
        Column column = frame.require(dated.group(1), option);
        String part = dated.group(2).toLowerCase(Locale.ROOT);
        Dates.Part wanted = Dates.Part.valueOf(part.toUpperCase(Locale.ROOT));
        List<Boolean> dayFirst = new ArrayList<>();
        return new Column(frame, column.position, column.name, ":" + part, row -> {
            String cell = column.cell(row);
            return Numbers.isMissing(cell)
                    ? ""
                    : Dates.cut(cell, wanted, () -> isDayFirst(frame.rows, column, cell, dayFirst))
                            .orElseThrow(() -> row.problem(
                                    column,
                                    "'" + cell + "' is not a date with a " + part
                                            + "; write it as 2024-01-31 or 2024-01-31 13:45"));
        });
    }

    /** What the first date that can be read only one way shows, which is kept as {@code found}. */
    static boolean isDayFirst(Rows rows, Column column, String example, List<Boolean> found) {
        if (found.isEmpty()
                && rows.all(row ->
                        Dates.showsDayFirst(column.cell(row)).map(found::add).isEmpty())) {
            throw new InvalidInputException("column " + column + ": no date shows whether '" + example
                    + "' has the day or the month first; write the dates as 2024-01-31");
        }
        return found.get(0);
    }
}
