/** What the readers of all formats share: the opened input, and what has been read so far. Not a public API. */
@NullMarked
package org.huberot.io.source;

import org.jspecify.annotations.NullMarked;
