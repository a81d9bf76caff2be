package org.huberot.sinkhorn.sharp;

import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Context;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;

/** A center with its unsmoothed objective Σ λᵢ T(ν, μᵢ), which is an upper bound on the least one. */
record ExactObjective(Measure center, double value, boolean converged) {

    static ExactObjective of(Measure center, BarycenterProblem problem, Context context) {
        Sample sample = problem.sample();
        int[] inputs = sample.weighted();
        List<Transport> transports = context.quiet()
                .parallel(
                        "exact transport",
                        inputs.length,
                        (k, inner) -> inner.solveExactly(
                                new TransportProblem(center, sample.measure(inputs[k]), problem.cost())));
        return new ExactObjective(
                center,
                IntStream.range(0, inputs.length)
                        .mapToDouble(k ->
                                sample.weight(inputs[k]) * transports.get(k).cost())
                        .sum(),
                transports.stream()
                        .allMatch(transport -> transport.convergence().converged()));
    }
}
