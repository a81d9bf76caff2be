package org.huberot.experiments.design;

import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.huberot.api.Covariates;
import org.huberot.api.Sample;
import org.huberot.experiments.config.Keys;

/** The data of one replicate: its splits, each with the clean distributions first, and their covariates, which may have no columns. */
public record Draw(Map<String, Sample> splits, Map<String, Covariates> covariates, int cleanInTraining) {
    public Sample training() {
        return split(Keys.TRAIN);
    }

    public Covariates trainingCovariates() {
        return Objects.requireNonNull(covariates.get(Keys.TRAIN));
    }

    /** Those of the first clean training data, at most so many. */
    Covariates cleanCovariates(int most) {
        return trainingCovariates()
                .select(IntStream.range(0, Math.min(most, cleanInTraining)).toArray());
    }

    Sample split(String name) {
        return Objects.requireNonNull(splits.get(name));
    }
}
