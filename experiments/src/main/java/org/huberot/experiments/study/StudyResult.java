package org.huberot.experiments.study;

import java.util.List;
import java.util.Optional;
import org.huberot.experiments.Scene;

/**
 * What a finished study hands to its report.
 *
 * @param inputs what was read from each file
 * @param warnings what the user should know about the folder's values
 * @param firstDraw the inputs and centers of the first replicate, unless all its tasks failed
 * @param groups the reference estimator's center for each of the first groups, if there are groups
 */
public record StudyResult(
        String title,
        List<String> inputs,
        Summary summary,
        List<String> warnings,
        Optional<Scene> firstDraw,
        Optional<Scene> groups) {}
