/** The data that Python and R send with a request. They send labels as they find them, and all matching is done here. */
@NullMarked
package org.huberot.cli.data;

import org.jspecify.annotations.NullMarked;
