/** The file formats of tables, each as a stream of rows of text. Not a public API. */
@NullMarked
package org.huberot.io.rows;

import org.jspecify.annotations.NullMarked;
