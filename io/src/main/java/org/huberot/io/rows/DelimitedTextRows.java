package org.huberot.io.rows;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Delimiter;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.KnownFormats;
import org.huberot.io.source.Source;

/** The rows of a delimited text file. */
final class DelimitedTextRows implements Rows {
    private static final int MOST_COLUMNS = 1 << 20;
    private static final int HEAD_CHARACTERS = 1 << 16;
    private static final int HEAD_LINES = 100;
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[,;]*");

    private static final Pattern JOINED_KEYS = Pattern.compile("\\w++(?:,\\w++)++\\\\\\w+ ?\t");

    private final Source source;
    private final Charset charset;
    private final boolean comments;
    private final boolean hasSepLine;
    private final boolean hasJoinedKeys;
    private final Delimiter delimiter;

    DelimitedTextRows(Source source, Collected collected) throws IOException {
        this.source = source;
        Settings options = collected.options;
        Optional<String> encoding = options.find(ReadOptions.ENCODING);
        charset = encoding.isPresent() ? Charset.forName(encoding.get()) : Encodings.detect(source);
        if (encoding.isEmpty() && charset.equals(Encodings.WINDOWS)) {
            collected.describe("text taken as Windows-1252, which --encoding changes");
        }
        comments = !options.get(ReadOptions.NO_COMMENTS);
        List<String> head = head();
        Matcher sepLine = SEP_LINE.matcher(head.isEmpty() ? "" : head.get(0));
        hasSepLine = sepLine.matches();
        hasJoinedKeys = !head.isEmpty() && JOINED_KEYS.matcher(head.get(0)).lookingAt();
        delimiter = options.find(ReadOptions.DELIMITER)
                .or(() -> Arrays.stream(Delimiter.values())
                        .filter(named -> hasSepLine && sepLine.group(1).charAt(0) == character(named))
                        .findAny())
                .orElseGet(() -> Delimiters.detect(
                        head.stream()
                                .filter(line -> !line.isBlank() && !(comments && line.startsWith("#")))
                                .toList(),
                        options));
    }

    private List<String> head() throws IOException {
        List<String> lines = new ArrayList<>();
        try (BufferedReader reader = Encodings.open(source, charset)) {
            long characters = 0;
            int data = 0;
            for (String line;
                    data < HEAD_LINES
                            && (data < 5 || characters < HEAD_CHARACTERS)
                            && (line = reader.readLine()) != null; ) {
                if (line.indexOf(0) >= 0) {
                    throw new InvalidInputException("row " + (lines.size() + 1)
                            + " holds a zero byte, so this is damaged text or an unknown format; use "
                            + KnownFormats.READABLE);
                }
                lines.add(line);
                data += line.isBlank() || (comments && line.startsWith("#")) ? 0 : 1;
                characters += line.length();
            }
        }
        if (lines.stream()
                .filter(line -> !line.isBlank())
                .findFirst()
                .filter(line -> line.matches("\\s*(\\{|\\[\\s*[\\[{]|\\[\\s*$|<[!?a-zA-Z]).*"))
                .isPresent()) {
            throw new InvalidInputException(
                    "this looks like XML, a web page or JSON without records, not a table; save the data as CSV");
        }
        return lines;
    }

    @Override
    public Settings pins() {
        return Settings.NONE.with(ReadOptions.DELIMITER, delimiter);
    }

    @Override
    public boolean mayGroupWithPoints() {
        return delimiter == Delimiter.SEMICOLON;
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        try (BufferedReader reader = Encodings.open(source, charset)) {
            if (delimiter == Delimiter.SPACE) {
                long number = 0;
                for (String line; (line = reader.readLine()) != null; ) {
                    boolean comment = comments && line.stripLeading().startsWith("#");
                    List<String> cells = split(comment ? line.stripLeading().substring(1) : line, delimiter);
                    if (!visit(new Row(++number, cells, comment, Row.UNTYPED), visitor)) {
                        return;
                    }
                }
            } else {
                scanRecords(reader, visitor);
            }
        }
    }

