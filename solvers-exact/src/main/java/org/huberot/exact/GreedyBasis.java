package org.huberot.exact;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A first basis for the network simplex: each source in turn fills the cheapest sinks that still have room. */
final class GreedyBasis {
    private record Arc(int end, double flow) {}

    private final double[][] costs;
    private final int sinks;
    private final List<List<Arc>> arcs;

    private GreedyBasis(double[][] costs) {
        this.costs = costs;
        sinks = costs[0].length;
        arcs = Stream.<List<Arc>>generate(ArrayList::new)
                .limit((long) sinks + costs.length)
                .toList();
    }

    static SpanningTree of(double[][] costs, double[] supplies, double[] demands) {
        GreedyBasis basis = new GreedyBasis(costs);
        basis.allocate(supplies, demands);
        return basis.tree();
    }

    private void allocate(double[] supplies, double[] demands) {
        double[] room = demands.clone();
        int[] open = IntStream.range(0, sinks).toArray();
        int openCount = sinks;
        for (int source = 0; source < supplies.length; source++) {
            double left = supplies[source];
            while (left > 0 && openCount > 0) {
                int slot = cheapest(costs[source], open, openCount);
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
        // The totals agree only up to rounding, which can leave a node of negligible mass unserved.
        for (int source = 0; source < supplies.length; source++) {
            if (arcs.get(sinks + source).isEmpty()) {
                connect(
                        source,
                        cheapest(costs[source], IntStream.range(0, sinks).toArray(), sinks),
                        supplies[source]);
            }
        }
        for (int sink = 0; sink < sinks; sink++) {
            if (arcs.get(sink).isEmpty()) {
                connect(supplies.length - 1, sink, demands[sink]);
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

    private void connect(int source, int sink, double amount) {
        arcs.get(sink).add(new Arc(sinks + source, amount));
        arcs.get(sinks + source).add(new Arc(sink, amount));
    }

    /** The arcs form a forest. Each of its trees hangs under sink 0 by an empty arc from one of its sources. */
    private SpanningTree tree() {
        int nodes = arcs.size();
        int[] parent = new int[nodes];
        double[] flow = new double[nodes];
        double[] arcCost = new double[nodes];
        boolean[] seen = new boolean[nodes];
        IntStream.Builder preorder = IntStream.builder();
        Deque<Integer> pending = new ArrayDeque<>();
        parent[0] = SpanningTree.NONE;
        for (int start :
                IntStream.concat(IntStream.of(0), IntStream.range(sinks, nodes)).toArray()) {
            if (!seen[start]) {
                pending.push(start);
            }
            while (!pending.isEmpty()) {
                int node = pending.pop();
                seen[node] = true;
                preorder.add(node);
                arcCost[node] =
                        node == 0 ? 0 : costs[Math.max(node, parent[node]) - sinks][Math.min(node, parent[node])];
                for (Arc arc : arcs.get(node)) {
                    if (!seen[arc.end()]) {
                        parent[arc.end()] = node;
                        flow[arc.end()] = arc.flow();
                        pending.push(arc.end());
                    }
                }
            }
        }
        return new SpanningTree(sinks, parent, flow, arcCost, preorder.build().toArray());
    }
}
