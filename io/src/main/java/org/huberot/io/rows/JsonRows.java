package org.huberot.io.rows;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Lists;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Source;
import org.jspecify.annotations.Nullable;

/** JSON records as rows: an array of objects, one object to a line, or an object with one array of them. */
final class JsonRows implements Rows {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final String RECORDS =
            "write one object for each row, as to_json(orient='records') does in pandas, or save the data as CSV";
    private static final int MOST_COLUMNS = 1 << 16;

    private final Source source;
    private final Charset charset;
    /** The field of the outer object that holds the records; null if they are not wrapped. */
    private final @Nullable String wrapper;

    private final Map<String, Integer> columns = new LinkedHashMap<>();

    JsonRows(Source source, Collected collected) throws IOException {
        this.source = source;
        Optional<String> encoding = collected.options.find(ReadOptions.ENCODING);
        charset = encoding.isPresent() ? Charset.forName(encoding.get()) : Encodings.detect(source);
        wrapper = findWrapper();
        if (wrapper != null) {
            collected.describe("the records in '" + wrapper + "'");
        }
        // A record may leave out its missing fields, so only all of them together name the columns.
        scan(row -> true);
    }

    @Override
    public Optional<List<String>> names() {
        return Optional.of(List.copyOf(columns.keySet()));
    }

    private @Nullable String findWrapper() throws IOException {
        try (JsonParser json = FACTORY.createParser(Encodings.open(source, charset))) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                return null;
            }
            List<String> lists = new ArrayList<>();
            boolean nested = false;
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String name = json.currentName();
                nested |= json.nextToken().isStructStart();
                if (json.currentToken() == JsonToken.START_ARRAY) {
                    if (json.nextToken() == JsonToken.START_OBJECT) {
                        lists.add(name);
                    }
                    while (json.currentToken() != JsonToken.END_ARRAY) {
                        json.skipChildren().nextToken();
                    }
                } else {
                    json.skipChildren();
                }
            }
            if (json.nextToken() != null || !nested) {
                return null;
            }
            if (lists.size() != 1) {
                throw new InvalidInputException("this JSON is not one list of records; " + RECORDS);
            }
            return lists.get(0);
        } catch (JsonProcessingException e) {
            throw damaged(e);
        }
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        try (JsonParser json = FACTORY.createParser(Encodings.open(source, charset))) {
            if (wrapper != null) {
                json.nextToken();
                while (!wrapper.equals(json.nextFieldName())) {
                    json.nextToken();
                    json.skipChildren();
                }
            }
            long number = 0;
            for (JsonToken token;
                    (token = json.nextToken()) != null && !(wrapper != null && token == JsonToken.END_ARRAY); ) {
                if (token == JsonToken.START_OBJECT) {
                    Row row = new Row(
                            ++number, new ArrayList<>(Collections.nCopies(columns.size(), "")), false, new BitSet());
                    fill(row, "", json);
                    if (!visitor.test(row)) {
                        return;
                    }
                } else if (token.isScalarValue()) {
                    throw new InvalidInputException(
                            "row " + (number + 1) + " of this JSON is not a record; " + RECORDS);
                }
            }
        } catch (JsonProcessingException e) {
            throw damaged(e);
        }
    }

    /** The fields of an inner object become columns such as place.city. */
    private void fill(Row row, String prefix, JsonParser json) throws IOException {
        for (String name; (name = json.nextFieldName()) != null; ) {
            JsonToken token = json.nextToken();
            if (token == JsonToken.START_OBJECT) {
                fill(row, prefix + name + ".", json);
                continue;
            }
            int column = columns.computeIfAbsent(prefix.isEmpty() ? name : prefix + name, unused -> columns.size());
            if (column >= MOST_COLUMNS) {
                throw new InvalidInputException(
                        "the records have over " + MOST_COLUMNS + " different fields; " + RECORDS);
            }
            if (column == row.cells().size()) {
                row.cells().add("");
            }
            row.cells()
                    .set(
                            column,
                            token == JsonToken.START_ARRAY
                                    ? list(json)
                                    : token == JsonToken.VALUE_NULL ? "" : json.getText());
            row.typed().set(column, token.isNumeric());
        }
    }

    private static String list(JsonParser json) throws IOException {
        List<String> items = new ArrayList<>();
        for (JsonToken item; (item = json.nextToken()) != JsonToken.END_ARRAY; json.skipChildren()) {
            items.add(item == JsonToken.VALUE_NULL ? "" : item.isNumeric() ? json.getText() : Lists.OTHER);
        }
        return Lists.spell(items);
    }

    private static InvalidInputException damaged(JsonProcessingException e) {
        return new InvalidInputException(
                "the JSON is damaged"
                        + (e.getLocation() == null
                                ? ""
                                : " at line " + e.getLocation().getLineNr() + ", character "
                                        + e.getLocation().getColumnNr())
                        + " (" + e.getOriginalMessage().replaceFirst("(?s) \\(.*", "")
                        + "); correct it, or save the data as CSV",
                e);
    }
}
