package org.huberot.api;

/** A plugin that finds the cheapest way to move one measure onto another. */
public interface TransportSolver extends Solver<TransportProblem, Transport> {
    /** Solves with a hint that a solver is free to ignore: the solution of a similar problem, such as one whose atoms were a little elsewhere. */
    default Transport solve(TransportProblem problem, Context context, Transport start) {
        return solve(problem, context);
    }

    @Override
    default int priority(TransportProblem problem, Settings settings) {
        return approach()
                .map(approach -> AutoPreference.of(approach, problem, settings))
                .orElse(0);
    }
}
