package org.huberot.exact;

import org.huberot.api.Context;
import org.huberot.api.Cost;

/** Arcs as a matrix, all of which every search visits. This is the plain twin of {@link BoxedArcs}. */
final class StoredArcs extends Arcs {
    private final double[][] matrix;

    StoredArcs(Atoms sources, Atoms sinks, Cost cost, Context context) {
        super(sources, sinks, cost);
        matrix = new double[sources.size()][];
        int rows = (int) Math.max(1, FEW_PAIRS / sinks.size());
        context.quiet().parallel("costs", (matrix.length + rows - 1) / rows, (task, inner) -> {
            for (int source = task * rows; source < Math.min(matrix.length, (task + 1) * rows); source++) {
                matrix[source] = new double[sinks.size()];
                sources.costs(source, sinks, 0, sinks.size(), cost, matrix[source]);
            }
            return task;
        });
    }

    @Override
    double[] row(int source, double[] buffer) {
        return matrix[source];
    }

    @Override
    void prepare(double[] potential) {}

    @Override
    Search search() {
        return (source, seeker) -> seeker.visit(matrix[source], 0, sinks.size());
    }
}
