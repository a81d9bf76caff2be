/** A config as independent tasks, and the folder in which their outcomes are kept. Not a public API. */
@NullMarked
package org.huberot.experiments.study;

import org.jspecify.annotations.NullMarked;
