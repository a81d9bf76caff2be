package org.huberot.io.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions.Decimal;

/** The positions that the headers of a wide table stand for: numbers, midpoints of ranges, or hours. */
final class BinHeaders {
    private static final String NUMBER = "([-+\u2212]?(?:\\d[\\d.,]*|\\.\\d+)(?:e[-+]?\\d+)?)";
    private static final String DASH = "\\s*(?:-|\u2013|\u2014|to)\\s*";
    private static final String TIME = "(\\d{1,2}:\\d\\d(?::\\d\\d)?\\s*(?:[ap]m)?|\\d{1,2}\\s*[ap]m|\\d{4})";
    private static final Pattern RANGE = Pattern.compile("(?i)" + NUMBER + DASH + NUMBER);
    private static final Pattern INTERVAL = Pattern.compile(
            "(?i)[\\[(\\]]\\s*([^,;]+?)\\s*[,;]\\s*([^,;]+?)\\s*[\\[)\\]]|[\\[(\\]]\\s*([^;]+?)\\s*;\\s*([^;]+?)\\s*[\\[)\\]]");
    private static final Pattern UPWARD =
            Pattern.compile("(?i)" + NUMBER + "\\s*(?:\\+|and over|or more)|(?:>=?|\u2265|over)\\s*" + NUMBER);
    private static final Pattern DOWNWARD = Pattern.compile("(?i)(?:<=?|\u2264|under)\\s*" + NUMBER);
    private static final Pattern CLOCK = Pattern.compile("(?i)" + TIME + "(?:" + DASH + TIME + ")?");
    private static final int HOURS = 24;

    /** A bin, with an infinite end if it is open. */
    private record Span(double from, double to) {
        double width() {
            return to - from;
        }
    }

    private final double[] positions;
    private final String rule;

    private BinHeaders(double[] positions, String rule) {
        this.positions = positions;
        this.rule = rule;
    }

    static boolean isBin(String header) {
        return span(header).isPresent() || clock(header).isPresent();
    }

    /** Whether these are two or more numbers that rise. */
    static boolean ascend(List<String> cells) {
        return cells.size() > 1
                && IntStream.range(1, cells.size()).allMatch(k -> number(cells.get(k)) > number(cells.get(k - 1)));
    }

    /** A number with either decimal mark, the point if both fit; NaN if it is none. */
    static double number(String text) {
        if (text.matches("(?i)[-+]?inf")) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return Numbers.parse(text, Numbers.evidence(text).orElse(Decimal.POINT));
    }

    static BinHeaders of(List<String> headers) {
        BinHeaders bins = areTimes(headers) ? times(headers) : ranges(headers);
        if (Arrays.stream(bins.positions).distinct().count() < headers.size()
                || !Arrays.stream(bins.positions).allMatch(Double::isFinite)) {
            throw new InvalidInputException(
                    "the headers do not give each bin a finite position of its own; correct them, or give --positions unit");
        }
        return bins;
    }

    /** The hours at the positions 0 and 1 if the headers are times of day, which must be evenly spaced to lie on [0, 1]. */
    static List<Double> clockHours(List<String> headers, boolean onUnitInterval) {
        if (!areTimes(headers)) {
            return List.of();
        }
        if (!onUnitInterval) {
            return List.of(0.0, 1.0);
        }
        double[] middles = headers.stream()
                .map(header -> clock(header).orElseThrow())
                .mapToDouble(span -> span.from() + span.width() / 2)
                .toArray();
        long[] steps = IntStream.range(1, middles.length)
                .mapToLong(bin -> Math.floorMod(Math.round(3600 * (middles[bin] - middles[bin - 1])), 24 * 3600L))
                .distinct()
                .toArray();
        return steps.length == 1 && steps[0] > 0
                ? List.of(middles[0], middles[0] + (double) steps[0] / 3600 * (middles.length - 1))
                : List.of();
    }

    double[] positions() {
        return positions;
    }

