package org.huberot.estimator;

import java.util.function.UnaryOperator;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Context;
import org.huberot.api.Estimator;
import org.huberot.api.Sample;

/** An estimator that is one barycenter problem, with its loss inside the transport cost. */
abstract class InsideEstimator implements Estimator {
    /** The context with this estimator's cost selected. */
    abstract Context withCost(Context context);

    @Override
    public Loss loss() {
        return Loss.INSIDE;
    }

    @Override
    public Barycenter estimate(Sample sample, Context context) {
        return solve(sample, withCost(context), UnaryOperator.identity());
    }

    @Override
    public Barycenter estimate(Sample sample, Context context, Barycenter start) {
        return solve(sample, withCost(context), problem -> problem.startingFrom(start));
    }

    private static Barycenter solve(Sample sample, Context context, UnaryOperator<BarycenterProblem> start) {
        BarycenterProblem problem = start.apply(BarycenterProblem.of(sample, context.cost()));
        Barycenter fit =
                context.solve(problem).withSettings(context.costSettings()).withFacts(context.costFacts());
        return IdleCutoff.holds(fit, problem, context)
                ? fit.withWarning(
                        "the cutoff clipped nothing, so the center is just the mean; a smaller cutoff is more robust")
                : fit;
    }
}
