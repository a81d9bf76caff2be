package org.huberot.sinkhorn.arithmetic;

import java.util.Arrays;

/** The plain twin of the SIMD loops: the fallback, and the reference that tests compare them with. */
public final class ScalarArithmetic implements Arithmetic {
    private static final int LANES = 4;

    public static double exp(double exponent) {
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
    public double min(double[] values, int length) {
        double min = Double.POSITIVE_INFINITY;
        for (int i = 0; i < length; i++) {
            min = Math.min(min, values[i]);
        }
        return min;
    }

    @Override
    public int select(double[] values, int length, double limit, int[] out, int at) {
        return select(values, 0, length, limit, out, at);
    }

    static int select(double[] values, int from, int to, double limit, int[] out, int at) {
        int end = at;
        for (int i = from; i < to; i++) {
            if (values[i] <= limit) {
                out[end++] = i;
            }
        }
        return end;
    }

    @Override
    public double sum(double[] values, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += values[i];
        }
        return sum;
    }

    @Override
    public double distance(double[] first, double[] second, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += Math.abs(first[i] - second[i]);
        }
        return sum;
    }

    @Override
    public boolean areWithin(double[] first, double[] second, double limit) {
        return areWithin(first, second, 0, limit);
    }

    static boolean areWithin(double[] first, double[] second, int from, double limit) {
        for (int i = from; i < first.length; i++) {
            if (Math.abs(first[i] - second[i]) > limit) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void twoDots(float[][] rows, double[] first, double[] second, double[] out) {
        for (int row = 0; row < out.length / 2; row++) {
            float[] shared = rows[row];
            double withFirst = 0;
            double withSecond = 0;
            for (int i = 0; i < shared.length; i++) {
                withFirst += shared[i] * first[i];
                withSecond += shared[i] * second[i];
            }
            out[2 * row] = withFirst;
            out[2 * row + 1] = withSecond;
        }
    }

    @Override
    public void subtractCombination(double[] factors, float[][] rows, double[] in, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = in[i] - combination(factors, rows, i);
        }
    }

    static double combination(double[] factors, float[][] rows, int column) {
        double sum = 0;
        for (int row = 0; row < factors.length; row++) {
            sum += factors[row] * rows[row][column];
        }
        return sum;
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
            double[] table,
            int rowStride,
            int tile,
            int[] runs,
            double[] values,
            double factor,
            double[] out,
            int outFrom,
            int outStride) {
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
            int at = outFrom + row * outStride;
            out[at] += factor * sum0;
            out[at + 1] += factor * sum1;
            out[at + 2] += factor * sum2;
            out[at + 3] += factor * sum3;
        }
    }

    @Override
    public void spreadRange(
            double[] strips,
            int[] index,
            int tile,
            int[] runs,
            int from,
            int to,
            double[] values,
            double[] out,
            int outFrom,
            int outStride) {
        for (int row = 0; row < TILE_ROWS; row++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int run = from; run < to; run++) {
                int top = index[tile - runs[run]] + (row + RUN_LENGTH - 1) * STRIP_WIDTH;
                for (int cell = 0; cell < RUN_LENGTH; cell++) {
                    double value = values[RUN_LENGTH * run + cell];
                    int at = top - cell * STRIP_WIDTH;
                    sum0 += value * strips[at];
                    sum1 += value * strips[at + 1];
                    sum2 += value * strips[at + 2];
                    sum3 += value * strips[at + 3];
                }
            }
            int at = outFrom + row * outStride;
            out[at] += sum0;
            out[at + 1] += sum1;
            out[at + 2] += sum2;
            out[at + 3] += sum3;
        }
    }

    @Override
    public void gather(
            double[] strips,
            int[] index,
            int run,
            int[] tiles,
            int[] chosen,
            int from,
            int to,
            double[] values,
            double[] out) {
        Arrays.fill(out, 0);
        for (int cell = 0; cell < RUN_LENGTH; cell++) {
            double sum = 0;
            for (int k = from; k < to; k++) {
                int tile = chosen[k];
                int top = index[tiles[tile] - run] + (RUN_LENGTH - 1 - cell) * STRIP_WIDTH;
                for (int row = 0; row < TILE_ROWS; row++) {
                    int at = top + row * STRIP_WIDTH;
                    int slot = (tile * TILE_ROWS + row) * LANES;
                    sum += (values[slot] * strips[at] + values[slot + 1] * strips[at + 1])
                            + (values[slot + 2] * strips[at + 2] + values[slot + 3] * strips[at + 3]);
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

    @Override
    public void multiply(double[] left, double[] right, double[] out, int rows, int inner, int columns) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column += LANES) {
                double sum0 = 0;
                double sum1 = 0;
                double sum2 = 0;
                double sum3 = 0;
                for (int k = 0; k < inner; k++) {
                    double factor = left[row * inner + k];
                    int at = k * columns + column;
                    sum0 += factor * right[at];
                    sum1 += factor * right[at + 1];
                    sum2 += factor * right[at + 2];
                    sum3 += factor * right[at + 3];
                }
                int at = row * columns + column;
                out[at] = sum0;
                out[at + 1] = sum1;
                out[at + 2] = sum2;
                out[at + 3] = sum3;
            }
        }
    }

    @Override
    public void addSpectra(
            double factor, int mirror, double[] first, double[] second, double[] out, int side, int from, int to) {
        for (int frequency = from; frequency < to; frequency++) {
            int a = frequency / side * 4 * side + frequency % side;
            int b = a + side;
            int c = b + side;
            int d = c + side;
            double a1 = factor * first[a];
            double b1 = ((mirror & 1) == 0 ? factor : -factor) * first[b];
            double c1 = ((mirror & 2) == 0 ? factor : -factor) * first[c];
            double d1 = (mirror == 0 || mirror == 3 ? factor : -factor) * first[d];
            out[a] += a1 * second[a] - b1 * second[b] - c1 * second[c] + d1 * second[d];
            out[b] += a1 * second[b] + b1 * second[a] - c1 * second[d] - d1 * second[c];
            out[c] += a1 * second[c] + c1 * second[a] - b1 * second[d] - d1 * second[b];
            out[d] += a1 * second[d] + d1 * second[a] + b1 * second[c] + c1 * second[b];
        }
    }

    @Override
    public void multiplyPanel(
            double[] left,
            int leftFrom,
            int leftStride,
            double[] right,
            int rightFrom,
            int rightStride,
            int inner,
            double factor,
            boolean add,
            double[] out,
            int outFrom,
            int outStride) {
        for (int row = 0; row < PANEL_ROWS; row++) {
            for (int column = 0; column < 2 * LANES; column += 4) {
                double sum0 = 0;
                double sum1 = 0;
                double sum2 = 0;
                double sum3 = 0;
                for (int k = 0; k < inner; k++) {
                    double entry = left[leftFrom + row * leftStride + k];
                    int at = rightFrom + k * rightStride + column;
                    sum0 += entry * right[at];
                    sum1 += entry * right[at + 1];
                    sum2 += entry * right[at + 2];
                    sum3 += entry * right[at + 3];
                }
                int at = outFrom + row * outStride + column;
                out[at] = factor * sum0 + (add ? out[at] : 0);
                out[at + 1] = factor * sum1 + (add ? out[at + 1] : 0);
                out[at + 2] = factor * sum2 + (add ? out[at + 2] : 0);
                out[at + 3] = factor * sum3 + (add ? out[at + 3] : 0);
            }
        }
    }

    @Override
    public void sumFour(double[] in, int a, int b, int c, int d, int length, boolean add, double[] out, int outFrom) {
        for (int i = 0; i < length; i++) {
            out[outFrom + i] = (in[a + i] + in[b + i]) + (in[c + i] + in[d + i]) + (add ? out[outFrom + i] : 0);
        }
    }
}
