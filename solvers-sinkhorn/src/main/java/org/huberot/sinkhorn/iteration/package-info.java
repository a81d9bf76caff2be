/** Sinkhorn's iteration: the sweeps, the one loop that accelerates them, and the stages of falling ε. Not a public API. */
@NullMarked
package org.huberot.sinkhorn.iteration;

import org.jspecify.annotations.NullMarked;
