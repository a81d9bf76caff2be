package org.huberot.api;

import java.util.List;

/**
 * The world of a solver that answers a nearby question, such as that of a Gaussian center. There each input is reduced to a summary
 * once, and centers and distances are found among the summaries, without transport between the inputs' points.
 *
 * <p>A summary is a measure in form only: just the surrogate that made it can read it. Code that needs many centers and distances, as
 * a cutoff rule does, gets one from {@link Context#surrogate}, and works on the reduced sample {@link Context#within within} it.
 * Implementations are immutable and safe to share between threads.
 */
public interface Surrogate {
    /** What a {@link BarycenterSolver} also implements if it answers a nearby question. The solver {@code auto} never picks it. */
    interface Source {
        /** The surrogate for inputs such as these, under the settings of a context. */
        Surrogate surrogate(Sample sample, Context context);
    }

    /** The summary of an input. */
    Measure reduce(Measure input);

    /** The summaries of all inputs, with their ids and weights. */
    default Sample reduce(Sample sample, Context context) {
        List<Measure> summaries =
                context.parallel("summarising the inputs", sample.size(), (i, inner) -> reduce(sample.measure(i)));
        return Sample.of(sample.ids(), summaries).withWeights(sample.weights());
    }

    /** The center of summaries, which is a summary too. */
    Barycenter solve(BarycenterProblem problem, Context context);

    /** The law of the displacements from one summary to another, whose lengths the cost prices. It has a dimension of its own, and its atoms come in one order for all pairs. */
    Measure moves(Measure from, Measure to);

    /** What stands for W₂. Between the summaries of two translates it is the length of the translation. */
    double distance(Measure from, Measure to);
}
