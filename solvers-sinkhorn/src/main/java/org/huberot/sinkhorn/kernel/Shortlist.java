package org.huberot.sinkhorn.kernel;

import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Geometry;

/**
 * The entries of K that matter in one product of one input, with the scalings at which they were chosen absorbed into them
 * (Schmitzer, 2019).
 *
 * <p>Each sum keeps the terms within some depth of its largest. As the scalings move, the terms left out can grow by no more than
 * the largest move, so every product proves afresh that they are negligible, and chooses again if it cannot.
 */
final class Shortlist {
    /** The depth exceeds what accuracy needs by a margin, which lets the scalings move that far. */
    private static final double LEAST_MARGIN = 8;

    private static final double LARGEST_MARGIN = 256;

    private final Geometry geometry;
    private final double epsilon;
    private final int[] support;
    private final TermSearch search;
    private final TermList list;
    private final Arithmetic arithmetic;
    private final double needed;
    private final double[] absorbed;
    private final double[] moves;

    /** By sum, ε times the logarithm of its largest term when the entries were chosen. */
    private final double[] largest;

    private double margin = LEAST_MARGIN;
    private long uses;
    private boolean chosen;

    /** For K v if {@code toPlaces}, and otherwise for Kᵀu. */
    Shortlist(Geometry geometry, double epsilon, int[] support, boolean toPlaces, int mostEntries, Machine machine) {
        this.geometry = geometry;
        this.epsilon = epsilon;
        this.support = support;
        arithmetic = machine.arithmetic();
        search = KernelChoice.search(geometry, support, toPlaces, arithmetic);
        list = new TermList(mostEntries, arithmetic);
        absorbed = new double[toPlaces ? support.length : geometry.size()];
        moves = new double[absorbed.length];
        largest = new double[toPlaces ? geometry.size() : support.length];
        needed = machine.depth(absorbed.length);
    }

    /** Writes the logarithm of the product, unless it has more entries that matter than may be stored. */
    boolean multiply(double[] logs, double[] out) {
        if (chosen && sum(logs, out)) {
            return true;
        }
        // A wider margin is chosen less often and takes longer to use. This keeps the two times about level.
        if (chosen) {
            boolean brief = uses * list.size() < list.effort;
            margin = Math.max(LEAST_MARGIN, Math.min(LARGEST_MARGIN, brief ? 2 * margin : margin / 2));
        }
        chosen = choose(logs);
        return chosen && sum(logs, out);
    }

    /** After {@link #multiply} for Kᵀu, adds the logarithm of the mean cost of each sum to its result. */
    void addLogCosts(double[] out) {
        double[] sums = new double[out.length];
        double[] costs = new double[out.length];
        list.times(moves, sums);
        list.weightedTimes((atom, place) -> geometry.costBetween(support[atom], place), moves, costs);
        for (int atom = 0; atom < out.length; atom++) {
            out[atom] += Math.log(costs[atom] / sums[atom]);
        }
    }

    private boolean sum(double[] logs, double[] out) {
        for (int k = 0; k < moves.length; k++) {
            moves[k] = logs[k] == absorbed[k] ? 0 : logs[k] - absorbed[k];
        }
        double farthest = arithmetic.max(moves, moves.length);
        arithmetic.exp(moves, -farthest, moves, moves.length);
        if (search.bySum()) {
            list.times(moves, out);
        } else {
            list.transposeTimes(moves, out);
        }
        uses++;
        double least = Math.exp(-margin);
        for (double sum : out) {
            if (!(sum >= least)) {
                return false;
            }
        }
        arithmetic.log(out, farthest, out, out.length);
        arithmetic.addScaled(1 / epsilon, largest, out, out.length);
        return true;
    }

    private boolean choose(double[] logs) {
        System.arraycopy(logs, 0, absorbed, 0, logs.length);
        uses = 0;
        list.clear();
        double[] potentials = new double[logs.length];
        arithmetic.addScaled(epsilon, logs, potentials, logs.length);
        if (!search.find(potentials, epsilon * (needed + margin), list, largest)) {
            return false;
        }
        list.exponentiate(epsilon);
        return true;
    }
}
