package org.huberot.io.array;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.huberot.io.source.Source;

/** The arrays of an .npz file. */
final class NpzArchive implements Closeable {
    private static final String SUFFIX = ".npy";

    private final Source source;
    private final ZipFile zip;

    NpzArchive(Source source) throws IOException {
        this.source = source;
        zip = new ZipFile(source.file().toFile(), StandardCharsets.ISO_8859_1);
    }

    List<String> names() throws IOException {
        try {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(SUFFIX))
                    .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new IOException("the name of an entry is garbled", e);
        }
    }

    /** The array, whose stream is closed with the archive. */
    NpyOrIdxArray open(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name + SUFFIX);
        // ZipFile does not check checksums itself. An array is always read to its end.
        InputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int next = super.read(buffer, offset, length);
                if (next < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("the checksum of '" + name + "' is wrong");
                }
                return next;
            }
        };
        return NpyOrIdxArray.npy(checked, Math.min(entry.getSize(), source.mostBytes()));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
