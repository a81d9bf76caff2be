package org.huberot.io.cell;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Dates as tables spell them, cut down to a year, month, day or hour. */
public final class Dates {
    /** How much of a date is kept, with the length of that in {@code 2024-01-31T13}. */
    public enum Part {
        YEAR(4),
        MONTH(7),
        DAY(10),
        HOUR(13);

        private final int length;

        Part(int length) {
            this.length = length;
        }
    }

    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final String TIME =
            "(?:,?[Tt\\s]+(?<hour>\\d\\d?)(?::[\\d:.,]+)?\\s*(?<half>[ap]m)?\\s*(?:z|utc|gmt|[-+][\\d:]+)?)?";
    private static final Pattern EITHER_ORDER =
            Pattern.compile("(?i)(?<month>\\d\\d?)[/-](?<day>\\d\\d?)[/-](?<year>\\d{4})" + TIME);
    private static final List<Pattern> FORMS = Stream.of(
                    "(?<year>\\d{4})(?:[-/.m](?<month>\\d\\d?)(?:[-/.d](?<day>\\d\\d?))?)?" + TIME,
                    "(?<year>(?:18|19|20|21)\\d\\d)(?<month>\\d\\d)(?:(?<day>\\d\\d)(?:t?(?<hour>\\d\\d)(?:\\d\\d){0,2}z?)?)?(?<half>)",
                    "(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4})" + TIME,
                    "(?:(?<day>\\d\\d?)[ -]?)?(?<month>[a-z]{3})[a-z]*\\.?[ -]?(?<year>\\d{4})" + TIME,
                    "(?<month>[a-z]{3})[a-z]*\\.? (?<day>\\d\\d?),? (?<year>\\d{4})" + TIME)
            .map(form -> Pattern.compile("(?i)" + form))
            .toList();
    /** Milliseconds since 1970, as pandas writes dates in JSON. */
    private static final Pattern EPOCH = Pattern.compile("[3-9]\\d{11}|\\d{13}");

    private Dates() {}

    /** Whether the day comes first, if this date can be read only one way, as 31/01/2024 can. */
    public static Optional<Boolean> showsDayFirst(String text) {
        Matcher date = EITHER_ORDER.matcher(text);
        if (!date.matches()) {
            return Optional.empty();
        }
        boolean first = Integer.parseInt(date.group("month")) > 12;
        return first == Integer.parseInt(date.group("day")) > 12 ? Optional.empty() : Optional.of(first);
    }

    /**
     * The date up to a part, such as {@code 2024-01}; empty if it is no date or lacks that part. A time zone is ignored.
     *
     * @param dayFirst asked only about dates such as 01/02/2024
     */
    public static Optional<String> cut(String text, Part part, BooleanSupplier dayFirst) {
        if (EPOCH.matcher(text).matches()) {
            return Optional.of(
                    Instant.ofEpochMilli(Long.parseLong(text)).toString().substring(0, part.length));
        }
        Matcher either = EITHER_ORDER.matcher(text);
        if (either.matches()) {
            return cut(either, part, part == Part.YEAR ? showsDayFirst(text).orElse(false) : dayFirst.getAsBoolean());
        }
        return FORMS.stream()
                .map(form -> form.matcher(text))
                .filter(Matcher::matches)
                .findFirst()
                .flatMap(date -> cut(date, part, false));
    }

    private static Optional<String> cut(Matcher date, Part part, boolean swapped) {
        String month = date.group(swapped ? "day" : "month");
        String day = date.group(swapped ? "month" : "day");
        String hour = date.group("hour");
        if ((month == null && part != Part.YEAR)
                || (day == null && part == Part.DAY)
                || (hour == null && part == Part.HOUR && day == null)) {
            return Optional.empty();
        }
        String half = Objects.requireNonNullElse(date.group("half"), "").toLowerCase(Locale.ROOT);
        int hours = hour == null ? 0 : Integer.parseInt(hour);
        try {
            LocalDate whole = LocalDate.of(
                    Integer.parseInt(date.group("year")),
                    month == null ? 1 : month(month),
                    day == null ? 1 : Integer.parseInt(day));
            int clock = half.isEmpty() ? hours : hours % 12 + (half.equals("pm") ? 12 : 0);
            return clock > 24
                    ? Optional.empty()
                    : Optional.of((whole + (clock < 10 ? "T0" : "T") + clock).substring(0, part.length));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static int month(String text) {
        return Character.isDigit(text.charAt(0))
                ? Integer.parseInt(text)
                : MONTHS.indexOf(text.toLowerCase(Locale.ROOT)) + 1;
    }
}
