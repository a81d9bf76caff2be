/** A figure as typed data, its layout, and the formats that are drawn from it. It knows nothing of distributions or studies. */
@NullMarked
package org.huberot.report.figure;

import org.jspecify.annotations.NullMarked;
