package org.huberot.io.source;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Data that a program holds in memory: named columns, or one array for each distribution. */
public final class Given {
    /** The cells of one column as text, empty where they are missing, and whether they are numbers. */
    public record Column(String name, int length, IntFunction<String> cells, boolean numeric) {}

    /** One distribution: a row-major array and the masses of its rows or none, both fetched when they are read, the value of white or 0, and its weight. */
    @SuppressWarnings("ArrayRecordComponent") // Items are never compared.
    public record Item(
            String id,
            String group,
            int[] shape,
            Supplier<double[]> values,
            Supplier<double[]> masses,
            double white,
            double weight) {}

    public final List<Column> columns = new ArrayList<>();
    /** The positions of the columns that label the rows. */
    public final BitSet index = new BitSet();

    public final List<Item> items = new ArrayList<>();
    /** The names of the coordinates of the items, or none. */
    public List<String> coordinates = List.of();
}
