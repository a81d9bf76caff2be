package org.huberot.exact;

import java.util.Arrays;

/**
 * The basis of the network simplex: a rooted tree over sinks and sources, with a flow on the arc from each node to its
 * parent and potentials that sum to the cost on every such arc.
 *
 * <p>Nodes below {@code sinks} are sinks, of which the last is the artificial root of a {@link Forest}, and the rest are sources. The tree is kept strongly feasible (Cunningham,
 * 1976): every arc without flow points toward the root. That rules out cycling however degenerate the costs are.
 */
final class SpanningTree {
    static final int NONE = -1;

    /** Receives an arc of the tree, with its source and its sink each counted from zero. */
    interface Flows {
        void accept(int source, int sink, double flow, double cost);
    }

    final int sinks;
    final int[] parent;
    final double[] flow;
    final double[] arcCost;
    final double[] potential;

    /** What rounding took from each potential; kept only once {@link #keepRemainders} is called. */
    final double[] remainder;

    // Nodes in preorder as a ring, so that a subtree is the stretch from its top to its last node.
    private final int[] next;
    private final int[] previous;
    private final int[] last;
    private final int[] size;
    private final int[] stem;
    private final int root;
    private boolean precise;
    private double largestPotential;
    private double largestRemainder;
    private int reroutings;

    /** A tree from parents, with the nodes listed in preorder. */
    SpanningTree(int sinks, int[] parent, double[] flow, double[] arcCost, int[] preorder) {
        int nodes = parent.length;
        this.sinks = sinks;
        this.parent = parent;
        this.flow = flow;
        this.arcCost = arcCost;
        root = preorder[0];
        potential = new double[nodes];
        remainder = new double[nodes];
        next = new int[nodes];
        previous = new int[nodes];
        last = new int[nodes];
        size = new int[nodes];
        stem = new int[nodes];
        thread(preorder);
    }

    /** The preorder of the tree with these parents, from its nodes in any order that has each parent before its children. */
    static int[] preorder(int[] parent, int[] downward) {
        // First the number of nodes below each, and once it is placed, the place of its next child.
        int[] counts = new int[parent.length];
        for (int k = downward.length - 1; k > 0; k--) {
            counts[parent[downward[k]]] += counts[downward[k]] + 1;
        }
        int[] preorder = new int[parent.length];
        preorder[0] = downward[0];
        counts[downward[0]] = 1;
        for (int k = 1; k < downward.length; k++) {
            int node = downward[k];
            int place = counts[parent[node]];
            counts[parent[node]] += counts[node] + 1;
            counts[node] = place + 1;
            preorder[place] = node;
        }
        return preorder;
    }

    /** Brings all else up to date after the parents and their arcs were changed from outside. */
    void rebuild() {
        int[] downward = new int[parent.length];
        boolean[] listed = new boolean[parent.length];
        for (int start = 0, count = 0; start < parent.length; start++) {
            int height = 0;
            for (int node = start; node != NONE && !listed[node]; node = parent[node]) {
                listed[node] = true;
                stem[height++] = node;
            }
            while (height > 0) {
                downward[count++] = stem[--height];
            }
        }
        Arrays.fill(size, 0);
        thread(preorder(parent, downward));
    }

    private void thread(int[] preorder) {
        int nodes = preorder.length;
        for (int k = nodes - 1; k >= 0; k--) {
            int node = preorder[k];
            link(node, preorder[(k + 1) % nodes]);
            last[node] = preorder[k + size[node]++];
            if (k > 0) {
                size[parent[node]] += size[node];
            }
        }
        refresh(next[root], nodes - 1);
    }

    /** A bound on the magnitude of every potential, which sets how much rounding error they can hold. */
    double largestPotential() {
        return largestPotential;
    }

    double largestRemainder() {
        return largestRemainder;
    }

    /** From now on potentials have about thirty digits, so that small costs still count beside huge ones. */
    void keepRemainders() {
        precise = true;
        refresh(next[root], parent.length - 1);
    }

    /** Keeps the flows, at the costs that they have after their atoms have moved. */
    void reprice(Arcs moved) {
        for (int node = 0; node < parent.length; node++) {
            if (node != root && parent[node] != root) {
                arcCost[node] = moved.cost(Math.max(node, parent[node]) - sinks, Math.min(node, parent[node]));
            }
        }
        largestPotential = 0;
        refresh(next[root], parent.length - 1);
    }

    /** How many pivots have shifted more mass than rounding does. */
    int reroutings() {
        return reroutings;
    }

