/** The costs between the places of a center and the points of its inputs, and the masses on those points. Not a public API. */
@NullMarked
package org.huberot.sinkhorn.geometry;

import org.jspecify.annotations.NullMarked;
