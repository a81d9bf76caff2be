package org.huberot.regression;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.Estimator;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/**
 * The loss that a context's estimator, cost and cutoff stand for on the line.
 *
 * @param settings those that name it again, with the cutoff as a number
 */
record Method(Loss loss, Settings settings) {
    /** Whether a rule has still to choose the cutoff. */
    static boolean needsCutoff(Context context) {
        Estimator estimator = context.estimator();
        return context.settings().findCutoff().isEmpty() && context.call(estimator, estimator::usesCutoff);
    }

    /** Refuses an estimator that does not say what it minimises. */
    static void requireStated(Context context) {
        if (context.estimator().loss() == Estimator.Loss.UNSTATED) {
            throw new InvalidInputException(
                    "the estimator '" + context.estimator().name()
                            + "' states no loss that a regression on the line could minimise; give `--estimator` one of "
                            + context.plugins().all(Estimator.class).stream()
                                    .filter(estimator -> estimator.loss() != Estimator.Loss.UNSTATED)
                                    .map(Estimator::name)
                                    .collect(Collectors.joining(", ")));
        }
    }

    /** An estimator says what it minimises in the settings of its results, so it is asked for the center of one point. */
    static Method of(Sample sample, Context context) {
        Estimator estimator = context.estimator();
        Settings asked =
                context.settings().resolve(estimator.parameters()).with(Parameters.ESTIMATOR, estimator.name());
        boolean takesCost = estimator.parameters().contains(Parameters.COST);
        asked = takesCost ? asked.with(context.costSettings()) : asked;
        Optional<Cost> given = takesCost ? Optional.of(convex(context, sample)) : Optional.empty();
        Barycenter probe = context.quiet()
                .withSettings(asked.without(Parameters.TOLERANCE))
                .estimate(Sample.of(LineMeasure.fromSamples(0)));
        Settings settings = asked.without(Parameters.TOLERANCE)
                .with(probe.settings()
                        .resolve(Stream.<Parameter<?>>of(Parameters.COST, Parameters.CUTOFF)
                                .filter(each -> probe.settings().has(each.name()))
                                .toList()));
        return estimator.loss() == Estimator.Loss.OUTSIDE
                ? new Method(new OutsideLoss(probe.facts().cutoff().orElseThrow()), settings)
                : new Method(
                        new InsideLoss(given.orElseGet(() -> convex(context.withSettings(probe.settings()), sample))),
                        settings);
    }

    private static Cost convex(Context context, Sample sample) {
        Cost cost = context.cost().within(() -> {
            List<LineMeasure> lines = sample.lines();
            return lines.stream().mapToDouble(line -> line.quantile(1)).max().orElseThrow()
                    - lines.stream().mapToDouble(line -> line.quantile(0)).min().orElseThrow();
        });
        if (!cost.isConvex()) {
            throw new InvalidInputException("a regression on the line needs a convex cost, and '"
                    + context.costFamily().name()
                    + "' is not convex here; `--cost huber` and `--cost pseudo-huber` are");
        }
        return cost;
    }

    /** A result with this method's settings and the criterion of some curves. */
    Barycenter result(LineMeasure center, double objective, Convergence convergence) {
        return Barycenter.of(center, objective, convergence, settings);
    }
}
