package org.huberot.exact;

import org.huberot.api.Cost;

/** Arcs whose costs are worked out a whole row at a time, for where boxes rule out too little and no matrix is to be stored. */
final class RowArcs extends Arcs {
    RowArcs(Atoms sources, Atoms sinks, Cost cost) {
        super(sources, sinks, cost);
    }

    @Override
    void prepare(double[] potential) {}

    @Override
    Search search() {
        double[] buffer = new double[sinks.size()];
        return (source, seeker) -> seeker.visit(row(source, buffer), 0, buffer.length);
    }
}
