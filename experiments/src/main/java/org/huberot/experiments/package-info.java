/** What studies, reports and commands share: plugin jars, JSON, and the scenes that get drawn. Not a public API. */
@NullMarked
package org.huberot.experiments;

import org.jspecify.annotations.NullMarked;
