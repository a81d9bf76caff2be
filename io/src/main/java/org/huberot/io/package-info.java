/**
 * Files to measures and back. {@link org.huberot.io.SampleReader} reads, {@link org.huberot.io.CenterFile} writes.
 *
 * <p>A reader either gives the one sensible reading of a file or stops with the place and the option that settles it.
 * Nothing is dropped without a warning.
 */
@NullMarked
package org.huberot.io;

import org.jspecify.annotations.NullMarked;
