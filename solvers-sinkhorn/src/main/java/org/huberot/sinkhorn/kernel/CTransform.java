package org.huberot.sinkhorn.kernel;

import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.geometry.Geometry;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.jspecify.annotations.Nullable;

/** The largest potential − cost over one side of a geometry, at each point of the other. The numbers are to the bit those of looking at every pair. */
public final class CTransform {
    private static final TermSearch.Rows NO_TERMS = (row, excesses, length, level, depth, names) -> true;

    private final Geometry geometry;
    private final Arithmetic arithmetic;

    /** Null where boxes would rule out too little. */
    private final @Nullable GridGeometry grid;

    private final @Nullable CostHull hull;

    public CTransform(Geometry geometry, Arithmetic arithmetic) {
        this.geometry = geometry;
        this.arithmetic = arithmetic;
        grid = geometry instanceof GridGeometry cells && cells.size() > KernelChoice.SMALL ? cells : null;
        hull = grid == null ? null : CostHull.of(grid).orElse(null);
    }

    /** At each place, from potentials on these points. */
    public double[] atPlaces(int[] support, double[] potentials) {
        return grid == null
                ? geometry.highest(support, potentials, arithmetic)
                : highest(new BoxSearch(grid, hull, support, true), potentials, geometry.size());
    }

    /** At each of these points, from potentials on the places. */
    public double[] atPoints(int[] support, double[] potentials) {
        return highest(
                grid == null
                        ? new FullSearch(geometry, support, false, arithmetic)
                        : new BoxSearch(grid, hull, support, false),
                potentials,
                support.length);
    }

    private static double[] highest(TermSearch search, double[] potentials, int count) {
        double[] highest = new double[count];
        search.find(potentials, 0, NO_TERMS, highest);
        return highest;
    }
}
