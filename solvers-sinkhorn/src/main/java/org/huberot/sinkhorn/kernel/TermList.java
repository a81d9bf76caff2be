package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.jspecify.annotations.Nullable;

/** A sparse matrix that is filled one row at a time, in any order of the rows. Its arrays serve one filling after another. */
final class TermList implements TermSearch.Rows {
    /** A weight for each pair of a row and a column. */
    interface Weights {
        double of(int row, int column);
    }

    private final Arithmetic arithmetic;
    private final int mostEntries;
    private int[] rows = new int[0];
    private int[] ends = new int[0];
    private int[] columns = new int[0];
    private double[] entries = new double[0];
    private int rowCount;
    private int count;

    /** The work of the search that filled the list, in products with one entry. */
    long effort;

    TermList(int mostEntries, Arithmetic arithmetic) {
        this.mostEntries = mostEntries;
        this.arithmetic = arithmetic;
    }

    int size() {
        return count;
    }

    void clear() {
        rowCount = 0;
        count = 0;
        effort = 0;
    }

    @Override
    public void charge(long work) {
        effort += work;
    }

    @Override
    public boolean add(int row, double[] excesses, int length, double level, double depth, int @Nullable [] names) {
        if (count + length > entries.length) {
            if (count > mostEntries) {
                return false;
            }
            columns = Arrays.copyOf(columns, count + count / 2 + length);
            entries = Arrays.copyOf(entries, columns.length);
        }
        if (rowCount == rows.length) {
            rows = Arrays.copyOf(rows, 2 * rowCount + 1);
            ends = Arrays.copyOf(ends, rows.length);
        }
        int end = arithmetic.select(excesses, length, level + depth, columns, count);
        for (int entry = count; entry < end; entry++) {
            int index = columns[entry];
            entries[entry] = level - excesses[index];
            columns[entry] = names == null ? index : names[index];
        }
        count = end;
        rows[rowCount] = row;
        ends[rowCount++] = end;
        return true;
    }

    /** Turns each entry into exp(entry / ε). */
    void exponentiate(double epsilon) {
        for (int entry = 0; entry < count; entry++) {
            entries[entry] /= epsilon;
        }
        arithmetic.exp(entries, 0, entries, count);
    }

    /** Writes the product with a vector. */
    void times(double[] vector, double[] out) {
        for (int row = 0, from = 0; row < rowCount; from = ends[row++]) {
            out[rows[row]] = dot(vector, from, ends[row]);
        }
    }

    /** Two sums, so that no addition waits for the one before. */
    private double dot(double[] vector, int from, int to) {
        double even = 0;
        double odd = 0;
        for (int entry = from; entry < to - 1; entry += 2) {
            even += entries[entry] * vector[columns[entry]];
            odd += entries[entry + 1] * vector[columns[entry + 1]];
        }
        return (to - from) % 2 == 0 ? even + odd : even + odd + entries[to - 1] * vector[columns[to - 1]];
    }

    /** Writes the product of the transpose with a vector. */
    void transposeTimes(double[] vector, double[] out) {
        Arrays.fill(out, 0);
        for (int row = 0, from = 0; row < rowCount; from = ends[row++]) {
            double factor = vector[rows[row]];
            for (int entry = from; entry < ends[row]; entry++) {
                out[columns[entry]] += entries[entry] * factor;
            }
        }
    }

    /** Writes the product with a vector, with each entry weighted. */
    void weightedTimes(Weights weights, double[] vector, double[] out) {
        for (int row = 0, from = 0; row < rowCount; from = ends[row++]) {
            double sum = 0;
            for (int entry = from; entry < ends[row]; entry++) {
                sum += weights.of(rows[row], columns[entry]) * entries[entry] * vector[columns[entry]];
            }
            out[rows[row]] = sum;
        }
    }
}
