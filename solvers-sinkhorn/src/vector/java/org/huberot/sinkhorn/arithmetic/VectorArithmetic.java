package org.huberot.sinkhorn.arithmetic;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The hot loops on the Vector API, unrolled by hand so that eight sums stay in registers.
 *
 * <p>It avoids the API's own exp, log and lane sums, whose rounding changes when the JIT compiler takes over.
 */
final class VectorArithmetic implements Arithmetic {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(Math.max(2, LANES) * Float.SIZE));

    /** Adding this leaves the nearest integer in the low bits of a double. */
    private static final double INTEGER_BITS = 0x1.8p52;

    // log 2 in two parts; the first has so few bits that its multiples are exact.
    private static final double LOG2_HIGH = 0x1.62e42fee00000p-1;
    private static final double LOG2_LOW = 0x1.a39ef35793c76p-33;
    private static final long ROOT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
    private static final long EXPONENT_BIAS = 1023;
    private static final int FRACTION_BITS = 52;

    /** This mask changes no index. It shows the compiler that adding a constant cannot overflow, so the constant goes into the load. */
    private static final int NO_OVERFLOW = Integer.MAX_VALUE >> 1;

    /** How far beyond its first entry in a table of strips a run reads. */
    private static final int LAST_OF_RUN = (TILE_ROWS + RUN_LENGTH - 2) * STRIP_WIDTH + LANES - 1;

    /** After a long loop, Java 17 can lose track of the class of a sum, and then stores it by way of an object. A cast to this prevents that. */
    private static final Class<? extends DoubleVector> EXACT =
            DoubleVector.zero(SPECIES).getClass();

    VectorArithmetic() {
        // Narrower vectors gain nothing over scalar code.
        if (LANES < (System.getProperty("os.arch").equals("aarch64") ? 2 : 4)) {
            throw new UnsupportedOperationException("the processor has neither AVX2 nor NEON");
        }
        // A strip of a table overlaps the next by no more than this.
        if (LANES > TILE_ROWS) {
            throw new UnsupportedOperationException("the processor's vectors are wider than 512 bits");
        }
    }

    private static DoubleVector splat(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    @Override
    public int lanes() {
        return LANES;
    }

    /** exp(x) = 2^n exp(r) with |r| ≤ log(2) / 2, where the Taylor series to degree 12 is exact to rounding. */
    @Override
    public void exp(double[] in, double shift, double[] out, int length) {
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            DoubleVector exponent = DoubleVector.fromArray(SPECIES, in, i).add(shift);
            DoubleVector rounded = exponent.fma(splat(1 / (LOG2_HIGH + LOG2_LOW)), splat(INTEGER_BITS));
            DoubleVector power = rounded.sub(INTEGER_BITS);
            DoubleVector rest = power.fma(splat(-LOG2_LOW), power.fma(splat(-LOG2_HIGH), exponent));
            DoubleVector series = splat(1.0 / 479001600);
            series = series.fma(rest, splat(1.0 / 39916800));
            series = series.fma(rest, splat(1.0 / 3628800));
            series = series.fma(rest, splat(1.0 / 362880));
            series = series.fma(rest, splat(1.0 / 40320));
            series = series.fma(rest, splat(1.0 / 5040));
            series = series.fma(rest, splat(1.0 / 720));
            series = series.fma(rest, splat(1.0 / 120));
            series = series.fma(rest, splat(1.0 / 24));
            series = series.fma(rest, splat(1.0 / 6));
            series = series.fma(rest, splat(1.0 / 2));
            series = series.fma(rest, splat(1)).fma(rest, splat(1));
            series.reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, FRACTION_BITS))
                    .reinterpretAsDoubles()
                    .blend(0, exponent.compare(VectorOperators.LT, LEAST_EXPONENT))
                    .intoArray(out, i);
        }
        for (; i < length; i++) {
            out[i] = ScalarArithmetic.exp(in[i] + shift);
        }
    }

    /** log(x) = n log 2 + 2 atanh((f − 1) / (f + 1)) for x = 2^n f with f between √½ and √2. */
    @Override
    public void log(double[] in, double shift, double[] out, int length) {
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            DoubleVector value = DoubleVector.fromArray(SPECIES, in, i);
            LongVector bits = value.blend(Double.MIN_NORMAL, value.compare(VectorOperators.LT, Double.MIN_NORMAL))
                    .reinterpretAsLongs()
                    .add((EXPONENT_BIAS << FRACTION_BITS) - ROOT_HALF_BITS);
            DoubleVector power = bits.lanewise(VectorOperators.LSHR, FRACTION_BITS)
                    .add(Double.doubleToRawLongBits(INTEGER_BITS) - EXPONENT_BIAS)
                    .reinterpretAsDoubles()
                    .sub(INTEGER_BITS);
            DoubleVector fraction =
                    bits.and((1L << FRACTION_BITS) - 1).add(ROOT_HALF_BITS).reinterpretAsDoubles();
            DoubleVector ratio = fraction.sub(1).div(fraction.add(1));
            DoubleVector square = ratio.mul(ratio);
            DoubleVector series = splat(2.0 / 19);
            series = series.fma(square, splat(2.0 / 17));
            series = series.fma(square, splat(2.0 / 15));
            series = series.fma(square, splat(2.0 / 13));
            series = series.fma(square, splat(2.0 / 11));
            series = series.fma(square, splat(2.0 / 9));
            series = series.fma(square, splat(2.0 / 7));
            series = series.fma(square, splat(2.0 / 5));
            series = series.fma(square, splat(2.0 / 3));
            series = series.fma(square, splat(2)).fma(ratio, power.mul(LOG2_LOW));
            power.fma(splat(LOG2_HIGH), splat(shift)).add(series).intoArray(out, i);
        }
        for (; i < length; i++) {
            out[i] = ScalarArithmetic.log(in[i]) + shift;
        }
    }

    /** Each comparison is slow to finish, so only one in four waits for the last. */
    @Override
    public double max(double[] values, int length) {
        DoubleVector largest = DoubleVector.zero(SPECIES).add(Double.NEGATIVE_INFINITY);
        int last = length - LANES;
        if (last < 0) {
            double max = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < length; i++) {
                max = Math.max(max, values[i]);
            }
            return max;
        }
        for (int i = 0; i < length; i += 4 * LANES) {
            largest = DoubleVector.fromArray(SPECIES, values, Math.min(last, i))
                    .max(DoubleVector.fromArray(SPECIES, values, Math.min(last, i + LANES)))
                    .max(DoubleVector.fromArray(SPECIES, values, Math.min(last, i + 2 * LANES)))
                    .max(DoubleVector.fromArray(SPECIES, values, Math.min(last, i + 3 * LANES)))
                    .max(largest);
        }
        return EXACT.cast(largest).reduceLanes(VectorOperators.MAX);
    }

    @Override
    public double min(double[] values, int length) {
        DoubleVector least = splat(Double.POSITIVE_INFINITY);
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            DoubleVector next = DoubleVector.fromArray(SPECIES, values, i);
            least = least.blend(next, next.compare(VectorOperators.LT, least));
        }
        double min = least.reduceLanes(VectorOperators.MIN);
        for (; i < length; i++) {
            min = Math.min(min, values[i]);
        }
        return min;
    }

    @Override
    public int select(double[] values, int length, double limit, int[] out, int at) {
        int end = at;
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            if (DoubleVector.fromArray(SPECIES, values, i)
                    .compare(VectorOperators.LE, limit)
                    .anyTrue()) {
                end = ScalarArithmetic.select(values, i, i + LANES, limit, out, end);
            }
        }
        return ScalarArithmetic.select(values, i, length, limit, out, end);
    }

    @Override
    public double sum(double[] values, int length) {
        DoubleVector sums = DoubleVector.zero(SPECIES);
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            sums = DoubleVector.fromArray(SPECIES, values, i).add(sums);
        }
        double sum = 0;
        for (double lane : sums.toArray()) {
            sum += lane;
        }
        for (; i < length; i++) {
            sum += values[i];
        }
        return sum;
    }

    @Override
    public double distance(double[] first, double[] second, int length) {
        DoubleVector sums = DoubleVector.zero(SPECIES);
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            sums = DoubleVector.fromArray(SPECIES, first, i)
                    .sub(DoubleVector.fromArray(SPECIES, second, i))
                    .abs()
                    .add(sums);
        }
        double sum = 0;
        for (double lane : sums.toArray()) {
            sum += lane;
        }
        for (; i < length; i++) {
            sum += Math.abs(first[i] - second[i]);
        }
        return sum;
    }

    @Override
    public boolean areWithin(double[] first, double[] second, double limit) {
        int i = 0;
        for (; i <= first.length - LANES; i += LANES) {
            if (DoubleVector.fromArray(SPECIES, first, i)
                    .sub(DoubleVector.fromArray(SPECIES, second, i))
                    .abs()
                    .compare(VectorOperators.GT, limit)
                    .anyTrue()) {
                return false;
            }
        }
        return ScalarArithmetic.areWithin(first, second, i, limit);
    }

    /** The floats are widened in place here and below: a method for it may be compiled alone, and then returns each vector as an object. */
    @Override
    public void twoDots(float[][] rows, double[] first, double[] second, double[] out) {
        double[] lanes = new double[2 * LANES];
        for (int row = 0; row < out.length / 2; row++) {
            float[] shared = rows[row];
            DoubleVector firstSums = DoubleVector.zero(SPECIES);
            DoubleVector secondSums = DoubleVector.zero(SPECIES);
            int i = 0;
            for (; i <= shared.length - LANES; i += LANES) {
                DoubleVector next = (DoubleVector)
                        FloatVector.fromArray(FLOATS, shared, i).convertShape(VectorOperators.F2D, SPECIES, 0);
                firstSums = next.fma(DoubleVector.fromArray(SPECIES, first, i), firstSums);
                secondSums = next.fma(DoubleVector.fromArray(SPECIES, second, i), secondSums);
            }
            firstSums.intoArray(lanes, 0);
            secondSums.intoArray(lanes, LANES);
            double withFirst = 0;
            double withSecond = 0;
            for (int lane = 0; lane < LANES; lane++) {
                withFirst += lanes[lane];
                withSecond += lanes[LANES + lane];
            }
            for (; i < shared.length; i++) {
                withFirst += shared[i] * first[i];
                withSecond += shared[i] * second[i];
            }
            out[2 * row] = withFirst;
            out[2 * row + 1] = withSecond;
        }
    }

    @Override
    public void subtractCombination(double[] factors, float[][] rows, double[] in, double[] out) {
        System.arraycopy(in, 0, out, 0, out.length);
        int whole = out.length - out.length % LANES;
        for (int row = 0; row < factors.length; row++) {
            DoubleVector factor = splat(-factors[row]);
            float[] values = rows[row];
            for (int i = 0; i < whole; i += LANES) {
                DoubleVector next = (DoubleVector)
                        FloatVector.fromArray(FLOATS, values, i).convertShape(VectorOperators.F2D, SPECIES, 0);
                next.fma(factor, DoubleVector.fromArray(SPECIES, out, i)).intoArray(out, i);
            }
        }
        for (int i = whole; i < out.length; i++) {
            out[i] -= ScalarArithmetic.combination(factors, rows, i);
        }
    }

    @Override
    public double dot(double[] first, double[] second, int length) {
        DoubleVector sums = DoubleVector.zero(SPECIES);
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            sums = DoubleVector.fromArray(SPECIES, first, i).fma(DoubleVector.fromArray(SPECIES, second, i), sums);
        }
        double sum = 0;
        for (double lane : sums.toArray()) {
            sum += lane;
        }
        for (; i < length; i++) {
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
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = DoubleVector.zero(SPECIES);
        DoubleVector sum2 = DoubleVector.zero(SPECIES);
        DoubleVector sum3 = DoubleVector.zero(SPECIES);
        DoubleVector sum4 = DoubleVector.zero(SPECIES);
        DoubleVector sum5 = DoubleVector.zero(SPECIES);
        DoubleVector sum6 = DoubleVector.zero(SPECIES);
        DoubleVector sum7 = DoubleVector.zero(SPECIES);
        for (int run = 0; run < runs.length; run++) {
            DoubleVector value0 = splat(values[RUN_LENGTH * run]);
            DoubleVector value1 = splat(values[RUN_LENGTH * run + 1]);
            DoubleVector value2 = splat(values[RUN_LENGTH * run + 2]);
            DoubleVector value3 = splat(values[RUN_LENGTH * run + 3]);
            int at = tile - runs[run] - (RUN_LENGTH - 1) * rowStride;
            DoubleVector entries = DoubleVector.fromArray(SPECIES, table, at);
            sum0 = entries.fma(value3, sum0);
            at += rowStride;
            entries = DoubleVector.fromArray(SPECIES, table, at);
            sum0 = entries.fma(value2, sum0);
            sum1 = entries.fma(value3, sum1);
            at += rowStride;
            entries = DoubleVector.fromArray(SPECIES, table, at);
            sum0 = entries.fma(value1, sum0);
            sum1 = entries.fma(value2, sum1);
            sum2 = entries.fma(value3, sum2);
            at += rowStride;
            entries = DoubleVector.fromArray(SPECIES, table, at);
            sum0 = entries.fma(value0, sum0);
            sum1 = entries.fma(value1, sum1);
            sum2 = entries.fma(value2, sum2);
            sum3 = entries.fma(value3, sum3);
            at += rowStride;
            entries = DoubleVector.fromArray(SPECIES, table, at);
            sum1 = entries.fma(value0, sum1);
            sum2 = entries.fma(value1, sum2);
            sum3 = entries.fma(value2, sum3);
            sum4 = entries.fma(value3, sum4);
            at += rowStride;
            entries = DoubleVector.fromArray(SPECIES, table, at);
            sum2 = entries.fma(value0, sum2);
            sum3 = entries.fma(value1, sum3);
            sum4 = entries.fma(value2, sum4);
            sum5 = entries.fma(value3, sum5);
            at += rowStride;
            entries = DoubleVector.fromArray(SPECIES, table, at);
            sum3 = entries.fma(value0, sum3);
            sum4 = entries.fma(value1, sum4);
            sum5 = entries.fma(value2, sum5);
            sum6 = entries.fma(value3, sum6);
            at += rowStride;
            entries = DoubleVector.fromArray(SPECIES, table, at);
            sum4 = entries.fma(value0, sum4);
            sum5 = entries.fma(value1, sum5);
            sum6 = entries.fma(value2, sum6);
            sum7 = entries.fma(value3, sum7);
            at += rowStride;
            entries = DoubleVector.fromArray(SPECIES, table, at);
            sum5 = entries.fma(value0, sum5);
            sum6 = entries.fma(value1, sum6);
            sum7 = entries.fma(value2, sum7);
            at += rowStride;
            entries = DoubleVector.fromArray(SPECIES, table, at);
            sum6 = entries.fma(value0, sum6);
            sum7 = entries.fma(value1, sum7);
            at += rowStride;
            entries = DoubleVector.fromArray(SPECIES, table, at);
            sum7 = entries.fma(value0, sum7);
        }
        DoubleVector scale = splat(factor);
        int at = outFrom;
        EXACT.cast(sum0.fma(scale, DoubleVector.fromArray(SPECIES, out, at))).intoArray(out, at);
        at += outStride;
        EXACT.cast(sum1.fma(scale, DoubleVector.fromArray(SPECIES, out, at))).intoArray(out, at);
        at += outStride;
        EXACT.cast(sum2.fma(scale, DoubleVector.fromArray(SPECIES, out, at))).intoArray(out, at);
        at += outStride;
        EXACT.cast(sum3.fma(scale, DoubleVector.fromArray(SPECIES, out, at))).intoArray(out, at);
        at += outStride;
        EXACT.cast(sum4.fma(scale, DoubleVector.fromArray(SPECIES, out, at))).intoArray(out, at);
        at += outStride;
        EXACT.cast(sum5.fma(scale, DoubleVector.fromArray(SPECIES, out, at))).intoArray(out, at);
        at += outStride;
        EXACT.cast(sum6.fma(scale, DoubleVector.fromArray(SPECIES, out, at))).intoArray(out, at);
        at += outStride;
        EXACT.cast(sum7.fma(scale, DoubleVector.fromArray(SPECIES, out, at))).intoArray(out, at);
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
        DoubleVector sum0 = DoubleVector.fromArray(SPECIES, out, outFrom);
        DoubleVector sum1 = DoubleVector.fromArray(SPECIES, out, outFrom + outStride);
        DoubleVector sum2 = DoubleVector.fromArray(SPECIES, out, outFrom + 2 * outStride);
        DoubleVector sum3 = DoubleVector.fromArray(SPECIES, out, outFrom + 3 * outStride);
        DoubleVector sum4 = DoubleVector.fromArray(SPECIES, out, outFrom + 4 * outStride);
        DoubleVector sum5 = DoubleVector.fromArray(SPECIES, out, outFrom + 5 * outStride);
        DoubleVector sum6 = DoubleVector.fromArray(SPECIES, out, outFrom + 6 * outStride);
        DoubleVector sum7 = DoubleVector.fromArray(SPECIES, out, outFrom + 7 * outStride);
        for (int run = from; run < to; run++) {
            DoubleVector value0 = splat(values[RUN_LENGTH * run]);
            DoubleVector value1 = splat(values[RUN_LENGTH * run + 1]);
            DoubleVector value2 = splat(values[RUN_LENGTH * run + 2]);
            DoubleVector value3 = splat(values[RUN_LENGTH * run + 3]);
            int at = index[tile - runs[run]] & NO_OVERFLOW;
            DoubleVector entries = DoubleVector.fromArray(SPECIES, strips, at);
            sum0 = entries.fma(value3, sum0);
            entries = DoubleVector.fromArray(SPECIES, strips, at + STRIP_WIDTH);
            sum0 = entries.fma(value2, sum0);
            sum1 = entries.fma(value3, sum1);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 2 * STRIP_WIDTH);
            sum0 = entries.fma(value1, sum0);
            sum1 = entries.fma(value2, sum1);
            sum2 = entries.fma(value3, sum2);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 3 * STRIP_WIDTH);
            sum0 = entries.fma(value0, sum0);
            sum1 = entries.fma(value1, sum1);
            sum2 = entries.fma(value2, sum2);
            sum3 = entries.fma(value3, sum3);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 4 * STRIP_WIDTH);
            sum1 = entries.fma(value0, sum1);
            sum2 = entries.fma(value1, sum2);
            sum3 = entries.fma(value2, sum3);
            sum4 = entries.fma(value3, sum4);
            // Here in the middle, this check keeps the compiler from making the later loads early. With the 16
            // registers of AVX2 that
            // would push sums out to the stack, and cost two fifths of the speed.
            if (at + LAST_OF_RUN >= strips.length) {
                throw new IndexOutOfBoundsException();
            }
            entries = DoubleVector.fromArray(SPECIES, strips, at + 5 * STRIP_WIDTH);
            sum2 = entries.fma(value0, sum2);
            sum3 = entries.fma(value1, sum3);
            sum4 = entries.fma(value2, sum4);
            sum5 = entries.fma(value3, sum5);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 6 * STRIP_WIDTH);
            sum3 = entries.fma(value0, sum3);
            sum4 = entries.fma(value1, sum4);
            sum5 = entries.fma(value2, sum5);
            sum6 = entries.fma(value3, sum6);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 7 * STRIP_WIDTH);
            sum4 = entries.fma(value0, sum4);
            sum5 = entries.fma(value1, sum5);
            sum6 = entries.fma(value2, sum6);
            sum7 = entries.fma(value3, sum7);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 8 * STRIP_WIDTH);
            sum5 = entries.fma(value0, sum5);
            sum6 = entries.fma(value1, sum6);
            sum7 = entries.fma(value2, sum7);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 9 * STRIP_WIDTH);
            sum6 = entries.fma(value0, sum6);
            sum7 = entries.fma(value1, sum7);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 10 * STRIP_WIDTH);
            sum7 = entries.fma(value0, sum7);
        }
        EXACT.cast(sum0).intoArray(out, outFrom);
        EXACT.cast(sum1).intoArray(out, outFrom + outStride);
        EXACT.cast(sum2).intoArray(out, outFrom + 2 * outStride);
        EXACT.cast(sum3).intoArray(out, outFrom + 3 * outStride);
        EXACT.cast(sum4).intoArray(out, outFrom + 4 * outStride);
        EXACT.cast(sum5).intoArray(out, outFrom + 5 * outStride);
        EXACT.cast(sum6).intoArray(out, outFrom + 6 * outStride);
        EXACT.cast(sum7).intoArray(out, outFrom + 7 * outStride);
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
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = DoubleVector.zero(SPECIES);
        DoubleVector sum2 = DoubleVector.zero(SPECIES);
        DoubleVector sum3 = DoubleVector.zero(SPECIES);
        DoubleVector sum4 = DoubleVector.zero(SPECIES);
        DoubleVector sum5 = DoubleVector.zero(SPECIES);
        DoubleVector sum6 = DoubleVector.zero(SPECIES);
        DoubleVector sum7 = DoubleVector.zero(SPECIES);
        for (int k = from; k < to; k++) {
            int tile = chosen[k];
            int slot = (tile * TILE_ROWS * LANES) & NO_OVERFLOW;
            int at = index[tiles[tile] - run] & NO_OVERFLOW;
            DoubleVector entries = DoubleVector.fromArray(SPECIES, strips, at);
            DoubleVector row0 = DoubleVector.fromArray(SPECIES, values, slot);
            sum6 = entries.fma(row0, sum6);
            entries = DoubleVector.fromArray(SPECIES, strips, at + STRIP_WIDTH);
            DoubleVector row1 = DoubleVector.fromArray(SPECIES, values, slot + LANES);
            sum4 = entries.fma(row0, sum4);
            sum7 = entries.fma(row1, sum7);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 2 * STRIP_WIDTH);
            DoubleVector row2 = DoubleVector.fromArray(SPECIES, values, slot + 2 * LANES);
            sum2 = entries.fma(row0, sum2);
            sum5 = entries.fma(row1, sum5);
            sum6 = entries.fma(row2, sum6);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 3 * STRIP_WIDTH);
            DoubleVector row3 = DoubleVector.fromArray(SPECIES, values, slot + 3 * LANES);
            sum0 = entries.fma(row0, sum0);
            sum3 = entries.fma(row1, sum3);
            sum4 = entries.fma(row2, sum4);
            sum7 = entries.fma(row3, sum7);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 4 * STRIP_WIDTH);
            DoubleVector row4 = DoubleVector.fromArray(SPECIES, values, slot + 4 * LANES);
            sum1 = entries.fma(row1, sum1);
            sum2 = entries.fma(row2, sum2);
            sum5 = entries.fma(row3, sum5);
            sum6 = entries.fma(row4, sum6);
            // In the middle, as in spreadRange.
            if (at + LAST_OF_RUN >= strips.length) {
                throw new IndexOutOfBoundsException();
            }
            entries = DoubleVector.fromArray(SPECIES, strips, at + 5 * STRIP_WIDTH);
            DoubleVector row5 = DoubleVector.fromArray(SPECIES, values, slot + 5 * LANES);
            sum0 = entries.fma(row2, sum0);
            sum3 = entries.fma(row3, sum3);
            sum4 = entries.fma(row4, sum4);
            sum7 = entries.fma(row5, sum7);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 6 * STRIP_WIDTH);
            DoubleVector row6 = DoubleVector.fromArray(SPECIES, values, slot + 6 * LANES);
            sum1 = entries.fma(row3, sum1);
            sum2 = entries.fma(row4, sum2);
            sum5 = entries.fma(row5, sum5);
            sum6 = entries.fma(row6, sum6);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 7 * STRIP_WIDTH);
            DoubleVector row7 = DoubleVector.fromArray(SPECIES, values, slot + 7 * LANES);
            sum0 = entries.fma(row4, sum0);
            sum3 = entries.fma(row5, sum3);
            sum4 = entries.fma(row6, sum4);
            sum7 = entries.fma(row7, sum7);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 8 * STRIP_WIDTH);
            sum1 = entries.fma(row5, sum1);
            sum2 = entries.fma(row6, sum2);
            sum5 = entries.fma(row7, sum5);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 9 * STRIP_WIDTH);
            sum0 = entries.fma(row6, sum0);
            sum3 = entries.fma(row7, sum3);
            entries = DoubleVector.fromArray(SPECIES, strips, at + 10 * STRIP_WIDTH);
            sum1 = entries.fma(row7, sum1);
        }
        EXACT.cast(sum0.add(sum1)).intoArray(out, 0);
        EXACT.cast(sum2.add(sum3)).intoArray(out, LANES);
        EXACT.cast(sum4.add(sum5)).intoArray(out, 2 * LANES);
        EXACT.cast(sum6.add(sum7)).intoArray(out, 3 * LANES);
    }

    @Override
    public void convolve(double[] taps, int tap, double[] panel, int count, double[] out) {
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = DoubleVector.zero(SPECIES);
        DoubleVector sum2 = DoubleVector.zero(SPECIES);
        DoubleVector sum3 = DoubleVector.zero(SPECIES);
        DoubleVector sum4 = DoubleVector.zero(SPECIES);
        DoubleVector sum5 = DoubleVector.zero(SPECIES);
        DoubleVector sum6 = DoubleVector.zero(SPECIES);
        DoubleVector sum7 = DoubleVector.zero(SPECIES);
        for (int j = 0; j < count; j++) {
            DoubleVector row = DoubleVector.fromArray(SPECIES, panel, j * LANES);
            sum0 = row.fma(splat(taps[tap - j]), sum0);
            sum1 = row.fma(splat(taps[tap - j + 1]), sum1);
            sum2 = row.fma(splat(taps[tap - j + 2]), sum2);
            sum3 = row.fma(splat(taps[tap - j + 3]), sum3);
            sum4 = row.fma(splat(taps[tap - j + 4]), sum4);
            sum5 = row.fma(splat(taps[tap - j + 5]), sum5);
            sum6 = row.fma(splat(taps[tap - j + 6]), sum6);
            sum7 = row.fma(splat(taps[tap - j + 7]), sum7);
        }
        EXACT.cast(sum0).intoArray(out, 0);
        EXACT.cast(sum1).intoArray(out, LANES);
        EXACT.cast(sum2).intoArray(out, 2 * LANES);
        EXACT.cast(sum3).intoArray(out, 3 * LANES);
        EXACT.cast(sum4).intoArray(out, 4 * LANES);
        EXACT.cast(sum5).intoArray(out, 5 * LANES);
        EXACT.cast(sum6).intoArray(out, 6 * LANES);
        EXACT.cast(sum7).intoArray(out, 7 * LANES);
    }

    @Override
    public void multiply(double[] left, double[] right, double[] out, int rows, int inner, int columns) {
        for (int row = 0; row < rows; row += TILE_ROWS) {
            for (int column = 0; column < columns; column += LANES) {
                multiplyTile(left, row * inner, inner, right, column, columns, out, row * columns + column);
            }
        }
    }

    private static void multiplyTile(
            double[] left,
            int leftFrom,
            int inner,
            double[] right,
            int column,
            int columns,
            double[] out,
            int outFrom) {
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = DoubleVector.zero(SPECIES);
        DoubleVector sum2 = DoubleVector.zero(SPECIES);
        DoubleVector sum3 = DoubleVector.zero(SPECIES);
        DoubleVector sum4 = DoubleVector.zero(SPECIES);
        DoubleVector sum5 = DoubleVector.zero(SPECIES);
        DoubleVector sum6 = DoubleVector.zero(SPECIES);
        DoubleVector sum7 = DoubleVector.zero(SPECIES);
        for (int k = 0; k < inner; k++) {
            DoubleVector row = DoubleVector.fromArray(SPECIES, right, k * columns + column);
            sum0 = row.fma(splat(left[leftFrom + k]), sum0);
            sum1 = row.fma(splat(left[leftFrom + k + inner]), sum1);
            sum2 = row.fma(splat(left[leftFrom + k + 2 * inner]), sum2);
            sum3 = row.fma(splat(left[leftFrom + k + 3 * inner]), sum3);
            sum4 = row.fma(splat(left[leftFrom + k + 4 * inner]), sum4);
            sum5 = row.fma(splat(left[leftFrom + k + 5 * inner]), sum5);
            sum6 = row.fma(splat(left[leftFrom + k + 6 * inner]), sum6);
            sum7 = row.fma(splat(left[leftFrom + k + 7 * inner]), sum7);
        }
        EXACT.cast(sum0).intoArray(out, outFrom);
        EXACT.cast(sum1).intoArray(out, outFrom + columns);
        EXACT.cast(sum2).intoArray(out, outFrom + 2 * columns);
        EXACT.cast(sum3).intoArray(out, outFrom + 3 * columns);
        EXACT.cast(sum4).intoArray(out, outFrom + 4 * columns);
        EXACT.cast(sum5).intoArray(out, outFrom + 5 * columns);
        EXACT.cast(sum6).intoArray(out, outFrom + 6 * columns);
        EXACT.cast(sum7).intoArray(out, outFrom + 7 * columns);
    }

    @Override
    public void addSpectra(
            double factor, int mirror, double[] first, double[] second, double[] out, int side, int from, int to) {
        double forB = (mirror & 1) == 0 ? factor : -factor;
        double forC = (mirror & 2) == 0 ? factor : -factor;
        double forD = (mirror & 2) == 0 ? forB : -forB;
        for (int frequency = from; frequency < to; frequency += LANES) {
            // The side is a power of two, so this is 4 × side × row + column.
            int at = frequency + 3 * (frequency & -side);
            DoubleVector a1 = DoubleVector.fromArray(SPECIES, first, at).mul(factor);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, first, at + side).mul(forB);
            DoubleVector c1 =
                    DoubleVector.fromArray(SPECIES, first, at + 2 * side).mul(forC);
            DoubleVector d1 =
                    DoubleVector.fromArray(SPECIES, first, at + 3 * side).mul(forD);
            DoubleVector a2 = DoubleVector.fromArray(SPECIES, second, at);
            DoubleVector b2 = DoubleVector.fromArray(SPECIES, second, at + side);
            DoubleVector c2 = DoubleVector.fromArray(SPECIES, second, at + 2 * side);
            DoubleVector d2 = DoubleVector.fromArray(SPECIES, second, at + 3 * side);
            DoubleVector a = DoubleVector.fromArray(SPECIES, out, at);
            DoubleVector b = DoubleVector.fromArray(SPECIES, out, at + side);
            DoubleVector c = DoubleVector.fromArray(SPECIES, out, at + 2 * side);
            DoubleVector d = DoubleVector.fromArray(SPECIES, out, at + 3 * side);
            a1.fma(a2, d1.fma(d2, a)).sub(b1.fma(b2, c1.mul(c2))).intoArray(out, at);
            a1.fma(b2, b1.fma(a2, b)).sub(c1.fma(d2, d1.mul(c2))).intoArray(out, at + side);
            a1.fma(c2, c1.fma(a2, c)).sub(b1.fma(d2, d1.mul(b2))).intoArray(out, at + 2 * side);
            a1.fma(d2, d1.fma(a2, b1.fma(c2, c1.fma(b2, d)))).intoArray(out, at + 3 * side);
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
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = DoubleVector.zero(SPECIES);
        DoubleVector sum2 = DoubleVector.zero(SPECIES);
        DoubleVector sum3 = DoubleVector.zero(SPECIES);
        DoubleVector sum4 = DoubleVector.zero(SPECIES);
        DoubleVector sum5 = DoubleVector.zero(SPECIES);
        DoubleVector sum6 = DoubleVector.zero(SPECIES);
        DoubleVector sum7 = DoubleVector.zero(SPECIES);
        int second = leftFrom + leftStride;
        int third = second + leftStride;
        int fourth = third + leftStride;
        for (int k = 0, at = rightFrom; k < inner; k++, at += rightStride) {
            DoubleVector front = DoubleVector.fromArray(SPECIES, right, at);
            DoubleVector back = DoubleVector.fromArray(SPECIES, right, at + LANES);
            DoubleVector entry = splat(left[leftFrom + k]);
            sum0 = front.fma(entry, sum0);
            sum1 = back.fma(entry, sum1);
            entry = splat(left[second + k]);
            sum2 = front.fma(entry, sum2);
            sum3 = back.fma(entry, sum3);
            entry = splat(left[third + k]);
            sum4 = front.fma(entry, sum4);
            sum5 = back.fma(entry, sum5);
            entry = splat(left[fourth + k]);
            sum6 = front.fma(entry, sum6);
            sum7 = back.fma(entry, sum7);
        }
        DoubleVector scale = splat(factor);
        if (add) {
            sum0.fma(scale, DoubleVector.fromArray(SPECIES, out, outFrom)).intoArray(out, outFrom);
            sum1.fma(scale, DoubleVector.fromArray(SPECIES, out, outFrom + LANES))
                    .intoArray(out, outFrom + LANES);
            sum2.fma(scale, DoubleVector.fromArray(SPECIES, out, outFrom + outStride))
                    .intoArray(out, outFrom + outStride);
            sum3.fma(scale, DoubleVector.fromArray(SPECIES, out, outFrom + outStride + LANES))
                    .intoArray(out, outFrom + outStride + LANES);
            sum4.fma(scale, DoubleVector.fromArray(SPECIES, out, outFrom + 2 * outStride))
                    .intoArray(out, outFrom + 2 * outStride);
            sum5.fma(scale, DoubleVector.fromArray(SPECIES, out, outFrom + 2 * outStride + LANES))
                    .intoArray(out, outFrom + 2 * outStride + LANES);
            sum6.fma(scale, DoubleVector.fromArray(SPECIES, out, outFrom + 3 * outStride))
                    .intoArray(out, outFrom + 3 * outStride);
            sum7.fma(scale, DoubleVector.fromArray(SPECIES, out, outFrom + 3 * outStride + LANES))
                    .intoArray(out, outFrom + 3 * outStride + LANES);
        } else {
            sum0.mul(scale).intoArray(out, outFrom);
            sum1.mul(scale).intoArray(out, outFrom + LANES);
            sum2.mul(scale).intoArray(out, outFrom + outStride);
            sum3.mul(scale).intoArray(out, outFrom + outStride + LANES);
            sum4.mul(scale).intoArray(out, outFrom + 2 * outStride);
            sum5.mul(scale).intoArray(out, outFrom + 2 * outStride + LANES);
            sum6.mul(scale).intoArray(out, outFrom + 3 * outStride);
            sum7.mul(scale).intoArray(out, outFrom + 3 * outStride + LANES);
        }
    }

    @Override
    public void sumFour(double[] in, int a, int b, int c, int d, int length, boolean add, double[] out, int outFrom) {
        for (int i = 0; i < length; i += LANES) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, in, a + i)
                    .add(DoubleVector.fromArray(SPECIES, in, b + i))
                    .add(DoubleVector.fromArray(SPECIES, in, c + i).add(DoubleVector.fromArray(SPECIES, in, d + i)));
            if (add) {
                sum.add(DoubleVector.fromArray(SPECIES, out, outFrom + i)).intoArray(out, outFrom + i);
            } else {
                sum.intoArray(out, outFrom + i);
            }
        }
    }
}
