package org.huberot.api;

/** A plugin that minimises Σ λᵢ T(ν, μᵢ) over measures ν. */
public interface BarycenterSolver extends Solver<BarycenterProblem, Barycenter> {}
