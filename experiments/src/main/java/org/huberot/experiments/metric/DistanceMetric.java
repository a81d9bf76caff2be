package org.huberot.experiments.metric;

import java.util.List;
import java.util.Optional;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.Measure;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Trial;

/** The mean distance from the center to some distributions. */
abstract class DistanceMetric implements Metric {
    private enum Target {
        TRAIN,
        VALIDATION,
        TEST,
        CLEAN_MEAN,
        TRUTH
    }

    private static final Parameter<Target> SPLIT = Parameter.choice(
                    "split", "What a distance is measured to.", Target.class)
            .withDefault(Target.TEST);

    abstract Distance between(Measure center, Measure other, Context context);

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SPLIT, Parameters.KEEP);
    }

    @Override
    public String label(Settings settings) {
        return target(settings) + "-" + name();
    }

    @Override
    public List<String> needs(Settings settings) {
        return settings.get(SPLIT) == Target.CLEAN_MEAN ? List.of() : List.of(target(settings));
    }

    @Override
    public boolean isLoss() {
        return true;
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        Settings settings = context.settings();
        Optional<Barycenter> mean = settings.get(SPLIT) == Target.CLEAN_MEAN
                ? Optional.of(context.withBuiltIn(Parameters.ESTIMATOR, "mean").estimate(trial.cleanTraining()))
                : Optional.empty();
        Sample others = mean.map(fit -> Sample.of(fit.center())).orElseGet(() -> trial.data(target(settings)));
        Distance distance = Distance.trimmedMean(
                others,
                settings.find(Parameters.KEEP).orElse(1.0),
                other -> between(trial.fit().center(), other, context));
        return Findings.EMPTY
                .with("distance", distance.value())
                .andConverged(
                        distance.converged() && mean.map(Barycenter::converged).orElse(true));
    }

    private static String target(Settings settings) {
        return SPLIT.choices().get(List.of(Target.values()).indexOf(settings.get(SPLIT)));
    }
}
