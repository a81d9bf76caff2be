package org.huberot.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.huberot.api.Context;

/**
 * Makes nearby atoms move alike. Atoms that each follow their own pull spread out evenly to please the projections, which smears
 * clusters. A smooth field of moves shifts and bends the clusters of the starting cloud but leaves them tighter.
 */
final class Neighbourhoods {
    /** Averaging three times over 2% of the atoms did better on cytometry than once over more, at the same cost. */
    private static final int PASSES = 3;

    /** An atom keeps what its own move has beyond this multiple of the usual difference from its neighbours', so a stray comes home. */
    private static final double EXCEPTIONAL = 4;

    /** A finer field would follow the noise, and a larger neighbourhood would only cost time. */
    private static final int MOST_NEIGHBOURS = 128;

    private static final int BATCH = 128;

    /** For each atom its nearest ones, with itself among them. */
    private final int[][] neighbours;

    /** An orthonormal basis of the linear functions of the atoms' first places. */
    private final List<double[]> linear = new ArrayList<>();

    /** The atoms have a row for each axis, and a neighbourhood is a share of them. */
    Neighbourhoods(double[][] atoms, double share, Context context) {
        int count = atoms[0].length;
        int size = (int) Math.max(1, Math.min(MOST_NEIGHBOURS, Math.round(share * count)));
        neighbours = context
                .parallel(
                        "finding neighbours",
                        (count + BATCH - 1) / BATCH,
                        (batch, inner) -> nearest(atoms, batch * BATCH, Math.min(count, (batch + 1) * BATCH), size))
                .stream()
                .flatMap(Arrays::stream)
                .toArray(int[][]::new);
        double[] constant = new double[count];
        Arrays.fill(constant, 1);
        Vectors.extend(linear, constant);
        Arrays.stream(atoms).forEach(row -> Vectors.extend(linear, row));
    }

    private static int[][] nearest(double[][] atoms, int from, int to, int size) {
        int[][] nearest = new int[to - from][];
        double[] squares = new double[atoms[0].length];
        for (int atom = from; atom < to; atom++) {
            Arrays.fill(squares, 0);
            for (double[] row : atoms) {
                addSquares(squares, row, row[atom]);
            }
            squares[atom] = -1;
            nearest[atom - from] = least(squares, size);
        }
        return nearest;
    }

    private static void addSquares(double[] squares, double[] row, double own) {
        for (int other = 0; other < squares.length; other++) {
            squares[other] += (row[other] - own) * (row[other] - own);
        }
    }

    /** The positions of the least values, by insertion into a short list that few of them ever enter. */
    private static int[] least(double[] values, int size) {
        int[] positions = new int[size];
        double[] least = new double[size];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int k = 0; k < values.length; k++) {
            if (values[k] < least[size - 1]) {
                int at = size - 1;
                for (; at > 0 && least[at - 1] > values[k]; at--) {
                    least[at] = least[at - 1];
                    positions[at] = positions[at - 1];
                }
                least[at] = values[k];
                positions[at] = k;
            }
        }
        return positions;
    }

    /**
     * The moves, with a row for each axis, averaged over the neighbourhoods. Their linear part is kept whole: in many dimensions
     * a neighbourhood is as wide as a cluster, and averaging would freeze the covariance.
     */
    double[][] smoothed(double[][] moves) {
        double[][] smooth = Arrays.stream(moves).map(this::smoothed).toArray(double[][]::new);
        double[] rough = new double[neighbours.length];
        for (int axis = 0; axis < moves.length; axis++) {
            for (int atom = 0; atom < rough.length; atom++) {
                rough[atom] += Math.pow(moves[axis][atom] - smooth[axis][atom], 2);
            }
        }
        double[] sorted = rough.clone();
        Arrays.sort(sorted);
        double limit = EXCEPTIONAL * Math.sqrt(sorted[sorted.length / 2]);
        Arrays.setAll(rough, atom -> rough[atom] > limit * limit ? 1 - limit / Math.sqrt(rough[atom]) : 0);
        for (int axis = 0; axis < moves.length; axis++) {
            for (int atom = 0; atom < rough.length; atom++) {
                smooth[axis][atom] += rough[atom] * (moves[axis][atom] - smooth[axis][atom]);
            }
        }
        return smooth;
    }

    private double[] smoothed(double[] values) {
        double[] bent = Vectors.beside(linear, values);
        double[] smooth = Vectors.beside(linear, averaged(bent));
        Vectors.add(smooth, 1, values);
        Vectors.add(smooth, -1, bent);
        return smooth;
    }

    private double[] averaged(double[] values) {
        double[] now = values;
        for (int pass = 0; pass < PASSES; pass++) {
            double[] next = new double[now.length];
            for (int atom = 0; atom < next.length; atom++) {
                double sum = 0;
                for (int neighbour : neighbours[atom]) {
                    sum += now[neighbour];
                }
                next[atom] = sum / neighbours[atom].length;
            }
            now = next;
        }
        return now;
    }
}
