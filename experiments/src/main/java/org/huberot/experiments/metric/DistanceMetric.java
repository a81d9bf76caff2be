package org.huberot.experiments.metric;

import java.util.List;
import java.util.Optional;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Trial;

/** The mean distance from the center to some distributions. */
abstract class DistanceMetric implements Metric {
    enum Target {
        TRAIN,
        VALIDATION,
        TEST,
        CLEAN_MEAN,
        TRUTH
    }

    private static final Parameter<Target> SPLIT =
            Parameter.choice("split", "What a distance is measured to.", Target.class);

    static final Parameter<Target> TO_TEST = SPLIT.withDefault(Target.TEST);
    static final Parameter<Target> TO_TRUTH = SPLIT.withDefault(Target.TRUTH);

    private final Parameter<Target> split;

    DistanceMetric(Parameter<Target> split) {
        this.split = split;
    }

    abstract Distance between(Measure center, Measure other, Context context);

    /** Refuses a center whose coordinates are not ordinary numbers. */
    final void requireEuclidean(Measure center) {
        if (!center.isEuclidean()) {
            throw new InvalidInputException(name() + " is for ordinary coordinates, not for points "
                    + center.space().description() + "; use w1 or w2");
        }
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(split, Parameters.KEEP);
    }

    @Override
    public String label(Settings settings) {
        // A metric that is made for the truth names only another target.
        return split.equals(TO_TRUTH) && settings.get(split) == Target.TRUTH ? name() : target(settings) + "-" + name();
    }

    @Override
    public List<String> needs(Settings settings) {
        return settings.get(split) == Target.CLEAN_MEAN ? List.of() : List.of(target(settings));
    }

    @Override
    public boolean isLoss() {
        return true;
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        Settings settings = context.settings();
        Optional<Barycenter> mean = settings.get(split) == Target.CLEAN_MEAN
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

    private String target(Settings settings) {
        return target(split, settings);
    }

    /** The name of the data that a choice of the split stands for. */
    static String target(Parameter<Target> split, Settings settings) {
        return split.choices().get(List.of(Target.values()).indexOf(settings.get(split)));
    }
}
