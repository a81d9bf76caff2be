/** Unregularised transport and barycenters in any dimension, and certificates of how far a center is from optimal. */
@NullMarked
package org.huberot.exact;

import org.jspecify.annotations.NullMarked;
