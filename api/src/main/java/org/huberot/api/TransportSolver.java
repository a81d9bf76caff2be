package org.huberot.api;

/** A plugin that finds the cheapest way to move one measure onto another. */
public interface TransportSolver extends Solver<TransportProblem, Transport> {}
