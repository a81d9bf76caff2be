package org.huberot.experiments.design;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.huberot.api.Findings;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;

/**
 * What one task produced, as the run folder stores it. The names of the components are part of the folder's format.
 *
 * @param error why the task or a part of it failed; empty if nothing did
 * @param fits empty if the task failed as a whole
 * @param idleKeys the keys of the estimator's block that had no effect
 */
public record Outcome(
        String error,
        List<Fitted> fits,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<String> idleKeys) {
    /** What an error says when it is not the input's fault. */
    public static final String BUG = "a bug in huberot or in a plugin: ";

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /**
     * One fit.
     *
     * @param series the estimator's label, with the cutoff as typed if it is one of a path
     * @param center empty beyond the first replicate; else a row of coordinates and mass for each atom
     * @param predictions in the first replicate of a regression, the atoms of its prediction at each row of the {@link Transect}. The center is then the middle one
     * @param failed the labels of the metrics and analyses that failed on this fit
     * @param compared for each metric that is a squared error, the packed center that it compared; empty beyond the line
     */
    public record Fitted(
            String series,
            Map<String, String> settings,
            StoredFacts facts,
            boolean converged,
            List<Measurement> measurements,
            List<String> notes,
            List<List<Double>> center,
            List<List<Double>> curve,
            Map<String, StoredFindings> analyses,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            Map<String, String> compared,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            List<String> failed,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            List<List<List<Double>>> predictions) {
        public Fitted {
            facts = Objects.requireNonNullElseGet(facts, () -> StoredFacts.migrated(settings));
        }

        /** The cutoff, if the method has one. */
        public OptionalDouble cutoff() {
            Double cutoff = facts.cutoff();
            return cutoff == null ? OptionalDouble.empty() : OptionalDouble.of(cutoff);
        }
    }

    /** A number, NaN if undefined. {@code at} is empty, or the row of an analysis's table that it comes from. */
    public record Measurement(String metric, String at, double value) {}

    /** Findings, with NaN for an undefined cell. */
    public record StoredFindings(
            Map<String, Object> values,
            Map<String, List<String>> columns,
            Map<String, List<List<Object>>> rows,
            List<String> notes) {
        static StoredFindings of(Findings findings) {
            StoredFindings stored = new StoredFindings(
                    new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>(), findings.notes());
            UnaryOperator<Object> store = cell -> cell.equals(Findings.UNDEFINED) ? Double.NaN : cell;
            findings.values().forEach((name, value) -> stored.values.put(name, store.apply(value)));
            findings.tables().forEach((name, table) -> {
                stored.columns.put(name, table.columns());
                stored.rows.put(
                        name,
                        table.rows().stream()
                                .map(row -> row.stream().map(store).toList())
                                .toList());
            });
            return stored;
        }

        public Findings restore() {
            UnaryOperator<Object> restore = cell -> cell.equals(Double.NaN) ? Findings.UNDEFINED : cell;
            Findings findings = Findings.EMPTY;
            for (Map.Entry<String, Object> value : values.entrySet()) {
                findings = findings.with(value.getKey(), restore.apply(value.getValue()));
            }
            for (Map.Entry<String, List<String>> table : columns.entrySet()) {
                findings = findings.withTable(
                        table.getKey(),
                        table.getValue(),
                        rows.getOrDefault(table.getKey(), List.of()).stream()
                                .map(row -> row.stream().map(restore).toList())
                                .toList());
            }
            for (String note : notes) {
                findings = findings.withNote(note);
            }
            return findings;
        }
    }

    /** The values and then the masses, as doubles in Base64. */
    static String pack(LineMeasure line) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * Double.BYTES * line.size());
        bytes.asDoubleBuffer().put(line.values()).put(line.masses());
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    public static LineMeasure unpack(String packed) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(packed));
        double[][] halves = new double[2][bytes.capacity() / (2 * Double.BYTES)];
        bytes.asDoubleBuffer().get(halves[0]).get(halves[1]);
        return LineMeasure.fromHistogram(halves[0], halves[1]);
    }

    /** The outcome of a task that failed as a whole. */
    public static Outcome failure(Throwable thrown) {
        return new Outcome(reason(thrown), List.of(), List.of());
    }

    /** Why some work failed. A cancellation is no failure, and is thrown on. */
    static String reason(Throwable thrown) {
        if (thrown instanceof CancellationException cancelled) {
            throw cancelled;
        }
        if (thrown instanceof InvalidInputException refusal) {
            return refusal.markedMessage();
        }
        if (thrown instanceof OutOfMemoryError) {
            return "out of memory; " + Heap.REMEDY;
        }
        return BUG
                + thrown
                + Arrays.stream(thrown.getStackTrace())
                        .findFirst()
                        .map(frame -> " at " + frame)
                        .orElse("");
    }

    /** Whether the task or a part of it failed. */
    public boolean failed() {
        return !error.isEmpty();
    }

    public boolean converged() {
        return fits.stream().allMatch(Fitted::converged);
    }

    /** One line of ASCII. */
    public String encode() {
        try {
            return MAPPER.writeValueAsString(this);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Whether an encoded outcome is a failure, without parsing all of it. */
    public static boolean isFailure(String encoded) {
        return !encoded.startsWith("{\"error\":\"\",");
    }

    public static Outcome decode(String line) {
        try {
            return MAPPER.readValue(line, Outcome.class);
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("a stored task cannot be read: " + e.getOriginalMessage(), e);
        }
    }
}
