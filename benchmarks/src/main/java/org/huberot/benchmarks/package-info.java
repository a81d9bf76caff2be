/** Our side of the runs that {@code compare.py} makes. */
@NullMarked
package org.huberot.benchmarks;

import org.jspecify.annotations.NullMarked;
