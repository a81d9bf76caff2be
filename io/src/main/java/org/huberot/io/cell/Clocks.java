package org.huberot.io.cell;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.io.ReadOptions.Decimal;

/** Times of day as bins, in hours. */
public final class Clocks {
    private static final String TIME =
            "(\\d{1,3}:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?\\s*(?:[ap]m)?|\\d{1,2}\\s*[ap]m|\\d{4})";
    private static final Pattern CLOCK =
            Pattern.compile("(?i)" + TIME + "(?:\\s*(?:-|\u2013|\u2014|to)\\s*" + TIME + ")?");
    public static final int HOURS = 24;

    private Clocks() {}

    static Optional<Bin> parse(String label) {
        Matcher matcher = CLOCK.matcher(label);
        if (!matcher.matches()) {
            return Optional.empty();
        }
        double from = hours(matcher.group(1));
        double to = matcher.group(2) == null ? from : hours(matcher.group(2));
        return Double.isNaN(from + to)
                ? Optional.empty()
                : Optional.of(new Bin(from, to < from ? to + HOURS : to, to == from ? 0 : 1.0 / 60, false, ""));
    }

    /** Four digits are a time if some have a leading zero, or if only that reading makes the bins equally wide. */
    public static boolean areTimes(List<String> labels) {
        if (labels.isEmpty() || !labels.stream().allMatch(label -> parse(label).isPresent())) {
            return false;
        }
        Function<String, Optional<Bin>> asNumbers = label ->
                label.matches("[\\d\\s\u2013\u2014to-]+") ? BinLabel.parse(label, Decimal.POINT) : Optional.empty();
        return labels.stream()
                        .anyMatch(label ->
                                label.startsWith("0") || asNumbers.apply(label).isEmpty())
                || (widths(labels, Clocks::parse) == 1 && widths(labels, asNumbers) > 1);
    }

    private static long widths(List<String> labels, Function<String, Optional<Bin>> reading) {
        return labels.stream()
                .map(label -> reading.apply(label).orElseThrow())
                .map(bin -> Math.round(3600 * (bin.to() - bin.from())))
                .distinct()
                .count();
    }

    /** The bins of times, with those before the start of the day counted on past 24. */
    public static List<Bin> bins(List<String> labels, double dayStart) {
        return labels.stream()
                .map(label -> parse(label).orElseThrow())
                .map(bin -> bin.from() < dayStart
                        ? new Bin(bin.from() + HOURS, bin.to() + HOURS, bin.step(), false, "")
                        : bin)
                .toList();
    }

    /** The hour after the one long pause among these times, if there is one; 0 if that pause holds midnight. */
    public static Optional<Double> startAfterPause(List<String> labels) {
        List<Double> hours =
                bins(labels, 0).stream().map(Bin::from).distinct().sorted().toList();
        double[] pauses = new double[hours.size()];
        Arrays.setAll(pauses, k -> hours.get(k) - (k > 0 ? hours.get(k - 1) : hours.get(pauses.length - 1) - HOURS));
        if (pauses[0] <= 0 || pauses.length < 3) {
            return pauses[0] <= 0 ? Optional.of(0.0) : Optional.empty();
        }
        List<Integer> longest = Levels.order(pauses).skip(pauses.length - 2L).toList();
        int after = longest.get(1);
        return Optional.of(after == 0 ? 0 : hours.get(after)).filter(any -> pauses[after] > 2 * pauses[longest.get(0)]);
    }

    /** The first of these times if they run in order through midnight; otherwise 0. */
    public static double startByOrder(List<String> labels) {
        List<Bin> bins = bins(labels, 0);
        long falls = IntStream.range(1, bins.size())
                .filter(k -> bins.get(k).from() < bins.get(k - 1).from())
                .count();
        return falls == 1 && bins.get(bins.size() - 1).from() <= bins.get(0).from()
                ? bins.get(0).from()
                : 0;
    }

    /** The hours at the positions 0 and 1 when evenly spaced times are laid over [0, 1]; empty if they are uneven. */
    public static List<Double> overUnitInterval(List<String> labels) {
        double[] middles = labels.stream()
                .map(label -> parse(label).orElseThrow())
                .mapToDouble(bin -> bin.from() + (bin.to() - bin.from()) / 2)
                .toArray();
        long[] steps = IntStream.range(1, middles.length)
                .mapToLong(bin -> Math.floorMod(Math.round(3600 * (middles[bin] - middles[bin - 1])), 24 * 3600L))
                .distinct()
                .toArray();
        return steps.length == 1 && steps[0] > 0
                ? List.of(middles[0], middles[0] + (double) steps[0] / 3600 * (middles.length - 1))
                : List.of();
    }

    private static double hours(String time) {
        String digits = time.replaceAll("[^\\d:.]", "");
        String[] parts =
                (digits.matches("\\d{4}") ? digits.substring(0, 2) + ":" + digits.substring(2) : digits).split(":", -1);
        double hours = 0;
        for (int k = 0; k < parts.length; k++) {
            double part = Double.parseDouble(parts[k]);
            hours += part < 60 || k == 0 ? part / Math.pow(60, k) : Double.NaN;
        }
        String lower = time.toLowerCase(Locale.ROOT);
        if (lower.endsWith("m")) {
            return hours % 12 + (lower.endsWith("pm") ? 12 : 0);
        }
        return hours <= HOURS || time.contains(":") ? hours : Double.NaN;
    }
}
