package org.huberot.api;

/**
 * A plugin that says how a center changes with covariates. It decides how the covariates enter, and takes the loss from the estimator, the cost and the
 * cutoff that the context names.
 */
public interface Regressor extends Plugin {
    /**
     * Fits a model. Call it through {@link Context#regress}, which checks the arguments and the predictions.
     *
     * @param covariates a row for each measure of the sample, in the same order
     * @throws InvalidInputException if it does not serve such data, covariates or settings
     */
    Regression regress(Sample sample, Covariates covariates, Context context);
}
