/** Reads arrays and images: .npy, .npz, IDX and the picture formats. Not a public API. */
@NullMarked
package org.huberot.io.array;

import org.jspecify.annotations.NullMarked;
