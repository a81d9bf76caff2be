package org.huberot.sinkhorn.kernel;

import org.jspecify.annotations.Nullable;

/** Finds the terms that matter in the sums of one product. The height of a term is its potential less its cost, which is ε times its logarithm. */
interface TermSearch {
    /** Takes what a search finds, one row at a time. */
    interface Rows {
        /**
         * Takes a row with the entry level − excess wherever that is at least −depth, unless there is no room.
         *
         * @param names the column of each excess, or null if that is its index
         */
        boolean add(int row, double[] excesses, int length, double level, double depth, int @Nullable [] names);

        /** Hears of work that the search did, counted in products with one stored entry. */
        default void charge(long work) {}
    }

    /**
     * Hands over all terms within a depth of the highest of their sum, and writes that highest for each sum.
     *
     * @return false if the rows ran out of room
     */
    boolean find(double[] potentials, double depth, Rows rows, double[] highest);

    /** Whether each row is one sum. Otherwise it holds the terms of one potential. */
    boolean bySum();
}
