package org.huberot.io.source;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.huberot.api.InvalidInputException;

/** One input that can be read more than once, with gzip removed and its format told from its first bytes. */
public final class Source implements Closeable {
    public enum Format {
        TEXT,
        WORKBOOK,
        NPY,
        NPZ,
        IDX,
        IMAGE
    }

    /** Deflate cannot shrink anything by more than this. */
    private static final int BEST_COMPRESSION = 1032;

    private static final int BUFFER = 1 << 16;

    public final String name;
    public final Format format;

    private final Path file;
    private final boolean gzipped;
    private final boolean temporary;

    private Source(String name, Path file, boolean temporary) throws IOException {
        this.name = name;
        this.file = file;
        this.temporary = temporary;
        try (InputStream in = Files.newInputStream(file)) {
            gzipped = in.read() == 0x1f && in.read() == 0x8b;
        }
        try (InputStream in = open()) {
            format = detect(new String(in.readNBytes(16), StandardCharsets.ISO_8859_1));
        }
    }

    public static Source of(Path path) throws IOException {
        if (path.toString().equals("-")) {
            return spool("standard input", System.in);
        }
        if (Files.isRegularFile(path)) {
            return new Source(path.toString(), path, false);
        }
        try (InputStream pipe = Files.newInputStream(path)) {
            return spool(path.toString(), pipe);
        }
    }

    private static Source spool(String name, InputStream in) throws IOException {
        Path copy = Files.createTempFile("huberot-", ".input");
        try (OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
            return new Source(name, copy, true);
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    public InputStream open() throws IOException {
        InputStream raw = Files.newInputStream(file);
        try {
            return new BufferedInputStream(gzipped ? new GZIPInputStream(raw, BUFFER) : raw, BUFFER);
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    /** An upper bound on the bytes that {@link #open} yields. */
    public long mostBytes() throws IOException {
        return Files.size(file) * (gzipped || format == Format.NPZ ? BEST_COMPRESSION : 1);
    }

    /** The file, for readers that need random access. */
    public Path file() {
        if (gzipped) {
            throw new InvalidInputException("an .npz file cannot be read through gzip; unpack it first");
        }
        return file;
    }

    /** The file name without its folder and extensions, as the id of a distribution. */
    public String stem() {
        return temporary
                ? name
                : file.getFileName()
                        .toString()
                        .replaceFirst("(?i)\\.gz$", "")
                        .replaceFirst("(?<=.)\\.[A-Za-z][A-Za-z0-9]{1,3}$", "");
    }

    public boolean isTable() {
        return format == Format.TEXT || format == Format.WORKBOOK;
    }

    private Format detect(String head) throws IOException {
        if (head.isEmpty()) {
            throw new InvalidInputException("the file is empty");
        }
        if (head.startsWith("\u0093NUMPY")) {
            return Format.NPY;
        }
        if (head.matches("(?s)PK[\3\5].*")) {
            try (ZipInputStream zip = new ZipInputStream(open(), StandardCharsets.ISO_8859_1)) {
                ZipEntry first = zip.getNextEntry();
                return first == null || first.getName().endsWith(".npy") ? Format.NPZ : Format.WORKBOOK;
            } catch (ZipException | IllegalArgumentException e) {
                return Format.WORKBOOK;
            }
        }
        if (head.matches("(?s)(\u0089PNG|\u00ff\u00d8\u00ff|GIF8[79]a|BM....\0\0\0\0|II\\*\0|MM\0\\*).*")) {
            return Format.IMAGE;
        }
        if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw new InvalidInputException(
                    "this is an old .xls or a password-protected workbook; save it as plain .xlsx or CSV");
        }
        return head.matches("(?s)\0\0[\\x08-\\x0e][\\x01-\\x08].*") ? Format.IDX : Format.TEXT;
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.deleteIfExists(file);
        }
    }
}
