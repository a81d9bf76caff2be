package org.huberot.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the order in time from ids that are dates or times. */
public final class TimeOrder {
    private static final String YEAR = "((?:1[89]|2[01])\\d\\d)";
    private static final String CLOCK =
            "(\\d\\d?)(?:[:h](\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?)?(?: ?(?:z|utc|[+-]\\d\\d:?\\d\\d))?";
    private static final String THEN_CLOCK = "(?:[t _]" + CLOCK + ")?";
    private static final String MONTH = "(0?[1-9]|1[0-2])";
    private static final String DAY = "(0?[1-9]|[12]\\d|3[01])";
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final Pattern MONTH_NAME = Pattern.compile(
            "\\b(" + String.join("|", MONTHS) + ")(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\b\\.?");

    /** A way to write a time, with its first groups from the most significant to the least. Any others follow in their order. */
    private record Form(Pattern pattern, List<Integer> leading) {
        Form(String pattern, Integer... leading) {
            this(Pattern.compile(pattern), List.of(leading));
        }

        Optional<double[]> read(String text) {
            Matcher found = pattern.matcher(text);
            return found.matches()
                    ? Optional.of(IntStream.range(0, found.groupCount())
                            .mapToObj(k -> found.group(k < leading.size() ? leading.get(k) : k + 1))
                            .mapToDouble(part -> part == null ? 0 : Double.parseDouble(part))
                            .toArray())
                    : Optional.empty();
        }
    }

    /** A month's name has become m and its number. */
    private static final List<Form> FORMS = List.of(
            new Form(YEAR + "(?:[-/. ]+m?" + MONTH + "(?:[-/. ]+" + DAY + THEN_CLOCK + ")?)?"),
            new Form(YEAR + "(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])?"),
            new Form(YEAR + "[-/ ]*[qwm](\\d\\d?)"),
            new Form(YEAR + "[-/–](\\d\\d|\\d{4})"),
            new Form("[qwm](\\d\\d?)[-/ ]+" + YEAR, 2, 1),
            new Form(MONTH + "[-/.]" + YEAR, 2, 1),
            new Form(DAY + "[-/. ]+m?" + MONTH + "[-/. ]+" + YEAR + THEN_CLOCK, 3, 2, 1),
            new Form("m?" + MONTH + "[-/ ]+" + DAY + "[-/, ]+" + YEAR + THEN_CLOCK, 3, 1, 2),
            new Form("(?=\\d\\d?:)" + CLOCK));

    private TimeOrder() {}

    /**
     * The place of each id in time, if all are times of one form. Where the day and the month could be either way round, the reading counts
     * under which the ids already stand in order, and otherwise none.
     */
    public static Optional<int[]> places(List<String> ids) {
        List<int[]> readings = new ArrayList<>();
        for (Form form : FORMS) {
            List<double[]> times = ids.stream()
                    .map(id -> form.read(plain(id)))
                    .takeWhile(Optional::isPresent)
                    .map(Optional::orElseThrow)
                    .toList();
            if (times.size() == ids.size()) {
                readings.add(ranks(ids.size(), Comparator.comparing(times::get, Arrays::compare)));
            }
        }
        return readings.stream().allMatch(reading -> Arrays.equals(reading, readings.get(0)))
                ? readings.stream().findFirst()
                : readings.stream()
                        .filter(reading -> IntStream.range(0, reading.length).allMatch(k -> reading[k] == k))
                        .findFirst();
    }

    private static String plain(String id) {
        return MONTH_NAME
                .matcher(id.strip().toLowerCase(Locale.ROOT))
                .replaceAll(name -> "m" + (MONTHS.indexOf(name.group(1)) + 1));
    }

    /** The rank of each position, from 0. Ties keep their order. */
    private static int[] ranks(int count, Comparator<Integer> order) {
        List<Integer> sorted = IntStream.range(0, count).boxed().sorted(order).toList();
        int[] ranks = new int[count];
        IntStream.range(0, count).forEach(rank -> ranks[sorted.get(rank)] = rank);
        return ranks;
    }
}
