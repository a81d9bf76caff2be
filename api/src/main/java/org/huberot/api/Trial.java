package org.huberot.api;

import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One fit of a study, a center or a regression, with the data of its replicate: what a {@link Metric} judges. Immutable. */
public final class Trial {
    /** The name of the data that hold the true center: one distribution, or for a regression one at each of some clean training covariates. */
    public static final String TRUTH = "truth";

    /** The name of the data that hold the center which the trial's own estimator, with its cutoff rule, gives the clean population. */
    public static final String OWN_CENTER = "own-center";

    /** A metric that {@link Metric#needs} this scores regressions, by their {@link #model}. Any other scores centers. */
    public static final String MODEL = "model";

    private final @Nullable Barycenter fit;
    private final @Nullable Regression model;
    private final Context refitting;
    private final Sample training;
    private final int clean;
    private final Map<String, Sample> data;
    private final Map<String, Covariates> covariates;

    private Trial(
            @Nullable Barycenter fit,
            @Nullable Regression model,
            Context refitting,
            Sample training,
            int clean,
            Map<String, Sample> data,
            Map<String, Covariates> covariates) {
        this.fit = fit;
        this.model = model;
        this.covariates = Map.copyOf(covariates);
        this.refitting = refitting;
        this.training = training;
        this.clean = clean;
        this.data = Map.copyOf(data);
    }

    /**
     * A trial.
     *
     * @param fitting the context in which the fit was made
     * @param clean how many of the training data, from the first, are not contaminated
     * @param data the splits and the truth, by name
     */
    public static Trial of(Barycenter fit, Context fitting, Sample training, int clean, Map<String, Sample> data) {
        return new Trial(fit, null, fitting.withCutoffOf(fit), training, clean, data, Map.of());
    }

    /**
     * The trial of a regression.
     *
     * @param refitting the context in which the model was fitted, with its cutoff held
     * @param covariates those of each of the data, by the same names
     */
    public static Trial ofRegression(
            Regression model,
            Context refitting,
            Sample training,
            int clean,
            Map<String, Sample> data,
            Map<String, Covariates> covariates) {
        return new Trial(null, model, refitting, training, clean, data, covariates);
    }

    /**
     * The fitted center.
     *
     * @throws InvalidInputException in the trial of a regression
     */
    public Barycenter fit() {
        if (fit == null) {
            throw new InvalidInputException("a regression has no single center");
        }
        return fit;
    }

    /**
     * The fitted regression, for a metric that needs the {@link #MODEL}.
     *
     * @throws InvalidInputException in the trial of a center
     */
    public Regression model() {
        if (model == null) {
            throw new InvalidInputException("the data have no covariates, so no regression was fitted");
        }
        return model;
    }

    /**
     * The covariates of the {@link #data} of this name, with a row for each distribution.
     *
     * @throws InvalidInputException if the study does not have them
     */
    public Covariates covariates(String name) {
        return Optional.ofNullable(covariates.get(name))
                .orElseThrow(() -> Names.unknown("data with covariates", name, new TreeSet<>(covariates.keySet())));
    }

    /** The context for fitting the same estimator again, with its cutoff held. Use it for nothing else. */
    public Context refitting() {
        return refitting;
    }

    public Sample training() {
        return training;
    }

    /**
     * The training data without the contaminated ones.
     *
     * @throws InvalidInputException if there are none
     */
    public Sample cleanTraining() {
        if (clean == 0) {
            throw new InvalidInputException("all training data are contaminated, so they have no clean part");
        }
        return training.select(IntStream.range(0, clean).toArray());
    }

    /**
     * The split {@code train}, {@code validation} or {@code test}, or the {@link #TRUTH}.
     *
     * @throws InvalidInputException if the study does not have it
     */
    public Sample data(String name) {
        return Optional.ofNullable(data.get(name))
                .orElseThrow(() -> Names.unknown("data of a trial", name, new TreeSet<>(data.keySet())));
    }

    /** The one true center, for a metric of centers that {@link Metric#needs} it. */
    public Measure truth() {
        return data(TRUTH).only(TRUTH);
    }
}
