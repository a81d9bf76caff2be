package org.huberot.estimator;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Distance;
import org.huberot.api.Facts;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Surrogate;
import org.jspecify.annotations.Nullable;

/** The two steps that the outside estimators alternate: a quadratic barycenter, and its distances to the inputs. */
final class WeightedMeans {
    /** The inner fits are this much more exact, so that their error does not keep the weights from settling. */
    private static final double INNER_PRECISION = 0.01;

    private final Sample sample;
    private final Context context;
    private final Context quadratic;
    private boolean converged = true;

    WeightedMeans(Sample sample, Context context) {
        this.sample = sample;
        this.context = context;
        double tolerance = context.settings().get(Parameters.TOLERANCE);
        quadratic = context.quiet()
                .withBuiltIn(Parameters.COST, "quadratic")
                .with(Parameters.TOLERANCE, Math.max(Math.min(tolerance, 1e-11), INNER_PRECISION * tolerance));
    }

    /**
     * Runs an outside estimator. Under a solver with a surrogate the weights are found among its summaries, and only the last mean
     * is taken of the inputs themselves.
     */
    static Barycenter estimate(
            Sample sample,
            Context context,
            List<Parameter<?>> parameters,
            BiFunction<Sample, Context, Barycenter> estimator) {
        Optional<Surrogate> surrogate = context.surrogate(sample);
        if (surrogate.isEmpty()) {
            return estimator.apply(sample, context);
        }
        Barycenter reduced = estimator.apply(surrogate.get().reduce(sample, context), context.within(surrogate.get()));
        WeightedMeans means = new WeightedMeans(sample, context);
        Barycenter mean = means.mean(
                reduced.inputWeights().stream().mapToDouble(Double::doubleValue).toArray(), null);
        Barycenter result = means.result(mean, reduced.objective(), reduced.convergence(), parameters);
        OptionalDouble cutoff = reduced.facts().cutoff();
        result = cutoff.isPresent() ? result.withFacts(Facts.NONE.withCutoff(cutoff.getAsDouble())) : result;
        for (String note : reduced.notes()) {
            result = result.withNote(note);
        }
        for (String warning : reduced.warnings()) {
            result = result.withWarning(warning);
        }
        return result;
    }

    /** The W1 median, a start that outliers cannot drag away. An ε given for the quadratic cost is not used for it. */
    Measure start() {
        Context median = context.withSettings(
                        context.settings().without(Parameters.EPSILON).without(Parameters.DEBIAS))
                .withBuiltIn(Parameters.COST, "w1");
        return median.solve(BarycenterProblem.of(sample, median.cost())).center();
    }

    Barycenter mean(double[] weights, @Nullable Barycenter earlier) {
        BarycenterProblem problem = BarycenterProblem.of(sample.withWeights(weights), quadratic.cost());
        return quadratic
                .solve(earlier == null ? problem : problem.startingFrom(earlier))
                .withInputWeights(weights);
    }

    /** W₂ to each input that has weight, and zero for the others. */
    double[] distances(Measure center) {
        List<Distance> distances = context.quiet()
                .parallel(
                        "distances",
                        sample.size(),
                        (i, inner) -> sample.weight(i) > 0
                                ? inner.wasserstein2(center, sample.measure(i))
                                : new Distance(0, true));
        converged = distances.stream().allMatch(Distance::converged);
        return distances.stream().mapToDouble(Distance::value).toArray();
    }

    double distance(Measure first, Measure second) {
        return context.wasserstein2(first, second).value();
    }

    /** The last mean as the estimator's result, converged only if it and the last distances did too. */
    Barycenter result(Barycenter mean, double objective, Convergence outer, List<Parameter<?>> parameters) {
        return mean.withOutcome(
                        objective,
                        new Convergence(
                                outer.converged() && mean.converged() && converged,
                                outer.iterations(),
                                outer.residual()))
                .withSettings(context.settings().resolve(parameters))
                .withFacts(Facts.NONE.withCost(quadratic.costFamily().name()));
    }
}
