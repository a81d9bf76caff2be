package org.huberot.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.huberot.experiments.Json;

/** The matrices of one reply, which may hold millions of numbers. They follow its line as raw bytes if the caller can read those. */
final class Matrices {
    private final boolean raw;
    private final List<double[]> following = new ArrayList<>();
    private long count;

    Matrices(boolean raw) {
        this.raw = raw;
    }

    /**
     * A matrix row by row, either as {@link Packed} {@code values} or as the {@code start} and {@code end} of its numbers. If all are the
     * same, that one is sent.
     *
     * @param triangle whether the rows end before the diagonal, and stand for a symmetric matrix with zeros there
     */
    Json add(double[][] rows, boolean triangle) {
        Json json = new Json().put("triangle", triangle);
        double[] last = rows.length == 0 ? new double[0] : rows[rows.length - 1];
        double any = last.length == 0 ? 0 : last[0];
        if (Arrays.stream(rows).allMatch(row -> isAll(row, any))) {
            return json.put("values", Packed.of(new double[] {any}));
        }
        if (!raw) {
            return json.put("values", Packed.joined(rows));
        }
        json.put("start", count);
        for (double[] row : rows) {
            following.add(row);
            count += row.length;
        }
        return json.put("end", count);
    }

    private static boolean isAll(double[] row, double value) {
        for (double entry : row) {
            if (entry != value) {
                return false;
            }
        }
        return true;
    }

    /** The rows that follow the reply. */
    List<double[]> following() {
        return following;
    }
}