    String explanation() {
        return "at " + rule + ": "
                + IntStream.range(0, positions.length)
                        .mapToObj(bin -> bin < 3 || bin == positions.length - 1
                                ? new BigDecimal(positions[bin], new MathContext(10))
                                        .stripTrailingZeros()
                                        .toPlainString()
                                : bin == 3 ? "..." : "")
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(", "));
    }

    /** Four digits are a time if some have a leading zero, or if only that reading makes the bins equally wide. */
    private static boolean areTimes(List<String> headers) {
        if (!headers.stream().allMatch(header -> clock(header).isPresent())) {
            return false;
        }
        return headers.stream()
                        .anyMatch(
                                header -> header.startsWith("0") || span(header).isEmpty())
                || (widths(headers, BinHeaders::clock) == 1 && widths(headers, BinHeaders::span) > 1);
    }

    private static long widths(List<String> headers, Function<String, Optional<Span>> reading) {
        return headers.stream()
                .map(header ->
                        Math.round(3600 * reading.apply(header).orElseThrow().width()))
                .distinct()
                .count();
    }

    private static BinHeaders times(List<String> headers) {
        double[] positions = new double[headers.size()];
        double day = 0;
        double previous = Double.NEGATIVE_INFINITY;
        for (int bin = 0; bin < positions.length; bin++) {
            Span span = clock(headers.get(bin)).orElseThrow();
            day += span.from() < previous ? HOURS : 0;
            if (day > HOURS) {
                throw new InvalidInputException("the times in the header fall back again at '" + headers.get(bin)
                        + "'; put the columns in order, or give --positions unit");
            }
            previous = span.from();
            positions[bin] = day + span.from() + span.width() / 2;
        }
        return new BinHeaders(positions, "their middle in hours" + (day > 0 ? ", counted on past midnight" : ""));
    }

    private static BinHeaders ranges(List<String> headers) {
        List<Span> spans = headers.stream()
                .map(
                        header -> span(header)
                                .orElseThrow(
                                        () -> new InvalidInputException(
                                                "column '" + header
                                                        + "': the header is not a number, range or time like the others; give --positions unit to space the bins evenly, or --bins FIRST..LAST")))
                .toList();
        double[] positions = new double[spans.size()];
        for (int bin = 0; bin < positions.length; bin++) {
            Span span = spans.get(bin);
            double neighbour = spans.size() == 1
                    ? Double.NaN
                    : spans.get(bin == 0 ? 1 : bin - 1).width();
            positions[bin] = Double.isInfinite(span.to())
                    ? span.from() + neighbour / 2
                    : Double.isInfinite(span.from())
                            ? span.to() - (neighbour > 0 ? neighbour : 1) / 2
                            : span.from() + span.width() / 2;
        }
        boolean open = spans.stream().anyMatch(span -> Double.isInfinite(span.width()));
        return new BinHeaders(
                positions,
                spans.stream().allMatch(span -> span.width() == 0)
                        ? "their headers"
                        : "their midpoints" + (open ? ", an open bin being as wide as its neighbour" : ""));
    }

    private static Optional<Span> span(String header) {
        double[] ends = {number(header), number(header)};
        for (Pattern pattern : List.of(RANGE, INTERVAL, UPWARD, DOWNWARD)) {
            Matcher matcher = pattern.matcher(header);
            if (Double.isNaN(ends[0]) && matcher.matches()) {
                double[] found = IntStream.rangeClosed(1, matcher.groupCount())
                        .mapToObj(matcher::group)
                        .filter(Objects::nonNull)
                        .mapToDouble(BinHeaders::number)
                        .toArray();
                ends = found.length == 2
                        ? found
                        : pattern.equals(UPWARD)
                                ? new double[] {found[0], Double.POSITIVE_INFINITY}
                                : new double[] {Double.NEGATIVE_INFINITY, found[0]};
            }
        }
        return ends[0] <= ends[1] ? Optional.of(new Span(ends[0], ends[1])) : Optional.empty();
    }

    private static Optional<Span> clock(String header) {
        Matcher matcher = CLOCK.matcher(header);
        if (!matcher.matches()) {
            return Optional.empty();
        }
        double from = hours(matcher.group(1));
        double to = matcher.group(2) == null ? from : hours(matcher.group(2));
        return Double.isNaN(from + to) ? Optional.empty() : Optional.of(new Span(from, to < from ? to + HOURS : to));
    }

    private static double hours(String time) {
        String digits = time.replaceAll("[^\\d:]", "");
        String[] parts =
                (digits.matches("\\d{4}") ? digits.substring(0, 2) + ":" + digits.substring(2) : digits).split(":", -1);
        double hours = 0;
        for (int k = 0; k < parts.length; k++) {
            int part = Integer.parseInt(parts[k]);
            hours += part < 60 ? part / Math.pow(60, k) : Double.NaN;
        }
        String lower = time.toLowerCase(Locale.ROOT);
        if (lower.endsWith("m")) {
            return hours % 12 + (lower.endsWith("pm") ? 12 : 0);
        }
        return hours <= HOURS || time.contains(":") ? hours : Double.NaN;
    }
}
