package org.huberot.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.huberot.api.InvalidInputException;
import org.huberot.io.source.Given;
import org.huberot.io.source.NumberSyntax;

/**
 * Data in memory, for {@link SampleReader} to read with the options and checks that a file gets. It is either a table or a list of arrays.
 * Arrays are not copied, and must not change until they have been read.
 */
public final class Dataset {
    final String name;
    final Given given = new Given();

    /** An empty set, which messages call by this name. */
    public Dataset(String name) {
        this.name = name;
    }

    /** Adds a column of numbers, NaN where they are missing. */
    public Dataset addColumn(String column, double[] numbers) {
        return addColumn(column, numbers.length, row -> numbers[row]);
    }

    /** Adds a column whose numbers are fetched as they are read, in several passes. */
    public Dataset addColumn(String column, int rows, IntToDoubleFunction numbers) {
        IntFunction<String> cells = row -> {
            double number = numbers.applyAsDouble(row);
            return Double.isNaN(number) ? "" : NumberSyntax.spell(number);
        };
        return add(new Given.Column(column, rows, cells, true));
    }

    /** Adds a column of text, empty where it is missing. */
    public Dataset addColumn(String column, List<String> texts) {
        return add(new Given.Column(column, texts.size(), texts::get, false));
    }

    /** Marks the columns added so far as the index. They label the rows, and are data only where an option or the layout calls for them. */
    public Dataset markIndex() {
        given.index.set(0, given.columns.size());
        return this;
    }

    private Dataset add(Given.Column column) {
        if (!given.items.isEmpty()
                || (!given.columns.isEmpty() && given.columns.get(0).length() != column.length())) {
            throw new InvalidInputException(name + ": the column '" + column.name() + "' has " + column.length()
                    + " rows, which does not fit what came before it");
        }
        given.columns.add(column);
        return this;
    }

    /**
     * Adds one distribution as a row-major array: a grid, or with the layout {@code samples} its observations, one to a row. With the
     * layout {@code gaussians}, its first row is a mean and the others are a covariance.
     *
     * @param group empty if there are no groups
     * @param masses for observations, one for each; or none
     * @param white the value that {@link ReadOptions#INVERT} takes for white, or 0 for the greatest
     */
    public Dataset addArray(String id, String group, int[] shape, double[] values, double[] masses, double white) {
        requireCells(id, shape, values);
        requireMasses(id, shape, masses);
        return addArray(id, group, shape, () -> values, () -> masses, white, 1);
    }

    /**
     * Adds one distribution with its weight. Its numbers are fetched when it is read and are not kept, so the arrays need not all fit into the
     * heap beside the distributions that are made of them.
     */
    public Dataset addArray(
            String id,
            String group,
            int[] shape,
            Supplier<double[]> values,
            Supplier<double[]> masses,
            double white,
            double weight) {
        if (!given.columns.isEmpty() || shape.length == 0) {
            throw misshapen(id, shape);
        }
        given.items.add(new Given.Item(
                id,
                group,
                shape,
                () -> requireCells(id, shape, values.get()),
                () -> requireMasses(id, shape, masses.get()),
                white,
                weight));
        return this;
    }

    private double[] requireCells(String id, int[] shape, double[] values) {
        double cells = 1;
        for (int side : shape) {
            cells *= side;
        }
        if (shape.length == 0 || cells != values.length) {
            throw misshapen(id, shape);
        }
        return values;
    }

    private InvalidInputException misshapen(String id, int[] shape) {
        return new InvalidInputException(name + ": the array of '" + id + "' does not have the shape "
                + Arrays.toString(shape) + ", or stands among columns");
    }

    private double[] requireMasses(String id, int[] shape, double[] masses) {
        if (masses.length > 0 && masses.length != shape[0]) {
            throw new InvalidInputException(
                    name + ": '" + id + "' has " + shape[0] + " points but " + masses.length + " masses");
        }
        return masses;
    }

    /** Names the coordinates of the observations in the arrays. A space whose axes have names takes them by these. */
    public Dataset nameCoordinates(List<String> names) {
        given.coordinates = List.copyOf(names);
        return this;
    }
}
