package org.huberot.exact;

import org.huberot.api.Cost;

/** Arcs as a matrix, all of which every search visits. This is the plain twin of {@link BoxedArcs}. */
final class StoredArcs extends Arcs {
    private final double[][] matrix;

    StoredArcs(Atoms sources, Atoms sinks, Cost cost) {
        super(sources, sinks, cost);
        matrix = sources.matrix(sinks, cost);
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
