package org.huberot.experiments.design;

import java.util.Map;
import java.util.Objects;
import org.huberot.api.Sample;
import org.huberot.experiments.config.Keys;

/** The data of one replicate: its splits, each with the clean distributions first. */
public record Draw(Map<String, Sample> splits, int cleanInTraining) {
    public Sample training() {
        return split(Keys.TRAIN);
    }

    Sample split(String name) {
        return Objects.requireNonNull(splits.get(name));
    }
}
