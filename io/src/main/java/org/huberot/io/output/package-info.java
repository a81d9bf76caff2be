/** The bytes of the formats that are written: CSV cells, .npy and PNG. Not a public API. */
@NullMarked
package org.huberot.io.output;

import org.jspecify.annotations.NullMarked;
