/** The built-in costs. Their classes are public only because {@link java.util.ServiceLoader} needs that. */
@NullMarked
package org.huberot.cost;

import org.jspecify.annotations.NullMarked;
