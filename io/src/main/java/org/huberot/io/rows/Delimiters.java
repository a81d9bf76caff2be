package org.huberot.io.rows;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.ReadOptions.Delimiter;

/** Splits text into cells, and picks the delimiter under which the first lines of a file look most like a table of numbers with a header. */
final class Delimiters {
    private static final int MOST_COLUMNS = 1 << 20;
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
    private static final Map<Delimiter, String> SIGNS = Map.of(
            Delimiter.TAB,
            "\t",
            Delimiter.SEMICOLON,
            ";",
            Delimiter.BAR,
            "|",
            Delimiter.COMMA,
            ",",
            Delimiter.SPACE,
            " ");

    private Delimiters() {}

    static String sign(Delimiter delimiter) {
        return SIGNS.getOrDefault(delimiter, "\0");
    }

    static Optional<Delimiter> of(String sign) {
        return SIGNS.keySet().stream().filter(each -> sign.equals(sign(each))).findAny();
    }

    static CsvReader<CsvRecord> parse(Reader text, Delimiter delimiter, boolean comments) {
        return CsvReader.builder()
                .fieldSeparator(sign(delimiter).charAt(0))
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .commentStrategy(comments ? CommentStrategy.READ : CommentStrategy.NONE)
                .build(CsvRecordHandler.of(builder -> builder.maxFields(MOST_COLUMNS)), text);
    }

    /** The cells of one line; a line that cannot be split is one cell. */
    static List<String> split(String line, Delimiter delimiter) {
        if (delimiter == Delimiter.SPACE) {
            return WORD.matcher(line)
                    .results()
                    .map(word -> word.group(word.group(1) == null ? 2 : 1))
                    .toList();
        }
        if (line.indexOf('"') < 0) {
            return List.of(line.split("\\" + (delimiter == Delimiter.NONE ? "x00" : sign(delimiter)), -1));
        }
        try (CsvReader<CsvRecord> records = parse(new StringReader(line), delimiter, false)) {
            return records.iterator().next().getFields();
        } catch (CsvParseException | IOException e) {
            return List.of(line);
        }
    }

    static Delimiter detect(List<String> lines, Settings options) {
        Map<Delimiter, Long> scores = new EnumMap<>(Delimiter.class);
        Stream.of(Delimiter.values()).forEach(candidate -> scores.put(candidate, score(lines, candidate)));
        Map.Entry<Delimiter, Long> best = Collections.max(scores.entrySet(), Map.Entry.comparingByValue());
        if (best.getValue() == 0) {
            return lines.stream().anyMatch(line -> line.contains(";")) ? Delimiter.SEMICOLON : Delimiter.COMMA;
        }
        if (best.getKey() != Delimiter.COMMA || !best.getValue().equals(scores.get(Delimiter.NONE))) {
            return best.getKey();
        }
        String example =
                lines.stream().filter(line -> line.contains(",")).findFirst().orElseThrow();
        String question = "' could be one number or several cells; give `--decimal comma` or `--delimiter comma`";
        Decimal decimal = options.find(ReadOptions.DECIMAL)
                .orElseThrow(() -> new InvalidInputException("'" + example + question));
        return decimal == Decimal.COMMA ? Delimiter.NONE : Delimiter.COMMA;
    }

    /** Counts the lines that have a number and the usual count of cells, and a header above them. */
    private static long score(List<String> lines, Delimiter delimiter) {
        List<Row> rows = lines.stream()
                .map(line -> new Row(0, split(line, delimiter), false, Row.UNTYPED))
                .toList();
        List<Row> data = new ArrayList<>(rows.stream().filter(Row::hasNumber).toList());
        int usual = Row.commonest(data.stream().map(row -> row.cells().size()));
        data.removeIf(row -> row.cells().size() != usual);
        Stream<String> words = delimiter == Delimiter.SPACE ? data.stream().flatMap(Row::filled) : Stream.empty();
        if (usual < (delimiter == Delimiter.NONE ? 1 : 2)
                || words.anyMatch(cell -> cell.endsWith(",") || cell.endsWith(";"))) {
            return 0;
        }
        int above = rows.indexOf(data.get(0)) - 1;
        boolean header = above >= 0 && rows.get(above).cells().size() == usual;
        return data.size()
                + (header && (delimiter != Delimiter.NONE || !lines.get(above).contains(",")) ? 1L : 0L);
    }
}
