package org.huberot.sinkhorn.kernel;

import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.geometry.Geometry;

/** Looks at every pair of an atom and a place, one atom at a time. It serves any geometry, and is the plain twin of {@link BoxSearch}. */
final class FullSearch implements TermSearch {
    /** Using an entry in a product takes about as long as looking at this many pairs. */
    private static final int PAIRS_PER_USE = 2;

    private final Geometry geometry;
    private final int[] support;
    private final boolean toPlaces;
    private final Arithmetic arithmetic;

    /** For K v if {@code toPlaces}, and otherwise for Kᵀu. */
    FullSearch(Geometry geometry, int[] support, boolean toPlaces, Arithmetic arithmetic) {
        this.geometry = geometry;
        this.support = support;
        this.toPlaces = toPlaces;
        this.arithmetic = arithmetic;
    }

    @Override
    public boolean bySum() {
        return !toPlaces;
    }

    @Override
    public boolean find(double[] potentials, double depth, Rows rows, double[] highest) {
        int size = geometry.size();
        if (toPlaces) {
            System.arraycopy(geometry.highest(support, potentials, arithmetic), 0, highest, 0, size);
        }
        double[] excesses = new double[size];
        for (int atom = 0; atom < support.length; atom++) {
            geometry.costs(support[atom], 0, size, excesses);
            arithmetic.addScaled(toPlaces ? 1 : -1, toPlaces ? highest : potentials, excesses, size);
            double level = toPlaces ? potentials[atom] : arithmetic.min(excesses, size);
            if (!toPlaces) {
                highest[atom] = -level;
            }
            if (!rows.add(atom, excesses, size, level, depth, null)) {
                return false;
            }
        }
        rows.charge((long) support.length * size / PAIRS_PER_USE);
        return true;
    }
}
