package org.huberot.exact;

import java.util.Arrays;

/**
 * The part of a tree that the listed arcs of some neighbouring sources can change: their ends, and the paths from those to the root.
 *
 * <p>A pivot takes time for each potential that it shifts, and in a large tree those are thousands. But the cycle of any of these arcs lies within the
 * excerpt, and all other nodes just hang on. So the same pivots can be made on the excerpt alone, which is a small tree of its own.
 */
final class Excerpt {
    private static final int NONE = SpanningTree.NONE;

    private final SpanningTree whole;

    /** By node of the whole tree, its number in the excerpt. */
    private final int[] numbers;

    /** The nodes of the excerpt, with each parent before its children. */
    private final int[] found;

    private int count;
    private int sinks;

    Excerpt(SpanningTree whole) {
        this.whole = whole;
        numbers = new int[whole.parent.length];
        found = new int[numbers.length];
        Arrays.fill(numbers, NONE);
    }

    /**
     * The excerpt for a range of sources, which become its first ones.
     *
     * @param listed the sinks of their arcs, which are replaced by their numbers in the excerpt
     */
    SpanningTree take(int from, int to, int[] listed) {
        count = 0;
        sinks = 0;
        for (int source = from; source < to; source++) {
            climb(whole.sinks + source);
        }
        for (int slot = 0; slot < listed.length; slot++) {
            if (numbers[listed[slot]] == NONE) {
                climb(listed[slot]);
            }
            listed[slot] = numbers[listed[slot]];
        }
        int[] parent = new int[count];
        double[] flow = new double[count];
        double[] arcCost = new double[count];
        int[] downward = new int[count];
        for (int k = 0, other = sinks + to - from; k < count; k++) {
            int node = found[k];
            int source = node - whole.sinks;
            if (source >= 0) {
                numbers[node] = source >= from && source < to ? sinks + source - from : other++;
            }
            int number = numbers[node];
            parent[number] = k == 0 ? NONE : numbers[whole.parent[node]];
            flow[number] = whole.flow[node];
            arcCost[number] = whole.arcCost[node];
            downward[k] = number;
        }
        return new SpanningTree(sinks, parent, flow, arcCost, SpanningTree.preorder(parent, downward));
    }

    /** Adds the path from a node up to those that are in already. Sinks get their numbers here, and sources only a mark. */
    private void climb(int start) {
        int first = count;
        for (int node = start; node != NONE && numbers[node] == NONE; node = whole.parent[node]) {
            numbers[node] = node < whole.sinks ? sinks++ : 0;
            found[count++] = node;
        }
        for (int low = first, high = count - 1; low < high; low++, high--) {
            int node = found[low];
            found[low] = found[high];
            found[high] = node;
        }
    }

    /** Gives the whole tree the arcs and flows of the excerpt last taken. For the rest it needs {@link SpanningTree#rebuild}. */
    void putBack(SpanningTree part) {
        int[] nodes = new int[count];
        for (int k = 0; k < count; k++) {
            nodes[numbers[found[k]]] = found[k];
            numbers[found[k]] = NONE;
        }
        for (int number = 0; number < count; number++) {
            if (number != part.root()) {
                whole.parent[nodes[number]] = nodes[part.parent[number]];
                whole.flow[nodes[number]] = part.flow[number];
                whole.arcCost[nodes[number]] = part.arcCost[number];
            }
        }
    }
}
