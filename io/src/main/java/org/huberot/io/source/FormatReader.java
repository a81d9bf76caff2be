package org.huberot.io.source;

import java.io.IOException;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;

/**
 * Reads one family of formats. Readers use the public options, so the front finds them as services and never imports
 * them.
 */
public interface FormatReader {
    /** Whether the source is in one of this reader's formats. */
    boolean takes(Source source);

    /** Whether the options say that each of several files holds several distributions. */
    boolean splitsFiles(Settings options);

    /**
     * Adds the distributions of a source.
     *
     * @param alone whether this file is the only input
     * @return whether the reader has applied the selection itself
     */
    boolean read(Source source, boolean alone, Collected collected) throws IOException;

    /** Reads a source as a table of covariates. */
    default SideTable readSide(Source source, Collected collected) throws IOException {
        throw new InvalidInputException("covariates must be a table with a header, such as CSV");
    }
}
