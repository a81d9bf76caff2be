package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of a tile and a run that matter in one product of an {@link OffsetKernel}, for as long as the scalings stay near those that they were
 * measured at. While no logarithm has moved by more than d, no term's share of its sum has grown by more than exp(2d).
 */
final class PairList {
    /** A list serves until a logarithm has moved by this. On MNIST, anything from 2.5 to 6 gives about half of the pairs. */
    private static final double DRIFT = 4;

    /** Measuring costs a few products, so it waits until the scalings move by no more than this from one product to the next. */
    private static final double CALM = 1;

    private final Machine machine;

    /** The logarithms that the list was made for, or without a list those of the last product. */
    private final double[] reference;

    private int @Nullable [][] partners;
    private boolean due;

    PairList(int length, Machine machine) {
        this.machine = machine;
        reference = new double[length];
        Arrays.fill(reference, Double.POSITIVE_INFINITY);
    }

    /** What each unit of targets needs at these scalings, or null if the whole product must be taken. */
    int @Nullable [][] at(double[] logs) {
        if (partners == null || !machine.arithmetic().areWithin(logs, reference, DRIFT)) {
            partners = null;
            due = machine.arithmetic().areWithin(logs, reference, CALM);
            System.arraycopy(logs, 0, reference, 0, reference.length);
        }
        return partners;
    }

    /** Whether the whole product that was just taken should be measured. */
    boolean isDue() {
        return due;
    }

    /** A unit of sources, one of so many, may be left out if it has less than this share of each sum that it adds to. */
    double bar(int sources) {
        return machine.negligible() * Math.exp(-2 * DRIFT) / sources;
    }

    void fill(int targets, IntFunction<int[]> needed) {
        int[][] lists = new int[targets][];
        Arrays.setAll(lists, needed);
        partners = lists;
    }
}
