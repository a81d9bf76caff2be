package org.huberot.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.huberot.api.InvalidInputException;
import org.tukaani.xz.XZInputStream;

/** The wrappings of a file other than gzip: bzip2, xz and zip. */
public final class Packing {
    private static final String XZ = "\u00fd7zXZ\0";

    private Packing() {}

    static boolean isPacked(String head) {
        return head.startsWith(XZ) || head.matches("(?s)BZh[1-9](1AY&SY|\u0017rE8P).*");
    }

    static InputStream unpacked(String head, InputStream in) throws IOException {
        return head.startsWith(XZ) ? Codecs.xz(in) : Codecs.bzip2(in);
    }

    /** Apart, so that the libraries are loaded only for files that need them. */
    private static final class Codecs {
        static InputStream xz(InputStream in) throws IOException {
            return new XZInputStream(in);
        }

        static InputStream bzip2(InputStream in) throws IOException {
            return new BZip2CompressorInputStream(in, true);
        }
    }

    /** Opens an archive whatever the encoding of its names. */
    public static ZipFile zip(Path file) throws IOException {
        return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    }

    /** The format, if the archive is itself a workbook or a set of arrays. */
    static Optional<Source.Format> formatOf(ZipFile zip) throws IOException {
        List<String> names = names(zip);
        KnownFormats.refuseArchive(names);
        if (names.stream().anyMatch(name -> name.matches("(?i)\\[Content_Types]\\.xml|xl/workbook\\.xml"))) {
            return Optional.of(Source.Format.WORKBOOK);
        }
        return names.isEmpty() || names.get(0).endsWith(".npy") ? Optional.of(Source.Format.NPZ) : Optional.empty();
    }

    /** The one data file of an archive, beside folders and clutter. */
    static ZipEntry onlyFile(ZipFile zip) throws IOException {
        List<String> files = names(zip).stream()
                .filter(name -> !name.endsWith("/")
                        && Arrays.stream(name.split("/", -1))
                                .noneMatch(part -> !part.equals(".") && Folders.isClutter(part)))
                .toList();
        if (files.size() != 1) {
            throw new InvalidInputException("the zip archive holds " + files.size() + " data files ("
                    + Tally.few(files)
                    + "); unpack it, and give one of them or their folder");
        }
        return zip.getEntry(files.get(0));
    }

    /** The names of all entries. */
    public static List<String> names(ZipFile zip) throws IOException {
        try {
            return zip.stream().map(ZipEntry::getName).toList();
        } catch (IllegalArgumentException e) {
            throw new IOException("the name of an entry is garbled", e);
        }
    }

    /** An entry whose checksum is compared at its end, which {@link ZipFile} does not do. It is closed with the archive. */
    public static InputStream checked(ZipFile zip, ZipEntry entry) throws IOException {
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int next = super.read(buffer, offset, length);
                if (next < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("the checksum of '" + entry.getName() + "' is wrong");
                }
                return next;
            }
        };
    }
}
