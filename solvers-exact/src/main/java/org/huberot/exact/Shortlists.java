package org.huberot.exact;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.huberot.api.Context;

/** For each source, the few arcs of least reduced cost when they were last listed. Pivots come from these. */
final class Shortlists {
    static final int WIDTH = 32;

    /** Where few pivots are expected, short lists serve, and are much quicker to fill. */
    static final int WIDTH_NEAR_OPTIMUM = 12;

    private static final int LEAST_WIDTH = 8;
    private static final int SOURCES_PER_TASK = 512;

    final int width;

    // By source, then by rank.
    final int[] sinks;
    final double[] costs;

    private Arcs arcs;

    Shortlists(Arcs arcs, int most) {
        this.arcs = arcs;
        // Where many sources share each sink, few sinks are worth listing.
        int usual = (int) Math.min(most, (long) WIDTH * arcs.sinks.size() / arcs.sources.size());
        width = Math.min(arcs.sinks.size(), Math.max(LEAST_WIDTH, usual));
        sinks = new int[arcs.sources.size() * width];
        costs = new double[sinks.length];
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
    }

    /** Keeps the listed arcs, at the costs that they have after their atoms have moved. */
    void reprice(Arcs moved) {
        arcs = moved;
        for (int slot = 0; slot < costs.length; slot++) {
            if (costs[slot] < Double.POSITIVE_INFINITY) {
                costs[slot] = moved.cost(slot / width, sinks[slot]);
            }
        }
    }

    /** Lists the arcs afresh under potentials of which the first ones are the sinks', the cheapest first. */
    void list(double[] potential, Context context) {
        search(potential, source -> Double.POSITIVE_INFINITY, context);
    }

    /** Puts the arcs whose reduced cost is below a limit in front, where they push out the last ones. One that is listed already is then listed twice. */
    void mend(SpanningTree tree, double limit, Context context) {
        search(tree.potential, source -> tree.potential[tree.sinks + source] + limit, context);
    }

    private void search(double[] potential, IntToDoubleFunction highest, Context context) {
        arcs.prepare(potential);
        int count = arcs.sources.size();
        context.quiet().parallel("pricing", (count + SOURCES_PER_TASK - 1) / SOURCES_PER_TASK, (task, inner) -> {
            Arcs.Search search = arcs.search();
            Ranking ranking = new Ranking(potential);
            for (int source = task * SOURCES_PER_TASK;
                    source < Math.min(count, (task + 1) * SOURCES_PER_TASK);
                    source++) {
                ranking.begin(source, highest.applyAsDouble(source));
                search.run(source, ranking);
            }
            return task;
        });
    }

    private final class Ranking implements Arcs.Seeker {
        private final double[] potential;
        private final double[] keys = new double[width];
        private int base;
        private double bar;

        Ranking(double[] potential) {
            this.potential = potential;
        }

        /** The arcs listed before set a bar that enough arcs pass, and that most do not. */
        void begin(int source, double highest) {
            base = source * width;
            Arrays.fill(keys, Double.POSITIVE_INFINITY);
            bar = highest;
            if (Double.isInfinite(highest)) {
                bar = Double.NEGATIVE_INFINITY;
                for (int slot = base; slot < base + width; slot++) {
                    bar = Math.max(bar, Math.nextUp(costs[slot] - potential[sinks[slot]]));
                }
            }
        }

        @Override
        public double bar() {
            return bar;
        }

        @Override
        public void visit(double[] row, int from, int to) {
            for (int sink = next(row, from, from, to); sink < to; sink = next(row, from, sink + 1, to)) {
                insert(row[sink - from] - potential[sink], sink, row[sink - from]);
            }
        }

        /** The first sink from {@code start} on that passes the bar. Few do, and this loop is tightest alone. */
        private int next(double[] row, int from, int start, int to) {
            for (int sink = start; sink < to; sink++) {
                if (row[sink - from] - potential[sink] < bar) {
                    return sink;
                }
            }
            return to;
        }

        private void insert(double key, int sink, double cost) {
            int slot = width - 1;
            for (; slot > 0 && keys[slot - 1] > key; slot--) {
                keys[slot] = keys[slot - 1];
                sinks[base + slot] = sinks[base + slot - 1];
                costs[base + slot] = costs[base + slot - 1];
            }
            keys[slot] = key;
            sinks[base + slot] = sink;
            costs[base + slot] = cost;
            bar = Math.min(bar, keys[width - 1]);
        }
    }
}
