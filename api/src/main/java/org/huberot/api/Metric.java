package org.huberot.api;

import java.util.List;

/**
 * A plugin that scores each fit of a study.
 *
 * <p>It is one yardstick for all estimators: its context holds the metric's own settings and none of the estimator's.
 */
public interface Metric extends Plugin {
    /**
     * The score of one fit. The first value is reported under the metric's label, and any other as {@code LABEL.NAME}.
     * Each is a number or {@link Findings#UNDEFINED}.
     */
    Findings measure(Trial trial, Context context);

    /** What results call it unless the config says otherwise. */
    default String label(Settings settings) {
        return name();
    }

    /** The names that it passes to {@link Trial#data}, so that a study can provide them or refuse before any work. */
    default List<String> needs(Settings settings) {
        return List.of();
    }

    /**
     * Whether the first value is a squared distance W₂ to a fixed target. The summary then gives the efficiency against the
     * reference. If the findings have a table {@code center} with the columns {@code value} and {@code mass}, which is what was
     * compared with the target on the line, it also splits the mean into bias² and variance.
     */
    default boolean isSquaredError() {
        return false;
    }

    /** Whether a lower first value means a better estimator, so that a report may rank by it. */
    default boolean isLoss() {
        return isSquaredError();
    }

    /**
     * Whether the first value is a criterion on the training data, whose distance from the least matters more than its size. The
     * summary then gives its excess over the least that any fit to the same data reached. If the findings also have a value
     * {@code bound}, which is proven to be at most the least possible, the excess is over that.
     */
    default boolean isObjective() {
        return false;
    }

    /**
     * Whether it reads the {@link Facts#seconds time} of a fit. A study then makes each fit on one thread while no other task
     * works, repeats it until it is warm, and hands over the quickest.
     */
    default boolean readsTime() {
        return false;
    }
}
