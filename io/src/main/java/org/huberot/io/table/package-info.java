/** Reads tables, from delimited text and xlsx, in each of their layouts. Not a public API. */
@NullMarked
package org.huberot.io.table;

import org.jspecify.annotations.NullMarked;
