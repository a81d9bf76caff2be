package org.huberot.api;

import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** One fit of a study with the data of its replicate: what a {@link Metric} judges. Immutable. */
public final class Trial {
    /** The name of the data that hold the true center, as one distribution. */
    public static final String TRUTH = "truth";

    /** The name of the data that hold the center which the trial's own estimator, with its cutoff rule, gives the clean population. */
    public static final String OWN_CENTER = "own-center";

    private final Barycenter fit;
    private final Context refitting;
    private final Sample training;
    private final int clean;
    private final Map<String, Sample> data;

    private Trial(Barycenter fit, Context refitting, Sample training, int clean, Map<String, Sample> data) {
        this.fit = fit;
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
        return new Trial(fit, fitting.withCutoffOf(fit), training, clean, data);
    }

    public Barycenter fit() {
        return fit;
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

    /** The true center, for a metric that {@link Metric#needs} it. */
    public Measure truth() {
        return data(TRUTH).only(TRUTH);
    }
}
