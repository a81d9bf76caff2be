package org.huberot.api;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What is known about each input of a regression, or about each point at which it predicts: a table of named columns, with a row for each. A column
 * holds numbers or the labels of categories, and has no gaps. Immutable.
 *
 * <pre>{@code
 * Covariates covariates = Covariates.of("year", 1990, 2000, 2010).withLabels("sex", List.of("f", "m", "f"));
 * }</pre>
 */
public final class Covariates implements Serializable {
    private static final long serialVersionUID = 1L;

    /** It has either numbers or labels; the categories are the distinct labels with the baseline first. */
    @SuppressWarnings("ArrayRecordComponent") // Columns are never compared.
    private record Column(String name, double[] numbers, List<String> labels, List<String> categories)
            implements Serializable {}

    private final int size;
    private final Column[] columns;

    private Covariates(int size, Column... columns) {
        this.size = size;
        this.columns = columns;
    }

    /** A table with so many rows and no column yet. */
    public static Covariates none(int rows) {
        return new Covariates(rows);
    }

    /** A table with one column of numbers. It throws what {@link #with} does. */
    public static Covariates of(String name, double... numbers) {
        return none(numbers.length).with(name, numbers);
    }

    /**
     * A copy with one more column of numbers.
     *
     * @throws InvalidInputException if the name is taken, the length differs or a number is not finite
     */
    public Covariates with(String name, double... numbers) {
        for (int row = 0; row < numbers.length; row++) {
            if (!Double.isFinite(numbers[row])) {
                throw missing(name, row, Double.isNaN(numbers[row]) ? "missing" : "infinite");
            }
        }
        return with(new Column(name, numbers.clone(), List.of(), List.of()), numbers.length);
    }

    /** A copy with one more column of labels, whose categories are in alphabetical order. */
    public Covariates withLabels(String name, List<String> labels) {
        return withLabels(name, labels, labels.stream().distinct().sorted().toList());
    }

    /**
     * A copy with one more column of labels.
     *
     * @param categories the labels in their order. The first that occurs is the baseline, with which the others are compared
     * @throws InvalidInputException if the name is taken, the length differs, or a label is blank or not among the categories
     */
    public Covariates withLabels(String name, List<String> labels, List<String> categories) {
        for (int row = 0; row < labels.size(); row++) {
            if (labels.get(row).isBlank()) {
                throw missing(name, row, "missing");
            }
        }
        labels.stream()
                .distinct()
                .filter(label -> !categories.contains(label))
                .findFirst()
                .ifPresent(label -> {
                    throw Names.unknown("category of " + name, label, categories);
                });
        List<String> used = new ArrayList<>(categories.stream().distinct().toList());
        used.retainAll(labels.stream().collect(Collectors.toSet()));
        return with(new Column(name, new double[0], List.copyOf(labels), List.copyOf(used)), labels.size());
    }

    private static InvalidInputException missing(String name, int row, String flaw) {
        return new InvalidInputException("the covariate '" + name + "' is " + flaw + " in row " + (row + 1)
                + "; fill it in, or leave that row out");
    }

    private Covariates with(Column column, int length) {
        if (column.name.isBlank() || names().contains(column.name)) {
            throw new InvalidInputException(
                    "each covariate needs a name of its own, which '" + column.name + "' is not");
        }
        if (length != size) {
            throw new InvalidInputException(
                    "the covariate '" + column.name + "' has " + length + " values, but there are " + size + " rows");
        }
        Column[] more = Arrays.copyOf(columns, columns.length + 1);
        more[columns.length] = column;
        return new Covariates(size, more);
    }

    /** The number of rows. */
    public int size() {
        return size;
    }

    public List<String> names() {
        return Arrays.stream(columns).map(Column::name).toList();
    }

    /**
     * Whether a column holds numbers.
     *
     * @throws InvalidInputException if there is no such column, as do the other methods that take a name
     */
    public boolean isNumeric(String name) {
        return column(name).labels.isEmpty();
    }

    /**
     * A copy of the numbers of a column.
     *
     * @throws InvalidInputException if it holds labels
     */
    public double[] numbers(String name) {
        if (!isNumeric(name)) {
            throw new InvalidInputException("the covariate '" + name + "' must be a number, but is '"
                    + column(name).labels.get(0) + "'");
        }
        return column(name).numbers.clone();
    }

    /** The cells of a column as text, with numbers in their shortest spelling. */
    public List<String> labels(String name) {
        return isNumeric(name)
                ? Arrays.stream(column(name).numbers)
                        .mapToObj(Covariates::spell)
                        .toList()
                : column(name).labels;
    }

    /** The distinct labels of a column, the baseline first; none if it holds numbers. */
    public List<String> categories(String name) {
        return column(name).categories;
    }

    /** The rows at these positions. A position may repeat. */
    public Covariates select(int... rows) {
        Covariates selected = none(rows.length);
        for (Column column : columns) {
            selected = column.labels.isEmpty()
                    ? selected.with(
                            column.name,
                            Arrays.stream(rows)
                                    .mapToDouble(row -> column.numbers[row])
                                    .toArray())
                    : selected.withLabels(
                            column.name,
                            Arrays.stream(rows).mapToObj(column.labels::get).toList(),
                            column.categories);
        }
        return selected;
    }

    /** One row in words, such as {@code year=2000, sex=f}. */
    public String describe(int row) {
        return Arrays.stream(columns)
                .map(column -> column.name + "="
                        + (column.labels.isEmpty() ? spell(column.numbers[row]) : column.labels.get(row)))
                .collect(Collectors.joining(", "));
    }

    private static String spell(double number) {
        boolean plain = number == 0 || (Math.abs(number) >= 1e-6 && Math.abs(number) < 1e15);
        return plain ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString() : Double.toString(number);
    }

    private Column column(String name) {
        return IntStream.range(0, columns.length)
                .mapToObj(k -> columns[k])
                .filter(column -> column.name.equals(name))
                .findFirst()
                .orElseThrow(() -> Names.unknown("covariate", name, names()));
    }

    @Override
    public String toString() {
        return "Covariates[" + size + " rows of " + names() + "]";
    }
}
