package org.huberot.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The outcome of an {@link Analysis}: named values and tables, from which the terminal, JSON and reports are all made.
 *
 * <p>A value or cell is a number, a boolean, text or {@link #UNDEFINED}; never NaN. Immutable.
 */
public final class Findings {
    /** Stands where a quantity does not exist. It is {@code null} in JSON. */
    public static final Object UNDEFINED = Undefined.INSTANCE;

    /** No values, no tables, and converged. */
    public static final Findings EMPTY = new Findings(Map.of(), Map.of(), List.of(), true);

    private enum Undefined {
        INSTANCE;

        @Override
        public String toString() {
            return "undefined";
        }
    }

    /**
     * Rows under named columns.
     *
     * @param columns the names, in camel case as JSON has them
     * @param rows one cell for each column
     */
    public record Table(List<String> columns, List<List<Object>> rows) {
        public Table {
            columns = List.copyOf(columns);
            rows = rows.stream().map(List::copyOf).toList();
            for (List<Object> row : rows) {
                if (row.size() != columns.size()) {
                    throw new IllegalArgumentException("the row " + row + " does not fit the columns " + columns);
                }
                row.forEach(Findings::requireCell);
            }
        }

        /** The cells of one column. */
        public List<Object> column(String name) {
            int index = columns.indexOf(name);
            if (index < 0) {
                throw Names.unknown("column", name, columns);
            }
            return rows.stream().map(row -> row.get(index)).toList();
        }

        /** The cells of a column of numbers, all of which must be defined. */
        public double[] numbers(String name) {
            return column(name).stream()
                    .mapToDouble(cell -> asNumber(name, cell))
                    .toArray();
        }
    }

    private final Map<String, Object> values;
    private final Map<String, Table> tables;
    private final List<String> notes;
    private final boolean converged;

    private Findings(Map<String, Object> values, Map<String, Table> tables, List<String> notes, boolean converged) {
        this.values = values;
        this.tables = tables;
        this.notes = notes;
        this.converged = converged;
    }

    /** A copy with one more value. */
    public Findings with(String name, Object value) {
        requireCell(value);
        return new Findings(put(values, name, value), tables, notes, converged);
    }

    /** A copy with one more table. The columns of the first table are top-level fields in JSON. */
    public Findings withTable(String name, List<String> columns, List<List<Object>> rows) {
        return new Findings(values, put(tables, name, new Table(columns, rows)), notes, converged);
    }

    /** A copy with one more sentence for the reader. */
    public Findings withNote(String note) {
        return new Findings(
                values,
                tables,
                Stream.concat(notes.stream(), Stream.of(note)).distinct().toList(),
                converged);
    }

    /** A copy that is marked unconverged unless this computation converged too. */
    public Findings andConverged(boolean also) {
        return new Findings(values, tables, notes, converged && also);
    }

    /** Findings that begin with what was fitted: the estimator, its cost, any cutoff, solver and ε, its caveats and whether it converged. */
    public static Findings about(Barycenter fit) {
        Facts facts = fit.facts();
        Findings findings = EMPTY.with(
                        "estimator", facts.estimator().<Object>map(name -> name).orElse(UNDEFINED))
                .with("cost", facts.cost().<Object>map(name -> name).orElse(UNDEFINED))
                .andConverged(fit.converged());
        for (String warning : fit.warnings()) {
            findings = findings.withNote(warning);
        }
        findings = facts.cutoff().isPresent()
                ? findings.with("cutoff", facts.cutoff().getAsDouble())
                : findings;
        findings = facts.solver().isPresent()
                ? findings.with("solver", facts.solver().get())
                : findings;
        return facts.epsilon().isPresent()
                ? findings.with("epsilon", facts.epsilon().getAsDouble())
                : findings;
    }

    /** The values, in the order in which they were added. */
    public Map<String, Object> values() {
        return values;
    }

    /** A value that must be a defined number. */
    public double number(String name) {
        return asNumber(name, lookUp(values, "value", name));
    }

    /** The tables, in the order in which they were added. */
    public Map<String, Table> tables() {
        return tables;
    }

    public Table table(String name) {
        return lookUp(tables, "table", name);
    }

    public List<String> notes() {
        return notes;
    }

    /** Whether every computation behind these findings converged. */
    public boolean converged() {
        return converged;
    }

    private static <T> T lookUp(Map<String, T> map, String noun, String name) {
        return Optional.ofNullable(map.get(name)).orElseThrow(() -> Names.unknown(noun, name, map.keySet()));
    }

    private static double asNumber(String name, Object cell) {
        if (cell instanceof Number number) {
            return number.doubleValue();
        }
        throw new InvalidInputException(name + " is " + cell + ", not a number");
    }

    private static <T> Map<String, T> put(Map<String, T> map, String name, T value) {
        Map<String, T> copy = new LinkedHashMap<>(map);
        copy.put(name, value);
        return Collections.unmodifiableMap(copy);
    }

    private static void requireCell(Object cell) {
        boolean valid = cell instanceof Number number
                ? !Double.isNaN(number.doubleValue())
                : cell instanceof String || cell instanceof Boolean || cell instanceof Undefined;
        if (!valid) {
            throw new IllegalArgumentException(
                    "a finding must be a number, a boolean, text or UNDEFINED, but is " + cell);
        }
    }
}
