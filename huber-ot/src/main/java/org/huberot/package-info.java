/** The library's front door, {@link org.huberot.HuberOt}. Costs, estimators and cutoff rules are in subpackages. */
@NullMarked
package org.huberot;

import org.jspecify.annotations.NullMarked;
