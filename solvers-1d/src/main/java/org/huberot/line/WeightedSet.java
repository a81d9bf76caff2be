package org.huberot.line;

/**
 * A changing subset of the inputs, with the weight, least value and first two moments of its members.
 *
 * <p>It is a tree whose nodes are recomputed from their children, never adjusted. So nothing drifts, and a value of
 * 1e300 leaves no trace once it is gone. Moments are taken about an anchor, a value from the heavier side, so data far
 * from zero keep their digits. A change costs log n .
 */
final class WeightedSet {
    private static final int WEIGHT = 0;
    private static final int LEAST = 1;
    private static final int ANCHOR = 2;
    private static final int SUM = 3;
    private static final int SQUARES = 4;
    private static final int FIELDS = 5;

    private final double[] weights;
    private final double[] tree;

    WeightedSet(double[] weights) {
        this.weights = weights;
        tree = new double[2 * weights.length * FIELDS];
        for (int node = 0; node < tree.length; node += FIELDS) {
            tree[node + LEAST] = Double.POSITIVE_INFINITY;
        }
    }

    void put(int input, double value) {
        update(input, weights[input], value, value);
    }

    void remove(int input) {
        update(input, 0, Double.POSITIVE_INFINITY, 0);
    }

    private void update(int input, double weight, double least, double anchor) {
        int node = weights.length + input;
        int leaf = node * FIELDS;
        tree[leaf + WEIGHT] = weight;
        tree[leaf + LEAST] = least;
        tree[leaf + ANCHOR] = anchor;
        for (node >>= 1; node > 0; node >>= 1) {
            int left = 2 * node * FIELDS;
            int right = left + FIELDS;
            int heavy = tree[left + WEIGHT] >= tree[right + WEIGHT] ? left : right;
            int light = left + right - heavy;
            int at = node * FIELDS;
            double shift = tree[light + ANCHOR] - tree[heavy + ANCHOR];
            double moved = tree[light + WEIGHT] * shift;
            tree[at + WEIGHT] = tree[left + WEIGHT] + tree[right + WEIGHT];
            tree[at + LEAST] = Math.min(tree[left + LEAST], tree[right + LEAST]);
            tree[at + ANCHOR] = tree[heavy + ANCHOR];
            tree[at + SUM] = tree[heavy + SUM] + tree[light + SUM] + moved;
            tree[at + SQUARES] =
                    tree[heavy + SQUARES] + tree[light + SQUARES] + shift * (2 * tree[light + SUM] + moved);
        }
    }

    boolean isEmpty() {
        return weight() == 0;
    }

    double weight() {
        return tree[FIELDS + WEIGHT];
    }

    /** The least value, or infinity if the set is empty. */
    double least() {
        return tree[FIELDS + LEAST];
    }

    int leastInput() {
        int node = 1;
        while (node < weights.length) {
            node = tree[2 * node * FIELDS + LEAST] == least() ? 2 * node : 2 * node + 1;
        }
        return node - weights.length;
    }

    double anchor() {
        return tree[FIELDS + ANCHOR];
    }

    /** Σ λᵢ (qᵢ − z). */
    double sumAbout(double z) {
        return tree[FIELDS + SUM] + weight() * (anchor() - z);
    }

    /** Σ λᵢ (qᵢ − z)², which is infinite if it overflows. */
    double squaresAbout(double z) {
        double shift = anchor() - z;
        double squares = tree[FIELDS + SQUARES] + shift * (2 * tree[FIELDS + SUM] + weight() * shift);
        return Double.isFinite(squares) ? Math.max(0, squares) : Double.POSITIVE_INFINITY;
    }
}
