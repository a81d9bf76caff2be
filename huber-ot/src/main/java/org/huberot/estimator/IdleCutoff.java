package org.huberot.estimator;

import java.util.Arrays;
import java.util.List;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.TransportProblem;

/** Tells whether a Huber barycenter lies within the cutoff of every input everywhere, and so is just the mean. */
final class IdleCutoff {
    private IdleCutoff() {}

    /** A solver that is entropic, or answers a nearby question, knows its own plans and says so itself. */
    static boolean holds(Barycenter fit, BarycenterProblem problem, Context context) {
        Cost cost = problem.cost();
        double cutoff = cost.huberCutoff().orElse(0);
        if (!fit.converged()
                || cutoff == 0
                || Double.isInfinite(cutoff)
                || fit.objective() > cost.value(cutoff)
                || fit.facts().epsilon().isPresent()
                || fit.facts().get(Diagnostic.QUESTION).isPresent()) {
            return false;
        }
        Sample sample = problem.sample();
        if (sample.isOnLine()) {
            LineMeasure center = fit.line();
            return Arrays.stream(sample.weighted())
                    .allMatch(i -> isWithin(LineMeasure.from(sample.measure(i)), center, cutoff));
        }
        Context exact = context.quiet().withSettings(context.settings().resolve(List.of(Parameters.THREADS)));
        return Arrays.stream(sample.weighted())
                .allMatch(i -> exact.solve(new TransportProblem(fit.center(), sample.measure(i), cost))
                                .shareMovedBeyond(cutoff)
                        == 0);
    }

    /** The center rises, so each atom is farthest from it at one end of its levels. */
    private static boolean isWithin(LineMeasure input, LineMeasure center, double cutoff) {
        double level = 0;
        for (int atom = 0; atom < input.size(); atom++) {
            double margin = 1e-6 * input.mass(atom);
            double from = level + margin;
            level += input.mass(atom);
            if (input.value(atom) - center.quantile(Math.min(1, from)) > cutoff
                    || center.quantile(Math.min(1, level - margin)) - input.value(atom) > cutoff) {
                return false;
            }
        }
        return true;
    }
}
