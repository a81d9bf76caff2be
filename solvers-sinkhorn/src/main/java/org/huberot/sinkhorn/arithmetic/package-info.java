/** The hot loops, as SIMD code and as its plain twin, and the threads that run them. Not a public API. */
@NullMarked
package org.huberot.sinkhorn.arithmetic;

import org.jspecify.annotations.NullMarked;
