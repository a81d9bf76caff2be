/** The built-in estimators. Their classes are public only because {@link java.util.ServiceLoader} needs that. */
@NullMarked
package org.huberot.estimator;

import org.jspecify.annotations.NullMarked;
