/** What the command line and studies share: wiring, and the forms in which results are shown. Not a public API. */
@NullMarked
package org.huberot.experiments;

import org.jspecify.annotations.NullMarked;
