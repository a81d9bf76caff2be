package org.huberot.exact;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Flows without a cycle that move all mass, from which the network simplex starts.
 *
 * <p>Each of its trees hangs under an artificial root by an empty arc from a source. No arc leaves the root, so no flow ever passes through it,
 * and the costs of those arcs are free: they set the potentials that each tree starts with.
 */
final class Forest {
    private final Arcs arcs;
    private final int sinks;

    // Each arc is listed at both of its ends, as entries 2k and 2k + 1.
    private final int[] firstEntry;
    private final int[] nextEntry;
    private final int[] farEnd;
    private final double[] flows;
    private int entries;

    /** By source: the potential that it should have if it comes to hang under the root. */
    final double[] guesses;

    Forest(Arcs arcs) {
        this.arcs = arcs;
        sinks = arcs.sinks.size();
        firstEntry = new int[sinks + 1 + arcs.sources.size()];
        Arrays.fill(firstEntry, SpanningTree.NONE);
        nextEntry = new int[2 * firstEntry.length];
        farEnd = new int[nextEntry.length];
        flows = new double[firstEntry.length];
        guesses = new double[arcs.sources.size()];
    }

    static Forest greedy(Arcs arcs) {
        Forest forest = new Forest(arcs);
        forest.fill(arcs.sources.masses, arcs.sinks.masses.clone());
        return forest;
    }

    /** Each source in turn sends what it has left to the cheapest sinks that still have room, which is used up. */
    void fill(double[] unsent, double[] room) {
        double[] buffer = new double[room.length];
        int[] open =
                IntStream.range(0, room.length).filter(sink -> room[sink] > 0).toArray();
        int openCount = open.length;
        for (int source = 0; source < arcs.sources.size(); source++) {
            if (unsent[source] == 0) {
                continue;
            }
            double[] row = arcs.row(source, buffer);
            for (double left = unsent[source]; left > 0 && openCount > 0; ) {
                int slot = cheapest(row, open, openCount);
                int sink = open[slot];
                double amount = Math.min(left, room[sink]);
                connect(source, sink, amount);
                left -= amount;
                room[sink] -= amount;
                if (room[sink] == 0) {
                    open[slot] = open[--openCount];
                }
            }
        }
    }

    private static int cheapest(double[] row, int[] open, int count) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int slot = 0; slot < count; slot++) {
            if (row[open[slot]] < least) {
                least = row[open[slot]];
                best = slot;
            }
        }
        return best;
    }

    /** Adds an arc with a positive flow that closes no cycle. */
    void connect(int source, int sink, double amount) {
        flows[entries / 2] = amount;
        list(sink, sinks + 1 + source);
        list(sinks + 1 + source, sink);
    }

    private void list(int node, int other) {
        farEnd[entries] = other;
        nextEntry[entries] = firstEntry[node];
        firstEntry[node] = entries++;
    }

    /** The totals agree only up to rounding, which can leave a node of negligible mass unserved. It joins its neighbour's partner. */
    private void serveTheRest() {
        int partner = farEnd[0];
        for (int sink = 0; sink < sinks; sink++) {
            if (firstEntry[sink] == SpanningTree.NONE) {
                connect(partner - sinks - 1, sink, arcs.sinks.masses[sink]);
            }
            partner = farEnd[firstEntry[sink]];
        }
        partner = farEnd[1];
        for (int source = 0; source < guesses.length; source++) {
            if (firstEntry[sinks + 1 + source] == SpanningTree.NONE) {
                connect(source, partner, arcs.sources.masses[source]);
            }
            partner = farEnd[firstEntry[sinks + 1 + source]];
        }
    }

    SpanningTree tree() {
        serveTheRest();
        int nodes = firstEntry.length;
        int root = sinks;
        int[] parent = new int[nodes];
        double[] flow = new double[nodes];
        double[] arcCost = new double[nodes];
        boolean[] seen = new boolean[nodes];
        int[] preorder = new int[nodes];
        int[] pending = new int[nodes];
        int listed = 0;
        parent[root] = SpanningTree.NONE;
        preorder[listed++] = root;
        for (int top = root + 1; top < nodes; top++) {
            if (seen[top]) {
                continue;
            }
            parent[top] = root;
            arcCost[top] = guesses[top - root - 1];
            pending[0] = top;
            for (int waiting = 1; waiting > 0; ) {
                int node = pending[--waiting];
                seen[node] = true;
                preorder[listed++] = node;
                for (int entry = firstEntry[node]; entry != SpanningTree.NONE; entry = nextEntry[entry]) {
                    int child = farEnd[entry];
                    if (!seen[child]) {
                        parent[child] = node;
                        flow[child] = flows[entry / 2];
                        arcCost[child] = arcs.cost(Math.max(node, child) - root - 1, Math.min(node, child));
                        pending[waiting++] = child;
                    }
                }
            }
        }
        return new SpanningTree(sinks + 1, parent, flow, arcCost, preorder);
    }
}
