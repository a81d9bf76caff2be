package org.huberot.sinkhorn;

import java.util.Arrays;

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

    /** Using an entry in a product takes about as long as looking at this many while choosing. */
    private static final int USE_TO_SCAN = 2;

    private final Geometry geometry;
    private final double epsilon;
    private final int[] support;
    private final boolean toPlaces;
    private final Arithmetic arithmetic;
    private final double needed;
    private final int mostEntries;
    private final double[] absorbed;
    private final double[] moves;

    /** By sum, the logarithm of its largest term when the entries were chosen. */
    private final double[] largest;

    private double margin = LEAST_MARGIN;
    private int count;
    private long uses;
    private boolean chosen;
    private int[] atoms = new int[0];
    private int[] places = new int[0];
    private double[] entries = new double[0];

    /** For K v if {@code toPlaces}, and otherwise for Kᵀu. */
    Shortlist(Geometry geometry, double epsilon, int[] support, boolean toPlaces, int mostEntries, Machine machine) {
        this.geometry = geometry;
        this.epsilon = epsilon;
        this.support = support;
        this.toPlaces = toPlaces;
        this.mostEntries = mostEntries;
        arithmetic = machine.arithmetic();
        absorbed = new double[toPlaces ? support.length : geometry.size()];
        moves = new double[absorbed.length];
        largest = new double[toPlaces ? geometry.size() : support.length];
        needed = Math.log(absorbed.length / Math.max(machine.negligible(), Math.ulp(1.0)));
    }

    /** Writes the logarithm of the product, unless it has more entries that matter than may be stored. */
    boolean multiply(double[] logs, double[] out) {
        if (chosen && sum(logs, out)) {
            return true;
        }
        // A wider margin is chosen less often and takes longer to use. This keeps the two times about level.
        if (chosen) {
            boolean brief = USE_TO_SCAN * uses * count < (long) support.length * geometry.size();
            margin = Math.max(LEAST_MARGIN, Math.min(LARGEST_MARGIN, brief ? 2 * margin : margin / 2));
        }
        chosen = choose(logs);
        return chosen && sum(logs, out);
    }

    private boolean sum(double[] logs, double[] out) {
        for (int k = 0; k < moves.length; k++) {
            moves[k] = logs[k] == absorbed[k] ? 0 : logs[k] - absorbed[k];
        }
        double farthest = arithmetic.max(moves, moves.length);
        arithmetic.exp(moves, -farthest, moves, moves.length);
        Arrays.fill(out, 0);
        accumulate(toPlaces ? atoms : places, toPlaces ? places : atoms, out);
        uses++;
        double least = Math.exp(-margin);
        for (double sum : out) {
            if (!(sum >= least)) {
                return false;
            }
        }
        arithmetic.log(out, farthest, out, out.length);
        arithmetic.addScaled(1, largest, out, out.length);
        return true;
    }

    private void accumulate(int[] from, int[] to, double[] out) {
        for (int entry = 0; entry < count; entry++) {
            out[to[entry]] += entries[entry] * moves[from[entry]];
        }
    }

    private boolean choose(double[] logs) {
        System.arraycopy(logs, 0, absorbed, 0, logs.length);
        count = 0;
        uses = 0;
        int size = geometry.size();
        double[] costs = new double[size];
        // The logarithm of a term, relative to the largest of its sum, is (ofAtom + ofPlace − cost) / ε.
        double[] ofPlace = new double[size];
        if (toPlaces) {
            double[] potentials = new double[logs.length];
            arithmetic.addScaled(epsilon, logs, potentials, logs.length);
            double[] highest = geometry.highest(support, potentials, arithmetic);
            for (int place = 0; place < size; place++) {
                ofPlace[place] = -highest[place];
                largest[place] = highest[place] / epsilon;
            }
        } else {
            arithmetic.addScaled(epsilon, logs, ofPlace, size);
        }
        for (int atom = 0; atom < support.length; atom++) {
            geometry.costs(support[atom], 0, size, costs);
            arithmetic.addScaled(-1, ofPlace, costs, size);
            double ofAtom = toPlaces ? epsilon * logs[atom] : arithmetic.min(costs, size);
            if (!toPlaces) {
                largest[atom] = -ofAtom / epsilon;
            }
            if (!collect(atom, costs, ofAtom)) {
                return false;
            }
        }
        arithmetic.exp(entries, 0, entries, count);
        return true;
    }

    private boolean collect(int atom, double[] excesses, double ofAtom) {
        if (count + excesses.length > entries.length) {
            if (count > mostEntries) {
                return false;
            }
            int capacity = count + count / 2 + excesses.length;
            atoms = Arrays.copyOf(atoms, capacity);
            places = Arrays.copyOf(places, capacity);
            entries = Arrays.copyOf(entries, capacity);
        }
        int end = arithmetic.select(excesses, ofAtom + epsilon * (needed + margin), places, count);
        for (; count < end; count++) {
            atoms[count] = atom;
            entries[count] = (ofAtom - excesses[places[count]]) / epsilon;
        }
        return true;
    }
}
