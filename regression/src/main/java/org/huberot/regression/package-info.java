/**
 * Regression of distributions on covariates. On the line there is one robust regression at each quantile level, and a prediction is projected onto the
 * rising functions. Elsewhere a prediction is a center with kernel weights.
 */
@NullMarked
package org.huberot.regression;

import org.jspecify.annotations.NullMarked;
