/** The built-in cutoff rules. Their classes are public only because {@link java.util.ServiceLoader} needs that. */
@NullMarked
package org.huberot.cutoff;

import org.jspecify.annotations.NullMarked;
