/** The spaces that need no file: the Euclidean one, the circle and the sphere. */
@NullMarked
package org.huberot.space;

import org.jspecify.annotations.NullMarked;