    private void scanRecords(Reader reader, Predicate<Row> visitor) throws IOException {
        long last = 0;
        Row held = null;
        int usual = 0;
        try (CsvReader<CsvRecord> records = parser(delimiter)
                .commentStrategy(comments ? CommentStrategy.READ : CommentStrategy.NONE)
                .build(handler(), reader)) {
            for (CsvRecord record : records) {
                last = record.getStartingLineNumber();
                List<String> cells = record.isComment() ? split(record.getField(0), delimiter) : record.getFields();
                // A record is passed on once the next one shows how many lines it took.
                if (held != null) {
                    if (last > held.number() + 1) {
                        requireOneRow(held, usual);
                    }
                    usual = held.comment() ? usual : held.cells().size();
                    if (!visit(held, visitor)) {
                        return;
                    }
                }
                held = new Row(last, hasJoinedKeys ? withKeysApart(cells) : cells, record.isComment(), Row.UNTYPED);
            }
            if (held != null) {
                requireOneRow(held, usual);
                visit(held, visitor);
            }
        } catch (CsvParseException e) {
            throw new InvalidInputException(
                    "row " + (last + 1) + " cannot be split into cells; look for a stray quotation mark ("
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage() + ")",
                    e);
        }
    }

    /** A quoted cell may span lines. But if each of them is a whole row of the table, the quotation mark is a stray one. */
    private void requireOneRow(Row row, int usual) {
        String separator = String.valueOf(character(delimiter));
        List<List<String>> lines = String.join(separator, row.cells())
                .lines()
                .map(line -> List.of(line.split(Pattern.quote(separator), -1)))
                .toList();
        int width = usual > 1 || lines.isEmpty() ? usual : lines.get(0).size();
        boolean swallowed = lines.size() > 1
                && lines.get(0).size() >= width
                && width > 1
                && lines.stream()
                        .skip(1)
                        .anyMatch(cells -> cells.size() == width
                                && cells.stream()
                                        .anyMatch(cell -> Numbers.isNumber(cell)
                                                || (cell.startsWith(" ")
                                                                == lines.get(0)
                                                                        .get(1)
                                                                        .startsWith(" ")
                                                        && Numbers.isNumber(cell.strip()))));
        if (swallowed && !row.isNote()) {
            throw new InvalidInputException("row " + row.number() + " opens a quotation mark that takes in the "
                    + (lines.size() == 2 ? "row" : (lines.size() - 1) + " rows") + " after it; close it, or remove it");
        }
    }

    /** Eurostat joins the keys of a row with commas in its first cell, and ends their names with that of the columns. */
    private static List<String> withKeysApart(List<String> cells) {
        return Stream.concat(
                        Arrays.stream(cells.get(0).replaceFirst("\\\\\\w+$", "").split(",", -1)),
                        cells.stream().skip(1))
                .toList();
    }

    private boolean visit(Row row, Predicate<Row> visitor) {
        return (hasSepLine && row.number() == 1) || visitor.test(row);
    }

    /** The cells of one line; a line that cannot be split is one cell. */
    static List<String> split(String line, Delimiter delimiter) {
        if (delimiter == Delimiter.SPACE) {
            return WORD.matcher(line)
                    .results()
                    .map(word -> word.group(word.group(1) == null ? 2 : 1))
                    .toList();
        }
        try (CsvReader<CsvRecord> records = parser(delimiter).build(handler(), line.isEmpty() ? " " : line)) {
            return records.stream().findFirst().map(CsvRecord::getFields).orElse(List.of());
        } catch (CsvParseException | IOException e) {
            return List.of(line);
        }
    }

    private static CsvReader.CsvReaderBuilder parser(Delimiter delimiter) {
        return CsvReader.builder()
                .fieldSeparator(character(delimiter))
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true);
    }

    private static CsvRecordHandler handler() {
        return CsvRecordHandler.of(builder -> builder.maxFields(MOST_COLUMNS));
    }

    private static char character(Delimiter delimiter) {
        return switch (delimiter) {
            case TAB -> '\t';
            case SEMICOLON -> ';';
            case BAR -> '|';
            case COMMA -> ',';
            case SPACE -> ' ';
            case NONE -> '\0';
        };
    }
}
