/** Config files: their syntax, their keys, and the checks that are made before any work. Not a public API. */
@NullMarked
package org.huberot.experiments.config;

import org.jspecify.annotations.NullMarked;
