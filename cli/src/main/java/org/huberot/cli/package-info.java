/** The {@code huberot} command. Its options and output are a contract; its classes are not. */
@NullMarked
package org.huberot.cli;

import org.jspecify.annotations.NullMarked;
