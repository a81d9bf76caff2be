package org.huberot.experiments;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.huberot.api.Findings;
import org.huberot.api.Mentions;

/** A JSON object under construction. Infinite numbers become {@code "inf"}, and undefined findings {@code null}. */
public final class Json {
    private static final JsonFactory FACTORY =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    /** A number or boolean that is written exactly as it is spelt. */
    public record Literal(String text) {}

    /** A note or warning, whose {@link Mentions} are spelt when it is written. */
    private record Message(String marked) {}

    private final Map<String, Object> fields = new LinkedHashMap<>();

    /** Adds text, a number, a boolean, another object, a map, or a list or array of those. */
    public Json put(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    /** The values of some findings, the columns of their first table, and their other tables by name. */
    public Json put(Findings findings) {
        fields.putAll(findings.values());
        boolean first = true;
        for (Map.Entry<String, Findings.Table> table : findings.tables().entrySet()) {
            Json columns = first ? this : new Json();
            table.getValue()
                    .columns()
                    .forEach(column -> columns.put(column, table.getValue().column(column)));
            if (!first) {
                put(table.getKey(), columns);
            }
            first = false;
        }
        return put("converged", findings.converged()).putMessages("notes", findings.notes());
    }

    /** Adds a list of notes or warnings. */
    public Json putMessages(String name, List<String> messages) {
        return put(name, messages.stream().map(Message::new).toList());
    }

    /** A fact as a cell, which is undefined if it is absent. */
    public static Object cell(Optional<?> fact) {
        return fact.isPresent() ? fact.get() : Findings.UNDEFINED;
    }

    /** The same for a number. */
    public static Object cell(OptionalDouble fact) {
        return fact.isPresent() ? fact.getAsDouble() : Findings.UNDEFINED;
    }

    /** The object on one line. */
    public String compact() {
        return compact(Mentions::plain);
    }

    /** The same with the options in its messages spelt in another way than on the command line. */
    public String compact(UnaryOperator<String> spelling) {
        return text(false, spelling);
    }

    /** The object indented, with a final line break. */
    public String pretty() {
        return text(true, Mentions::plain) + "\n";
    }

    private String text(boolean pretty, UnaryOperator<String> spelling) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            write(
                    pretty
                            ? out.setPrettyPrinter(
                                    new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
                            : out,
                    this,
                    spelling);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(JsonGenerator out, Object value, UnaryOperator<String> spelling) throws IOException {
        if (value instanceof Json object) {
            write(out, object.fields, spelling);
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> field : map.entrySet()) {
                out.writeFieldName(String.valueOf(field.getKey()));
                write(out, field.getValue(), spelling);
            }
            out.writeEndObject();
        } else if (value instanceof Message message) {
            out.writeString(spelling.apply(message.marked()));
        } else if (value instanceof Literal literal) {
            out.writeRawValue(literal.text());
        } else if (value instanceof double[] numbers) {
            out.writeStartArray();
            for (double number : numbers) {
                // Java 17's own spelling is several times slower, which shows when there is a number for each input.
                write(
                        out,
                        Double.isFinite(number) ? new Literal(NumberOutput.toString(number, true)) : number,
                        spelling);
            }
            out.writeEndArray();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(out, item, spelling);
            }
            out.writeEndArray();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            if (number.isNaN()) {
                throw new IllegalStateException("a result is NaN");
            }
            out.writeString(number > 0 ? "inf" : "-inf");
        } else {
            out.writeObject(value.equals(Findings.UNDEFINED) ? null : value);
        }
    }
}
