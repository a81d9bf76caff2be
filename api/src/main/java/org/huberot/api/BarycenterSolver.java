package org.huberot.api;

/** A plugin that minimises Σ λᵢ T(ν, μᵢ) over measures ν. */
public interface BarycenterSolver extends Solver<BarycenterProblem, Barycenter> {
    @Override
    default int priority(BarycenterProblem problem, Settings settings) {
        return approach()
                .map(approach -> AutoPreference.of(approach, problem, settings))
                .orElse(0);
    }
}
