package org.huberot.io;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Year;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.huberot.io.source.NumberSyntax;

/** Dates as the numbers of a trend: calendar years with their fractions over a long span, and otherwise days since the first. */
record DateScale(LocalDateTime origin, boolean inYears) {
    private static final double NANOS_IN_DAY = 86_400e9;

    /** From two years on, a slope for each year reads better than one for each day. */
    private static final int LEAST_YEARS = 2;

    private static final Pattern DATE = Pattern.compile(
            "(\\d{4})-(\\d\\d)(?:-(\\d\\d)(?:[T ](\\d\\d):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?(?:Z|[-+][\\d:]+)?)?)?");

    static DateScale of(List<LocalDateTime> dates) {
        LocalDateTime first = Collections.min(dates);
        return new DateScale(
                first.toLocalDate().atStartOfDay(), !Collections.max(dates).isBefore(first.plusYears(LEAST_YEARS)));
    }

    /** A date such as 2024-01, 2024-01-31 or 2024-01-31 13:45. As everywhere in the reader, a time zone is ignored. */
    static Optional<LocalDateTime> parse(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            return Optional.empty();
        }
        IntFunction<String> part = group -> Objects.requireNonNullElse(date.group(group), group == 3 ? "1" : "0");
        IntUnaryOperator whole = group -> Integer.parseInt(part.apply(group));
        try {
            return Optional.of(LocalDateTime.of(whole.applyAsInt(1), whole.applyAsInt(2), whole.applyAsInt(3), 0, 0)
                    .plusHours(whole.applyAsInt(4))
                    .plusMinutes(whole.applyAsInt(5))
                    .plusNanos(Math.round(1e9 * Double.parseDouble(part.apply(6)))));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    String unit() {
        return inYears ? "calendar years" : "days since " + origin.toLocalDate();
    }

    double number(LocalDateTime date) {
        Duration since = Duration.between(inYears ? Year.from(date).atDay(1).atStartOfDay() : origin, date);
        double days = since.toDays() + since.minusDays(since.toDays()).toNanos() / NANOS_IN_DAY;
        return inYears ? date.getYear() + days / Year.from(date).length() : days;
    }

    /** The date of a number, to the second. One that no calendar reaches stays a number. */
    String spell(double number) {
        if (Math.abs(number) > (inYears ? 9999 : 1e6)) {
            return NumberSyntax.spell(number);
        }
        Year year = Year.of(inYears ? (int) Math.floor(number) : origin.getYear());
        double days = inYears ? (number - year.getValue()) * year.length() : number;
        LocalDateTime date = (inYears ? year.atDay(1).atStartOfDay() : origin).plusSeconds(Math.round(days * 86_400));
        return date.toString().replaceFirst("T00:00$", "");
    }
}
