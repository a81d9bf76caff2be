package org.huberot.exact;

import org.huberot.api.Context;

/** Where the network simplex begins: a feasible tree, and the arcs to try first. */
record Start(SpanningTree tree, Shortlists lists) {

    /** With the arcs that are cheapest under the tree's own potentials, at most so many for each source. */
    static Start from(SpanningTree tree, Arcs arcs, int width, Context context) {
        Shortlists lists = new Shortlists(arcs, width);
        lists.list(tree.potential, context);
        return new Start(tree, lists);
    }
}
