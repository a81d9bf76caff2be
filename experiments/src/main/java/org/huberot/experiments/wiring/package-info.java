/** One Guice module for each section of a config. Not a public API. */
@NullMarked
package org.huberot.experiments.wiring;

import org.jspecify.annotations.NullMarked;
