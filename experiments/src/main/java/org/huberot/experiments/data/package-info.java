/** The built-in generators of random distributions. Public only because {@link java.util.ServiceLoader} needs that. */
@NullMarked
package org.huberot.experiments.data;

import org.jspecify.annotations.NullMarked;
