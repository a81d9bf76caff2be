package org.huberot.api;

import java.util.List;

/** A fitted model of distributions on covariates. It is immutable, and does its further work in the context that it was fitted in. */
public interface Regression {
    /**
     * The center at each row, with the cutoff and the settings that repeat the model. A row far outside the data gets a warning in its result.
     *
     * @param at the model's covariates by name, in any order
     * @throws InvalidInputException if a covariate is lacking or unknown, or a category did not occur in the data
     */
    List<Barycenter> predict(Covariates at);

    /**
     * What was fitted and how far to trust it, which may take longer than the fit. The values include {@code regressor}, {@code estimator} and any
     * {@code cost} and {@code cutoff}. A model gives those of the following tables that apply to it.
     *
     * <ul>
     *   <li>{@code coefficients}: {@code term}, {@code level}, {@code estimate}, and the columns of a band: {@code standardError}, {@code lower},
     *       {@code upper}, {@code simultaneousLower} and {@code simultaneousUpper}
     *   <li>{@code tests}: {@code covariate}, {@code statistic} and {@code pValue}
     *   <li>{@code residuals}, in the order of the inputs: {@code id}, {@code distance}, {@code score}, {@code flagged} and {@code covariateWeight}
     *   <li>{@code bandwidths}: {@code covariate} and {@code bandwidth}
     *   <li>{@code crossValidation}: the {@code bandwidth} of each candidate as text, and its {@code loss}
     * </ul>
     */
    default Findings findings() {
        return Findings.EMPTY;
    }

    /**
     * Confidence bands for the quantiles of predictions, if the model has them: a table {@code bands} with the {@code row} from 0, {@code level},
     * {@code estimate} and the columns of a band.
     *
     * @throws InvalidInputException as {@link #predict} does
     */
    default Findings bands(Covariates at) {
        return Findings.EMPTY;
    }
}
