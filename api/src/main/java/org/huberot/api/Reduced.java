package org.huberot.api;

import java.util.function.UnaryOperator;

/** A surrogate for measures of another form: the summaries that it has already made, or measures that need a chart first. */
record Reduced(Surrogate surrogate, UnaryOperator<Measure> reduction) implements Surrogate {
    @Override
    public Measure reduce(Measure input) {
        return reduction.apply(input);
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
