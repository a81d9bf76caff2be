package org.huberot.exact;

import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Heap;

/** The costs from every source to every sink, and the search among them for arcs that are cheap beside the sinks' potentials. */
abstract class Arcs {
    /** Up to this many pairs, a stored matrix is faster than any search. */
    static final long FEW_PAIRS = 300_000;

    /** In more dimensions than this, boxes rule out too few sinks. */
    static final int LOW_DIMENSION = 4;

    /** Looks for the arcs of one source whose key, which is the cost less the sink's potential, is below a bar. */
    interface Seeker {
        /** It may fall during a search. */
        double bar();

        /** Receives the costs to a range of sinks at the start of an array. Some keys may be above the bar. */
        void visit(double[] costs, int from, int to);
    }

    /** The working space of one thread. */
    interface Search {
        /** Shows the seeker every sink whose key may be below its bar, by the potentials last {@link #prepare}d. */
        void run(int source, Seeker seeker);
    }

    final Atoms sources;
    final Atoms sinks;
    final Cost cost;

    Arcs(Atoms sources, Atoms sinks, Cost cost) {
        this.sources = sources;
        this.sinks = sinks;
        this.cost = cost;
    }

    /** All kinds lead to the same optimum. A matrix is stored only if the heap holds one for each core with room to spare. */
    static Arcs between(Atoms sources, Atoms sinks, Cost cost, Context context) {
        long pairs = (long) sources.size() * sinks.size();
        boolean fits = Heap.refusal(
                        2.0 * Double.BYTES * pairs * Runtime.getRuntime().availableProcessors(), "the costs")
                .isEmpty();
        return pairs <= FEW_PAIRS || (fits && !suitsBoxes(sources))
                ? new StoredArcs(sources, sinks, cost, context)
                : unstored(sources, sinks, cost);
    }

    /** The fastest kind for a single search of every source. */
    static Arcs unstored(Atoms sources, Atoms sinks, Cost cost) {
        return suitsBoxes(sources) ? new BoxedArcs(sources, sinks, cost) : new RowArcs(sources, sinks, cost);
    }

    private static boolean suitsBoxes(Atoms atoms) {
        return atoms.isEuclidean() && atoms.axes.length <= LOW_DIMENSION;
    }

    final double cost(int source, int sink) {
        return sources.cost(source, sinks, sink, cost);
    }

    /** The costs from a source to all sinks, in the buffer or in an array that must not be changed. */
    double[] row(int source, double[] buffer) {
        sources.costs(source, sinks, 0, sinks.size(), cost, buffer);
        return buffer;
    }

    /** Whether sources that are near in their order have their cheap arcs to much the same sinks. */
    final boolean isLocal() {
        return suitsBoxes(sources);
    }

    /** Takes note of the potentials, of which the first ones are the sinks'. */
    abstract void prepare(double[] potential);

    abstract Search search();
}
