package org.huberot.experiments.study;

import java.util.List;
import org.huberot.api.Covariates;
import org.huberot.api.Measure;
import org.huberot.experiments.Scene;
import org.huberot.experiments.design.Transect;

/**
 * What a {@link Scene} of regressions has beside its inputs and its centers, which are the predictions in the middle of the transect.
 *
 * @param covariates those of the inputs
 * @param predictions for each center of the scene, one at each row of the transect
 * @param truths the true center at each of those rows; none if no metric needs the truth
 */
public record Trend(Covariates covariates, Transect transect, List<List<Measure>> predictions, List<Measure> truths) {}
