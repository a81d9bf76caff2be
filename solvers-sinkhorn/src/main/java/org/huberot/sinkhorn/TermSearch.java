package org.huberot.sinkhorn;

/** Finds the terms that matter in the sums of one product. The height of a term is its potential less its cost, which is ε times its logarithm. */
interface TermSearch {
    /**
     * Adds all terms within a depth of the highest of their sum to a list, and writes that highest for each sum.
     *
     * @return false if the list ran out of room
     */
    boolean find(double[] potentials, double depth, TermList list, double[] highest);

    /** Whether each row of the list is one sum. Otherwise it holds the terms of one potential. */
    boolean bySum();
}