    /** Visits the arcs that carry mass. */
    void forEachFlow(Flows visitor) {
        for (int node = 0; node < parent.length; node++) {
            if (flow[node] > 0) {
                visitor.accept(
                        Math.max(node, parent[node]) - sinks, Math.min(node, parent[node]), flow[node], arcCost[node]);
            }
        }
    }

    int root() {
        return root;
    }

    /** The node after this one in preorder. */
    int next(int node) {
        return next[node];
    }

    /** The number of nodes in a subtree. */
    int size(int node) {
        return size[node];
    }

    /**
     * Brings the arc from a source to a sink into the tree and pushes as much flow as fits around its cycle.
     *
     * @return the top of the subtree whose potentials changed
     */
    int pivot(int source, int sink, double cost) {
        int apex = source;
        for (int other = sink; apex != other; ) {
            if (size[apex] < size[other]) {
                apex = parent[apex];
            } else {
                other = parent[other];
            }
        }
        // Of the arcs that run empty, the last one met on the way from the apex around the cycle must leave.
        double amount = Double.POSITIVE_INFINITY;
        int leaving = NONE;
        for (int node = source; node != apex; node = parent[node]) {
            if (node >= sinks && flow[node] < amount) {
                amount = flow[node];
                leaving = node;
            }
        }
        for (int node = sink; node != apex; node = parent[node]) {
            if (node < sinks && flow[node] <= amount) {
                amount = flow[node];
                leaving = node;
            }
        }
        reroutings += amount > Basis.SLIVER ? 1 : 0;
        if (amount > 0) {
            push(source, apex, amount);
            push(sink, apex, -amount);
        }
        int top = leaving >= sinks ? source : sink;
        rehang(top, source + sink - top, leaving, apex, amount, cost);
        refresh(top, size[top]);
        return top;
    }

    private void push(int from, int apex, double amount) {
        for (int node = from; node != apex; node = parent[node]) {
            flow[node] += node < sinks ? amount : -amount;
        }
    }

    /** Cuts off the subtree of {@code leaving}, turns it so that {@code top} is its top, and hangs it under a node. */
    private void rehang(int top, int under, int leaving, int apex, double newFlow, double newCost) {
        int moved = size[leaving];
        int oldLast = last[leaving];
        int before = previous[leaving];
        link(before, next[oldLast]);
        for (int node = parent[leaving]; node != apex; node = parent[node]) {
            size[node] -= moved;
        }
        for (int node = parent[leaving]; node != NONE && last[node] == oldLast; node = parent[node]) {
            last[node] = before;
        }

        int height = 0;
        for (int node = top; node != leaving; node = parent[node]) {
            stem[height++] = node;
        }
        // From the old top downward, each stem node gives up the child on the stem and then follows it in preorder.
        int end = oldLast;
        for (int node = leaving; height > 0; ) {
            int child = stem[--height];
            int childLast = last[child];
            int beforeChild = previous[child];
            if (childLast == end) {
                end = beforeChild;
            } else {
                link(beforeChild, next[childLast]);
            }
            link(childLast, node);
            size[node] = moved - size[child];
            parent[node] = child;
            flow[node] = flow[child];
            arcCost[node] = arcCost[child];
            node = child;
        }
        for (int node = leaving; node != top; node = parent[node]) {
            last[node] = end;
        }
        last[top] = end;
        size[top] = moved;
        parent[top] = under;
        flow[top] = newFlow;
        arcCost[top] = newCost;

        link(end, next[under]);
        link(under, top);
        for (int node = under; node != apex; node = parent[node]) {
            size[node] += moved;
        }
        for (int node = under; node != NONE && last[node] == under; node = parent[node]) {
            last[node] = end;
        }
    }

    private void link(int first, int second) {
        next[first] = second;
        previous[second] = first;
    }

    /** Computes potentials afresh from those of the parents, so that errors do not build up over pivots. */
    private void refresh(int from, int count) {
        for (int node = from, left = count; left > 0; node = next[node], left--) {
            double above = potential[parent[node]];
            double value = arcCost[node] - above;
            potential[node] = value;
            if (Math.abs(value) > largestPotential) {
                largestPotential = Math.abs(value);
            }
            if (precise) {
                // Knuth's two-sum.
                double part = value - arcCost[node];
                remainder[node] = ((arcCost[node] - (value - part)) - (above + part)) - remainder[parent[node]];
                largestRemainder = Math.max(largestRemainder, Math.abs(remainder[node]));
            }
        }
    }
}
