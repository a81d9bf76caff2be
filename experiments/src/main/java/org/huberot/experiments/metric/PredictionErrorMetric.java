package org.huberot.experiments.metric;

import static org.huberot.experiments.metric.DistanceMetric.TO_TRUTH;

import java.util.ArrayList;
import java.util.List;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Trial;
import org.huberot.experiments.metric.DistanceMetric.Target;

/** The mean squared distance W₂ from some distributions to what a regression predicts at their covariates. */
public final class PredictionErrorMetric implements Metric {
    @Override
    public String name() {
        return "prediction-error";
    }

    @Override
    public String description() {
        return "The mean of W2 squared from a regression's predictions to the truth or to a split.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(TO_TRUTH, Parameters.KEEP);
    }

    @Override
    public String label(Settings settings) {
        return settings.get(TO_TRUTH) == Target.TRUTH
                ? name()
                : DistanceMetric.target(TO_TRUTH, settings) + "-" + name();
    }

    @Override
    public List<String> needs(Settings settings) {
        if (settings.get(TO_TRUTH) == Target.CLEAN_MEAN) {
            throw new InvalidInputException(
                    "the clean mean has no covariates to predict at; give the split truth, train, validation or test");
        }
        return List.of(Trial.MODEL, DistanceMetric.target(TO_TRUTH, settings));
    }

    @Override
    public boolean isSquaredError() {
        return true;
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        String split = DistanceMetric.target(TO_TRUTH, context.settings());
        Sample targets = trial.data(split);
        List<Distance> squares = new ArrayList<>();
        for (Barycenter prediction : trial.model().predict(trial.covariates(split))) {
            Distance error = context.wasserstein2(prediction.center(), targets.measure(squares.size()));
            squares.add(new Distance(error.value() * error.value(), error.converged() && prediction.converged()));
        }
        Distance mean = Distance.trimmedMean(
                squares,
                targets.weights(),
                context.settings().find(Parameters.KEEP).orElse(1.0));
        return Findings.EMPTY.with("error", mean.value()).andConverged(mean.converged());
    }
}
