/** The built-in metrics. Public only because {@link java.util.ServiceLoader} needs that. */
@NullMarked
package org.huberot.experiments.metric;

import org.jspecify.annotations.NullMarked;
