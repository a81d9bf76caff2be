/** The parts of one point of a sweep, and how they run one task. Guice puts them together. Not a public API. */
@NullMarked
package org.huberot.experiments.design;

import org.jspecify.annotations.NullMarked;
