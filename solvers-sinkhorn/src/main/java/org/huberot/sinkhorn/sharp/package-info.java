/** Lowers ε until exact transport and a dual bound certify the center. Not a public API. */
@NullMarked
package org.huberot.sinkhorn.sharp;

import org.jspecify.annotations.NullMarked;
