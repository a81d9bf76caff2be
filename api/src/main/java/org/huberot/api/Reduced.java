package org.huberot.api;

/** A surrogate as code sees it that already works among its summaries, which need no reducing again. */
record Reduced(Surrogate surrogate) implements Surrogate {
    @Override
    public Measure reduce(Measure summary) {
        return summary;
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        return surrogate.solve(problem, context);
    }

    @Override
    public Measure moves(Measure from, Measure to) {
        return surrogate.moves(from, to);
    }

    @Override
    public double distance(Measure from, Measure to) {
        return surrogate.distance(from, to);
    }
}
