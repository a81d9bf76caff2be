package org.huberot.io.rows;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.huberot.api.InvalidInputException;
import org.huberot.io.cell.Lists;
import org.huberot.io.source.Collected;
import org.huberot.io.source.FileFaults;
import org.huberot.io.source.MomentNames;
import org.huberot.io.source.Source;

/** JSON records as rows: an array of objects, one object to a line, or an object with one array of them. */
final class JsonRows extends Rows {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final String RECORDS =
            "write one object for each row, as to_json(orient='records') does in pandas, or save the data as CSV";
    private static final int MOST_COLUMNS = 1 << 16;

    private final Source source;
    private final Charset charset;
    /** The field of the outer object that holds the records, if they are wrapped. */
    private final Optional<String> wrapper;

    JsonRows(Source source, Collected collected) throws IOException {
        this.source = source;
        charset = Encodings.of(source, collected.options);
        wrapper = parse(JsonRows::findWrapper);
        wrapper.ifPresent(name -> collected.describe("the records in '" + name + "'"));
        // A record may leave out its missing fields, so only all of them together name the columns.
        scan(row -> true);
        if (names.isEmpty()) {
            throw new InvalidInputException("the table has no rows");
        }
    }

    private <T> T parse(FileFaults.Use<JsonParser, T> reader) throws IOException {
        try (JsonParser json = FACTORY.createParser(Encodings.open(source, charset))) {
            return reader.apply(json);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", character " + at.getColumnNr();
            String cause = e.getOriginalMessage().replaceFirst("(?s) \\(.*", "");
            throw new InvalidInputException(
                    "the JSON is damaged" + place + " (" + cause + "); correct it, or save the data as CSV", e);
        }
    }

    private static Optional<String> findWrapper(JsonParser json) throws IOException {
        List<String> lists = new ArrayList<>();
        List<String> fields = new ArrayList<>();
        boolean nested = false;
        boolean object = json.nextToken() == JsonToken.START_OBJECT;
        for (String name; object && (name = json.nextFieldName()) != null; json.skipChildren()) {
            fields.add(name);
            nested |= json.nextToken().isStructStart();
            boolean array = json.currentToken() == JsonToken.START_ARRAY;
            if (array && json.nextToken() == JsonToken.START_OBJECT) {
                lists.add(name);
            }
            while (array && json.currentToken() != JsonToken.END_ARRAY) {
                json.skipChildren().nextToken();
            }
        }
        boolean wrapped = nested && json.nextToken() == null;
        if (wrapped && lists.size() != 1) {
            throw new InvalidInputException("this JSON is not one list of records; "
                    + (MomentNames.among(fields).isEmpty() ? RECORDS : MomentNames.WHERE));
        }
        return wrapped ? Optional.of(lists.get(0)) : Optional.empty();
    }

    @Override
    protected boolean scan(Predicate<Row> test) throws IOException {
        return parse(json -> {
            if (wrapper.isPresent()) {
                for (json.nextToken(); !wrapper.get().equals(json.nextFieldName()); json.skipChildren()) {
                    json.nextToken();
                }
            }
            long number = 0;
            JsonToken end = wrapper.isPresent() ? JsonToken.END_ARRAY : null;
            for (JsonToken token; (token = json.nextToken()) != end; ) {
                if (token.isScalarValue()) {
                    throw new InvalidInputException(
                            "row " + (number + 1) + " of this JSON is not a record; " + RECORDS);
                }
                if (token == JsonToken.START_OBJECT && !test.test(fill(Row.blank(++number, names.size()), "", json))) {
                    return false;
                }
            }
            return true;
        });
    }

    /** The fields of an inner object become columns such as place.city. */
    private Row fill(Row row, String prefix, JsonParser json) throws IOException {
        for (String name; (name = json.nextFieldName()) != null; ) {
            JsonToken token = json.nextToken();
            if (token == JsonToken.START_OBJECT) {
                fill(row, prefix + name + ".", json);
            } else {
                String text = token == JsonToken.START_ARRAY ? list(json) : json.getValueAsString("");
                row.put(column(prefix.isEmpty() ? name : prefix + name), text, token.isNumeric());
            }
            if (names.size() > MOST_COLUMNS) {
                throw new InvalidInputException(
                        "the records have over " + MOST_COLUMNS + " different fields; " + RECORDS);
            }
        }
        return row;
    }

    private static String list(JsonParser json) throws IOException {
        List<String> items = new ArrayList<>();
        for (JsonToken item; (item = json.nextToken()) != JsonToken.END_ARRAY; json.skipChildren()) {
            items.add(item == JsonToken.VALUE_NULL ? "" : item.isNumeric() ? json.getText() : Lists.OTHER);
        }
        return Lists.spell(items);
    }
}
