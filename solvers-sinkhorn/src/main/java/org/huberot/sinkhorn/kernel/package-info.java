/** Products with K = exp(−C/ε). {@code KernelChoice} picks the fastest one that is accurate for a geometry and an ε. Not a public API. */
@NullMarked
package org.huberot.sinkhorn.kernel;

import org.jspecify.annotations.NullMarked;
