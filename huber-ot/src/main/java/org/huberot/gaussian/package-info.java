/** The robust location–scatter center, which sees only the mean and the covariance of each input. */
@NullMarked
package org.huberot.gaussian;

import org.jspecify.annotations.NullMarked;
