package org.huberot.io.rows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What pandas and Spark note beside a Parquet schema: the index, and the whole numbers that stand for durations or periods. */
final class ParquetHints {
    private static final Pattern DURATION = Pattern.compile("(?:timedelta64|duration)\\[(s|ms|us|ns)].*");
    private static final Pattern PERIOD = Pattern.compile("period\\[\\d*([A-Za-z]+)-?(\\w*)]");
    private static final List<String> UNITS = List.of("s", "ms", "us", "ns");

    /** The stored columns that make the index. */
    final List<String> index = new ArrayList<>();
    /** The name of an index that is only described, as a range; empty if there is none or it just counts the rows. */
    String rangeName = "";

    long rangeStart;
    long rangeStep;
    /** The time zone of each column, which is UTC if it has none. */
    final Map<String, String> zones = new HashMap<>();

    private final Map<String, String> types = new HashMap<>();

    ParquetHints(Map<String, String> metadata) throws IOException {
        JsonNode pandas = new ObjectMapper().readTree(metadata.getOrDefault("pandas", "{}"));
        for (JsonNode column : pandas.path("columns")) {
            String name = column.path("field_name").asText();
            types.put(name, column.path("numpy_type").asText());
            zones.put(name, column.at("/metadata/timezone").asText("UTC"));
        }
        for (JsonNode level : pandas.path("index_columns")) {
            if (level.isTextual()) {
                index.add(level.asText());
            } else {
                rangeName = level.path("name").asText("");
                rangeStart = level.path("start").asLong();
                rangeStep = level.path("step").asLong();
            }
        }
        JsonNode spark =
                new ObjectMapper().readTree(metadata.getOrDefault("org.apache.spark.sql.parquet.row.metadata", "{}"));
        for (JsonNode field : spark.path("fields")) {
            if (field.path("type").asText().matches("interval (day|hour|minute|second).*")) {
                types.put(field.path("name").asText(), "duration[us]");
            }
        }
    }

    /** If a column holds durations, the text of each in seconds. */
    Optional<LongFunction<String>> seconds(String column) {
        Matcher duration = DURATION.matcher(types.getOrDefault(column, ""));
        if (!duration.matches()) {
            return Optional.empty();
        }
        int digits = 3 * UNITS.indexOf(duration.group(1));
        return Optional.of(
                ticks -> BigDecimal.valueOf(ticks, digits).stripTrailingZeros().toPlainString());
    }

    /** If a column holds periods, which pandas counts from 1970, the text of each. A week goes by its first day. */
    Optional<LongFunction<String>> period(String column) {
        Matcher period = PERIOD.matcher(types.getOrDefault(column, ""));
        if (!period.matches()) {
            return Optional.empty();
        }
        LocalDateTime origin = LocalDate.EPOCH.atStartOfDay();
        int lastWeekday = Math.max(0, "SUNMONTUEWEDTHUFRISAT".indexOf(period.group(2))) / 3;
        return Optional.of(count -> switch (period.group(1)) {
            case "Y", "A" -> String.valueOf(1970 + count);
            case "Q" -> (1970 + Math.floorDiv(count, 4)) + "Q" + (1 + Math.floorMod(count, 4));
            case "M" -> YearMonth.from(origin).plusMonths(count).toString();
            case "W" -> CellFormat.spell(origin.plusDays(7 * count - 10 + lastWeekday));
            case "D" -> CellFormat.spell(origin.plusDays(count));
            case "h", "H" -> origin.plusHours(count).toString();
            case "min", "T" -> origin.plusMinutes(count).toString();
            case "s", "S" -> origin.plusSeconds(count).toString();
            default -> "period " + count;
        });
    }
}
