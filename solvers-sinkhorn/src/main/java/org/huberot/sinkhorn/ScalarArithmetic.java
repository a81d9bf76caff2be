package org.huberot.sinkhorn;

import java.util.Arrays;

/** The plain twin of the SIMD loops: the fallback, and the reference that tests compare them with. */
final class ScalarArithmetic implements Arithmetic {
    private static final int LANES = 4;

    static double exp(double exponent) {
        return exponent < LEAST_EXPONENT ? 0 : Math.exp(exponent);
    }

    static double log(double value) {
        return Math.log(Math.max(value, Double.MIN_NORMAL));
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void exp(double[] in, double shift, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = exp(in[i] + shift);
        }
    }

    @Override
    public void log(double[] in, double shift, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = log(in[i]) + shift;
        }
    }

    @Override
    public double max(double[] values, int length) {
        double max = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < length; i++) {
            max = Math.max(max, values[i]);
        }
        return max;
    }

    @Override
    public double dot(double[] first, double[] second, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    @Override
    public void spread(
            double[] table, int rowStride, int tile, int[] runs, double[] values, double[] out, int outFrom) {
        for (int row = 0; row < TILE_ROWS; row++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int run = 0; run < runs.length; run++) {
                for (int cell = 0; cell < RUN_LENGTH; cell++) {
                    double value = values[RUN_LENGTH * run + cell];
                    int at = tile - runs[run] + (row - cell) * rowStride;
                    sum0 += value * table[at];
                    sum1 += value * table[at + 1];
                    sum2 += value * table[at + 2];
                    sum3 += value * table[at + 3];
                }
            }
            int at = outFrom + row * LANES;
            out[at] = sum0;
            out[at + 1] = sum1;
            out[at + 2] = sum2;
            out[at + 3] = sum3;
        }
    }

    @Override
    public void gather(
            double[] table, int rowStride, int run, int[] tiles, int from, int to, double[] values, double[] out) {
        Arrays.fill(out, 0);
        for (int cell = 0; cell < RUN_LENGTH; cell++) {
            double sum = 0;
            for (int tile = from; tile < to; tile++) {
                for (int row = 0; row < TILE_ROWS; row++) {
                    int at = tiles[tile] - run + (row - cell) * rowStride;
                    int slot = (tile * TILE_ROWS + row) * LANES;
                    sum += (values[slot] * table[at] + values[slot + 1] * table[at + 1])
                            + (values[slot + 2] * table[at + 2] + values[slot + 3] * table[at + 3]);
                }
            }
            out[cell * LANES] = sum;
        }
    }

    @Override
    public void convolve(double[] taps, int tap, double[] panel, int count, double[] out) {
        Arrays.fill(out, 0);
        for (int j = 0; j < count; j++) {
            for (int row = 0; row < TILE_ROWS; row++) {
                for (int lane = 0; lane < LANES; lane++) {
                    out[row * LANES + lane] += taps[tap + row - j] * panel[j * LANES + lane];
                }
            }
        }
    }
}
