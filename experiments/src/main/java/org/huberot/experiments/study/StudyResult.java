package org.huberot.experiments.study;

import java.util.List;
import java.util.Optional;
import org.huberot.experiments.Scene;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.config.ReportOptions;

/**
 * What a finished study hands to its report.
 *
 * @param inputs what was read from each file
 * @param warnings what the user should know about the folder's values
 * @param shown the setting of the example pictures
 * @param firstDraw the inputs and centers of its first replicate, unless all its tasks failed
 * @param groups the reference estimator's center for each of the first groups, if there are groups
 * @param trend the predictions for the first draw, if the estimators are regressions
 */
public record StudyResult(
        Node config,
        ReportOptions options,
        List<String> inputs,
        Summary summary,
        List<String> warnings,
        ResultCell shown,
        Optional<Scene> firstDraw,
        Optional<Scene> groups,
        Optional<Trend> trend) {}
