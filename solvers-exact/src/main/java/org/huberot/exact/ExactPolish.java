package org.huberot.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finishes the network simplex with potentials that are exact, for costs that range too widely for thirty digits.
 *
 * <p>Every double is a whole multiple of a power of two, so the potentials are held as big integers. An arc is priced
 * with those only if its price in doubles is too close to call.
 */
final class ExactPolish {
    private static final int FRACTION_BITS = 52;

    private final Arcs arcs;
    private final double[] buffer;
    private final SpanningTree tree;
    private final double tolerance;
    private final int leastExponent;
    private final BigInteger[] exact;
    private final double[] rounded;
    private int pivots;

    /** An arc counts as cheaper if its reduced cost is below minus the tolerance times its cost. */
    ExactPolish(Arcs arcs, SpanningTree tree, double tolerance) {
        this.arcs = arcs;
        buffer = new double[arcs.sinks.size()];
        this.tree = tree;
        this.tolerance = tolerance;
        leastExponent = IntStream.range(0, arcs.sources.size())
                        .mapToObj(source -> arcs.row(source, buffer))
                        .flatMapToDouble(Arrays::stream)
                        .filter(cost -> cost > 0)
                        .mapToInt(Math::getExponent)
                        .min()
                        .orElse(0)
                - FRACTION_BITS;
        exact = new BigInteger[tree.parent.length];
        rounded = new double[exact.length];
        Arrays.fill(exact, BigInteger.ZERO);
        refresh(tree.next(tree.root()), exact.length - 1);
    }

    int pivots() {
        return pivots;
    }

    /** One pass that pivots on each row's worst arc. Returns the worst violation, or zero if the basis is optimal. */
    double pass() {
        centre();
        double worst = 0;
        for (int source = 0; source < arcs.sources.size(); source++) {
            double[] costs = arcs.row(source, buffer);
            int node = tree.sinks + source;
            double least = 0;
            int best = -1;
            for (int sink = 0; sink < costs.length; sink++) {
                double cost = costs[sink];
                double reduced = cost - rounded[node] - rounded[sink];
                double doubt = 8 * Math.ulp(cost + Math.abs(rounded[node]) + Math.abs(rounded[sink]));
                double bar = Math.min(least, -tolerance * cost);
                if (Math.abs(reduced - bar) <= doubt || !Double.isFinite(reduced)) {
                    reduced = toDouble(toExact(cost).subtract(exact[node]).subtract(exact[sink]));
                }
                if (reduced < bar) {
                    least = reduced;
                    best = sink;
                }
            }
            if (best >= 0) {
                int top = tree.pivot(node, best, costs[best]);
                refresh(top, tree.size(top));
                pivots++;
                worst = Math.max(worst, -least);
            }
        }
        return worst;
    }

    /** Shifts the potentials so that most are small, which lets doubles price most arcs. */
    private void centre() {
        BigInteger middle = Arrays.stream(exact, 0, buffer.length)
                .sorted()
                .skip(buffer.length / 2)
                .findFirst()
                .orElseThrow();
        for (int node = 0; node < exact.length; node++) {
            exact[node] = node < tree.sinks ? exact[node].subtract(middle) : exact[node].add(middle);
            rounded[node] = toDouble(exact[node]);
        }
    }

    /** Leaves the centred potentials in the tree. */
    void store() {
        centre();
        System.arraycopy(rounded, 0, tree.potential, 0, rounded.length);
        Arrays.fill(tree.remainder, 0);
    }

    private void refresh(int from, int count) {
        for (int node = from, left = count; left > 0; node = tree.next(node), left--) {
            exact[node] = toExact(tree.arcCost[node]).subtract(exact[tree.parent[node]]);
            rounded[node] = toDouble(exact[node]);
        }
    }

    private BigInteger toExact(double value) {
        int exponent = Math.getExponent(value) - FRACTION_BITS;
        return BigInteger.valueOf((long) Math.scalb(value, -exponent)).shiftLeft(exponent - leastExponent);
    }

    private double toDouble(BigInteger value) {
        int dropped = Math.max(0, value.bitLength() - 62);
        return Math.scalb((double) value.shiftRight(dropped).longValue(), dropped + leastExponent);
    }
}
