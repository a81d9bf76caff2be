package org.huberot.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Numbers, names and tables as a person reads them. */
public final class Display {
    private static final int DIGITS = 5;

    private Display() {}

    /** A cell of a table: numbers to five significant digits, or to the unit if they are larger than that. */
    public static String cell(Object cell) {
        if (cell instanceof Double number) {
            return number(number, DIGITS);
        }
        return cell instanceof Boolean yes ? (yes ? "yes" : "no") : printable(cell.toString());
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return value > 0 ? "inf" : value < 0 ? "-inf" : "undefined";
        }
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-4 || size >= 1e15)) {
            return String.format(Locale.ROOT, "%.2e", value);
        }
        int whole = size < 1 ? 0 : (int) Math.log10(size) + 1;
        return new BigDecimal(value)
                .round(new MathContext(Math.max(digits, whole)))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Text from a user's file without the control characters that a terminal would obey. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** A name in camel case as separate words. */
    public static String words(String name) {
        return Pattern.compile("(?<=[a-z\\d])[A-Z](?=[a-z])")
                .matcher(name)
                .replaceAll(capital -> " " + capital.group().toLowerCase(Locale.ROOT));
    }

    /** Aligned lines: a first column of text to the left, everything else to the right. */
    public static List<String> table(List<String> header, List<? extends List<?>> rows) {
        List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream())
                .map(row -> row.stream().map(Display::cell).toList())
                .toList();
        int[] widths = IntStream.range(0, header.size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return lines.stream()
                .map(line -> IntStream.range(0, widths.length)
                        .mapToObj(column -> {
                            String padding =
                                    " ".repeat(widths[column] - line.get(column).length());
                            boolean text = rows.stream()
                                    .findFirst()
                                    .filter(row -> row.get(column) instanceof String)
                                    .isPresent();
                            return text ? line.get(column) + padding : padding + line.get(column);
                        })
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }

    /** Text that is to begin a sentence or a heading. */
    static String sentence(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
