package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;

/** One square of the vector that a {@link TiledKernel} multiplies, on a scale of its own. Its arrays serve product after product. */
final class SourceTile {
    private final int side;
    private final Arithmetic arithmetic;
    private final double[] values;
    private double[] spectrum = new double[0];
    private double[] runValues = new double[0];
    private int[] runs = new int[0];
    private volatile boolean hasSpectrum;
    private volatile boolean hasRunValues;

    /** The logarithm of the largest value, which is stored as exp({@link KernelBlocks#HEADROOM}). */
    double peak;

    /** The logarithm of the sum of the values. */
    double logSum;

    /** The Euclidean norm of the values as they are stored. */
    double norm;

    SourceTile(int side, Arithmetic arithmetic) {
        this.side = side;
        this.arithmetic = arithmetic;
        values = new double[side * side];
    }

    /** Takes the square's values from their logarithms. */
    void load(OccupiedSquares tiles, int tile, double[] logs, double[] ones) {
        int[] members = tiles.members[tile];
        int[] slots = tiles.slots[tile];
        if (members.length < values.length) {
            Arrays.fill(values, Double.NEGATIVE_INFINITY);
        }
        for (int k = 0; k < members.length; k++) {
            values[slots[k]] = logs[members[k]];
        }
        peak = arithmetic.max(values, values.length);
        arithmetic.exp(values, Double.isInfinite(peak) ? 0 : KernelBlocks.HEADROOM - peak, values, values.length);
        logSum = peak - KernelBlocks.HEADROOM + Math.log(arithmetic.dot(values, ones, values.length));
        norm = Math.sqrt(arithmetic.dot(values, values, values.length));
        runs = tiles.runs(tile);
        hasSpectrum = false;
        hasRunValues = false;
    }

    /** Made on first use, since many squares matter to no target. */
    double[] spectrum(TileTransform transform, double[] scratch) {
        if (!hasSpectrum) {
            synchronized (this) {
                if (!hasSpectrum) {
                    spectrum = spectrum.length == 0 ? new double[4 * values.length] : spectrum;
                    transform.forward(values, scratch, spectrum);
                    hasSpectrum = true;
                }
            }
        }
        return spectrum;
    }

    int[] runs() {
        return runs;
    }

    /** The values in the order of the runs. */
    double[] runValues() {
        if (!hasRunValues) {
            arrange();
        }
        return runValues;
    }

    private synchronized void arrange() {
        runValues = runValues.length == 0 ? new double[values.length] : runValues;
        for (int run = 0; run < runs.length && !hasRunValues; run++) {
            int top = runs[run] - runs[run] / (2 * side) * side;
            for (int cell = 0; cell < Arithmetic.RUN_LENGTH; cell++) {
                runValues[Arithmetic.RUN_LENGTH * run + cell] = values[top + cell * side];
            }
        }
        hasRunValues = true;
    }
}
