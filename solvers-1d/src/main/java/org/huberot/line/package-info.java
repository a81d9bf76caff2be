/** Exact transport and barycenters on the line, where a convex cost reduces both to work on quantile functions. */
@NullMarked
package org.huberot.line;

import org.jspecify.annotations.NullMarked;
