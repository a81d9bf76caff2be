package org.huberot.exact;

import java.util.Arrays;
import java.util.Optional;
import org.huberot.api.Context;

/**
 * A start for transport in many dimensions, where merged atoms say little about which pairs are cheap.
 *
 * <p>Sinkhorn's scaling on the shortlists alone brings the sinks' potentials near their optimum, for a small part of the time of one look at all arcs. The lists
 * made under those potentials hold nearly all of the optimal plan, and the first flows take their cheapest arcs. Nothing here affects more than the speed.
 */
final class BalancedStart {
    /** The ε of each stage, as a share of the range of a typical list. On Gaussian clouds a third stage cost what it saved. */
    private static final double[] SMOOTHINGS = {0.2, 0.07};

    /** The steps of a stage. More of them saved few pivots. */
    private static final int STEPS = 30;

    private final Arcs arcs;
    private final Shortlists lists;
    private final int sources;

    /** Of the sinks. */
    private final double[] potential;

    private BalancedStart(Arcs arcs, double[] sourcePotential) {
        this.arcs = arcs;
        lists = new Shortlists(arcs, Shortlists.WIDTH);
        sources = arcs.sources.size();
        potential = new double[arcs.sinks.size()];
        Arrays.fill(potential, Double.POSITIVE_INFINITY);
        double[] buffer = new double[potential.length];
        for (int source = 0; source < sources; source++) {
            lower(arcs.row(source, buffer), sourcePotential[source]);
        }
    }

    static boolean suits(Arcs arcs) {
        return arcs.sources.isEuclidean()
                && !arcs.isLocal()
                && (long) arcs.sources.size() * arcs.sinks.size() > Arcs.FEW_PAIRS;
    }

    /** From a guess at the sources' potentials. There is none if most lists are all ties, and so give no scale. */
    static Optional<Start> of(Arcs arcs, double[] sourcePotential, Context context) {
        BalancedStart start = new BalancedStart(arcs, sourcePotential);
        start.lists.list(start.potential, context);
        for (double smoothing : SMOOTHINGS) {
            context.progress("network simplex", 0);
            double span = start.typicalSpan();
            if (!(smoothing * span >= Double.MIN_NORMAL)) {
                return Optional.empty();
            }
            start.balance(smoothing * span, StrictMath.exp(1 / smoothing));
            start.lists.list(start.potential, context);
        }
        return Optional.of(new Start(start.flows().tree(), start.lists));
    }

    private void lower(double[] costs, double own) {
        for (int sink = 0; sink < potential.length; sink++) {
            potential[sink] = Math.min(potential[sink], costs[sink] - own);
        }
    }

    private double key(int slot) {
        return lists.costs[slot] - potential[lists.sinks[slot]];
    }

    /** How much dearer an arc is than the first of its list. */
    private double excess(int slot) {
        return key(slot) - key(slot - slot % lists.width);
    }

    /** The median excess of a list's last arc. */
    private double typicalSpan() {
        double[] spans = new double[sources];
        Arrays.setAll(spans, source -> excess((source + 1) * lists.width - 1));
        Arrays.sort(spans);
        return spans[sources / 2];
    }

    /** The lists need not admit any plan, and then some scalings would run off. So they are kept within a factor, which moves a potential by the range of a list. */
    private void balance(double epsilon, double factor) {
        double[] kernel = new double[lists.costs.length];
        Arrays.setAll(kernel, slot -> StrictMath.exp(-excess(slot) / epsilon));
        double[] scalings = new double[potential.length];
        double[] received = new double[potential.length];
        Arrays.fill(scalings, 1);
        for (int step = 0; step < STEPS; step++) {
            Arrays.fill(received, Double.MIN_NORMAL);
            for (int source = 0; source < sources; source++) {
                send(source, kernel, scalings, received);
            }
            for (int sink = 0; sink < scalings.length; sink++) {
                double wanted = arcs.sinks.masses[sink] / received[sink];
                scalings[sink] = Math.max(1 / factor, Math.min(factor, wanted));
            }
        }
        for (int sink = 0; sink < scalings.length; sink++) {
            potential[sink] += epsilon * StrictMath.log(scalings[sink]);
        }
    }

    /** Adds what a source sends to its sinks for each unit of their scalings. */
    private void send(int source, double[] kernel, double[] scalings, double[] received) {
        int[] sinks = lists.sinks;
        int from = source * lists.width;
        int to = from + lists.width;
        double sum = 0;
        for (int slot = from; slot < to; slot++) {
            sum += kernel[slot] * scalings[sinks[slot]];
        }
        double scaling = arcs.sources.masses[source] / sum;
        for (int slot = from; slot < to; slot++) {
            received[sinks[slot]] += kernel[slot] * scaling;
        }
    }

    /** The listed arcs take all that they can, in the order of their excess. Each uses up one of its ends, so no cycle arises. */
    private Forest flows() {
        Forest forest = new Forest(arcs);
        double[] left = arcs.sources.masses.clone();
        double[] room = arcs.sinks.masses.clone();
        // The leading bits of a positive double sort as it does, and leave room for the slot.
        long[] order = new long[lists.costs.length];
        Arrays.setAll(order, slot -> (Double.doubleToRawLongBits(excess(slot)) & -(1L << 31)) | slot);
        Arrays.sort(order);
        for (long entry : order) {
            int slot = (int) entry & Integer.MAX_VALUE;
            int source = slot / lists.width;
            int sink = lists.sinks[slot];
            double amount = Math.min(left[source], room[sink]);
            if (amount > 0) {
                forest.connect(source, sink, amount);
                left[source] -= amount;
                room[sink] -= amount;
            }
        }
        forest.fill(left, room);
        Arrays.setAll(forest.guesses, source -> key(source * lists.width));
        return forest;
    }
}
