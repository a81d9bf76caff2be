package org.huberot.io.source;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Data that a program holds in memory: named columns, or one array for each distribution. */
public final class Given {
    /** The cells of one column as text, empty where they are missing, and whether they are numbers. */
    public record Column(String name, int length, IntFunction<String> cells, boolean numeric) {}

    /** One distribution: a row-major array, the masses of its rows or none, and the value of white or 0. */
    @SuppressWarnings("ArrayRecordComponent") // Items are never compared.
    public record Item(String id, String group, int[] shape, double[] values, double[] masses, double white) {}

    public final List<Column> columns = new ArrayList<>();
    public final List<Item> items = new ArrayList<>();
}
