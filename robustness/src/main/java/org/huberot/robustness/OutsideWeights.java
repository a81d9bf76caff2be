package org.huberot.robustness;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Estimator;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/**
 * The factors min(1, c / W₂) that the outside-Huber estimator gives the inputs, from its own center and its own cutoff c.
 *
 * @param weights by input; NaN, as is the cutoff, if that estimator refuses the data or the options
 */
record OutsideWeights(List<Double> weights, double cutoff, boolean converged, Optional<String> note) {
    /** Beyond the line each step is a whole fit, so the weights are found to about four digits. */
    private static final double ROUGH = 1e-4;

    /** The fit is the one that the context gives, and serves if it is of that kind already. */
    static OutsideWeights of(Sample sample, Barycenter fit, Context context) {
        boolean serves = context.estimator().loss() == Estimator.Loss.OUTSIDE
                && clips(fit.facts().cutoff().orElse(0));
        Barycenter outside;
        try {
            outside = serves ? fit : refitting(sample, context).estimate(sample);
        } catch (InvalidInputException refusal) {
            return new OutsideWeights(
                    Collections.nCopies(sample.size(), Double.NaN),
                    Double.NaN,
                    true,
                    Optional.of("there are no outside weights, because that estimator says: " + refusal.getMessage()));
        }
        double cutoff = outside.facts().cutoff().orElseThrow();
        List<Distance> distances = context.parallel(
                "outside weights",
                sample.size(),
                (i, inner) -> inner.wasserstein2(outside.center(), sample.measure(i)));
        boolean converged = outside.converged() && distances.stream().allMatch(Distance::converged);
        return new OutsideWeights(
                distances.stream()
                        .map(distance -> distance.value() <= cutoff ? 1 : cutoff / distance.value())
                        .toList(),
                cutoff,
                converged,
                converged
                        ? Optional.empty()
                        : Optional.of("the fit of outside-huber did not converge, so the outside weights are rough"));
    }

    /** The same options, but for an ε that is meant for another cost, and a cutoff at a limit, which tells no inputs apart. */
    private static Context refitting(Sample sample, Context context) {
        Settings settings = context.withCutoffRule().settings().without(Parameters.EPSILON);
        if (!clips(settings.findCutoff().orElse(1))) {
            settings = settings.with(Parameters.CUTOFF, Parameters.AUTO);
        }
        if (!sample.isOnLine()) {
            settings = settings.with(Parameters.TOLERANCE, Math.max(ROUGH, settings.get(Parameters.TOLERANCE)));
        }
        return estimator(context.withSettings(settings));
    }

    static Context estimator(Context context) {
        return Conventions.withoutWarnings(context).withBuiltIn(Parameters.ESTIMATOR, "outside-huber");
    }

    static boolean clips(double cutoff) {
        return cutoff > 0 && Double.isFinite(cutoff);
    }
}
