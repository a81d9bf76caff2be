package org.huberot.io.array;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.huberot.io.source.Packing;
import org.huberot.io.source.Source;

/** The arrays of an .npz file. */
final class NpzArchive implements Closeable {
    private static final String SUFFIX = ".npy";

    private final Source source;
    private final ZipFile zip;

    NpzArchive(Source source) throws IOException {
        this.source = source;
        zip = Packing.zip(source.file());
    }

    List<String> names() throws IOException {
        return Packing.names(zip).stream()
                .filter(name -> name.endsWith(SUFFIX))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .toList();
    }

    /** The array, whose stream is closed with the archive. */
    NpyOrIdxArray open(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name + SUFFIX);
        // An array is always read to its end, so its checksum is compared.
        return NpyOrIdxArray.npy(Packing.checked(zip, entry), Math.min(entry.getSize(), source.mostBytes()));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
