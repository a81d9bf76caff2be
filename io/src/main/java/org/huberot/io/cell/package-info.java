/** What the text of a table's cell can mean: a number, a missing value, a bin or a date. Not a public API. */
@NullMarked
package org.huberot.io.cell;

import org.jspecify.annotations.NullMarked;
