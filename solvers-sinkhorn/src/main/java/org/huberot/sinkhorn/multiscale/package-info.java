/** Solves large grids from coarse to fine, and corrects the fine steps from the coarsest grid. Not a public API. */
@NullMarked
package org.huberot.sinkhorn.multiscale;

import org.jspecify.annotations.NullMarked;
