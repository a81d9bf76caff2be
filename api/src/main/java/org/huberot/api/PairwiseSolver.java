package org.huberot.api;

import java.util.List;
import java.util.Optional;

/** An exact transport solver that solves many pairs together faster than one at a time. */
public interface PairwiseSolver extends TransportSolver {
    /**
     * The pairs of some sources and targets.
     *
     * @param triangle whether the two lists are the same, and each source is paired only with the targets before it
     * @param beyond the length that {@link Table#shares} counts moves against, or NaN if they are not wanted
     * @param distances whether {@link Table#distances} are wanted, for which the cost must have an {@link Cost#exponent}
     */
    record Pairs(
            List<Measure> sources,
            List<Measure> targets,
            boolean triangle,
            Cost cost,
            double beyond,
            boolean distances) {
        /** A table of zeros. */
        public Table blank() {
            return new Table(rows(true), rows(distances), rows(!Double.isNaN(beyond)));
        }

        private double[][] rows(boolean wanted) {
            double[][] rows = new double[wanted ? sources.size() : 0][];
            for (int source = 0; source < rows.length; source++) {
                rows[source] = new double[triangle ? source : targets.size()];
            }
            return rows;
        }
    }

    /**
     * What each pair's {@link Transport} would say, in a row for each source. A matrix that was not wanted has no rows.
     *
     * @param shares the shares of mass that {@link Transport#shareMovedBeyond move beyond} a length
     */
    @SuppressWarnings("ArrayRecordComponent") // The matrices are large, and are never compared.
    record Table(double[][] costs, double[][] distances, double[][] shares) {}

    /** Solves pairs of which it has not refused the first, or gives nothing if they are better solved one at a time. */
    Optional<Table> solveAll(Pairs pairs, Context context);
}
