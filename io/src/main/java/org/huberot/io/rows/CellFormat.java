package org.huberot.io.rows;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Pattern;
import org.huberot.io.cell.Numbers;
import org.jspecify.annotations.Nullable;

/** How a workbook's number format shows a number: as a date, a time, an id with leading zeros, or plainly. */
record CellFormat(Kind kind, int leastDigits) {
    enum Kind {
        NUMBER,
        DATE,
        TIME
    }

    static final CellFormat PLAIN = new CellFormat(Kind.NUMBER, 0);
    /** Quoted text, escaped and padding characters, and brackets other than those of elapsed time. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

    private static final long DAY = 86_400_000;

    /** The format with this number, whose code is null if it is built in (ECMA-376, part 1, 18.8.30). */
    static CellFormat of(int id, @Nullable String code) {
        if (code == null) {
            boolean time = (id >= 18 && id <= 21) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47);
            boolean date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
            return time ? new CellFormat(Kind.TIME, 0) : date ? new CellFormat(Kind.DATE, 0) : PLAIN;
        }
        String letters =
                LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("").split(";", -1)[0];
        // A unit may be written without quotes, but no date has a place for an optional or whole digit.
        if (letters.replaceFirst("s]?[.,]0+", "s").matches(".*[0#?].*")) {
            return new CellFormat(Kind.NUMBER, letters.matches("00+") ? letters.length() : 0);
        }
        boolean time = letters.matches(".*([hs]|\\[m).*");
        boolean date = letters.matches(".*[dy].*") || (!time && letters.contains("m"));
        return new CellFormat(date ? Kind.DATE : time ? Kind.TIME : Kind.NUMBER, 0);
    }

    /** The text of a stored number. Dates and times keep their seconds, to the millisecond. */
    String spell(String stored, boolean from1904) {
        double serial = Numbers.parsePlain(stored);
        if (kind == Kind.NUMBER || !(serial >= 0 && serial < 3e6)) {
            String text = stored.replaceFirst("\\.0*$", "");
            return text.matches("\\d+")
                    ? "0".repeat(Math.max(0, leastDigits - text.length())) + text
                    : text.length() > 15 && Double.isFinite(serial)
                            ? BigDecimal.valueOf(serial).stripTrailingZeros().toPlainString()
                            : text;
        }
        long millis = Math.round(serial * DAY);
        if (kind == Kind.TIME && serial < 10_000) {
            String clock = LocalTime.ofNanoOfDay(millis % 3_600_000 * 1_000_000).toString();
            return (millis < 36_000_000 ? "0" : "") + millis / 3_600_000 + clock.substring(2);
        }
        // The calendar of 1900 counts a 29 February that never was.
        LocalDate origin = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 60 ? 31 : 30);
        return spell(origin.atStartOfDay().plus(Duration.ofMillis(millis)));
    }

    static String spell(LocalDateTime moment) {
        return moment.toString().replaceFirst("T00:00$", "");
    }
}
