/** The spaces that are read from a file: a matrix of distances, a graph, and a covariance. */
@NullMarked
package org.huberot.io.space;

import org.jspecify.annotations.NullMarked;
