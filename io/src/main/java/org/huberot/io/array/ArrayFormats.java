package org.huberot.io.array;

import java.io.IOException;
import org.huberot.api.Settings;
import org.huberot.io.source.Collected;
import org.huberot.io.source.FormatReader;
import org.huberot.io.source.Source;

/** The reader of arrays and images. */
public final class ArrayFormats implements FormatReader {
    @Override
    public boolean takes(Source source) {
        return !source.isTable();
    }

    @Override
    public boolean splitsFiles(Settings options) {
        return false;
    }

    @Override
    public boolean read(Source source, boolean alone, Collected collected) throws IOException {
        ArrayReader.read(source, alone, collected);
        return true;
    }
}
