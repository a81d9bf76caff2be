/** The self-contained HTML report with its figures and tables. Not a public API. */
@NullMarked
package org.huberot.report;

import org.jspecify.annotations.NullMarked;
