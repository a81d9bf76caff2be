package org.huberot.io.source;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipFile;
import org.huberot.api.InvalidInputException;

/** One input that can be read more than once, with its compression removed and its format told from its first bytes. */
public final class Source implements Closeable {
    public enum Format {
        TEXT,
        WORKBOOK,
        JSON,
        PARQUET,
        PARTS,
        NPY,
        NPZ,
        IDX,
        IMAGE,
        TIFF,
        GIVEN_TABLE,
        GIVEN_ARRAYS
    }

    /** Deflate cannot shrink anything by more than this. */
    private static final int BEST_COMPRESSION = 1032;

    private static final int BUFFER = 1 << 16;
    private static final int HEAD = 4096;
    private static final int MOST_LAYERS = 3;

    public final String name;
    public final Format format;
    /** Empty unless the data are in memory. */
    public final Given given;

    /** Empty unless this is a folder that holds one table in parts. */
    public final List<Path> parts;

    private final String stem;
    private final List<Path> copies = new ArrayList<>();
    private Path file;
    /** Gzip is quick enough to undo on each reading. Any other compression is undone once, into a temporary file. */
    private boolean gzipped;

    private Source(Path path) throws IOException {
        given = new Given();
        parts = List.of();
        boolean piped = path.toString().equals("-");
        name = piped ? "standard input" : path.toString();
        file = path;
        try {
            if (piped) {
                unpack(System.in);
            } else if (!Files.isRegularFile(path)) {
                try (InputStream pipe = Files.newInputStream(path)) {
                    unpack(pipe);
                }
            }
            stem = copies.isEmpty() ? stem(path) : name;
            format = detect();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Data in memory. They have no bytes to open. */
    public Source(String name, Given given) {
        this.name = name;
        this.given = given;
        parts = List.of();
        stem = name;
        file = Path.of("");
        format = given.columns.isEmpty() ? Format.GIVEN_ARRAYS : Format.GIVEN_TABLE;
    }

    private Source(Path folder, List<Path> parts) {
        this.parts = parts;
        given = new Given();
        name = folder.toString();
        stem = stem(folder);
        file = folder;
        format = Format.PARTS;
    }

    /** A file, or a folder that {@link Folders#isTable is a table}. */
    public static Source of(Path path) throws IOException {
        return Files.isDirectory(path) ? new Source(path, Folders.parts(path)) : new Source(path);
    }

    /** The file name without its folder and extensions, as the id of a distribution. */
    public static String stem(Path path) {
        return Collected.canonical(String.valueOf(path.getFileName())
                .replaceFirst("(?i)\\.(gz|bz2|xz|zip)$", "")
                .replaceFirst("(?i)(?<=.)\\.([a-z][a-z0-9]{1,3}|parquet|jsonl|ndjson)$", ""));
    }

    public String stem() {
        return stem;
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

    /** The file without compression, for readers that need random access. */
    public Path file() throws IOException {
        if (gzipped) {
            try (InputStream in = open()) {
                unpack(in);
            }
        }
        return file;
    }

    public boolean isTable() {
        return format == Format.TEXT
                || format == Format.WORKBOOK
                || format == Format.JSON
                || format == Format.PARQUET
                || format == Format.PARTS
                || format == Format.GIVEN_TABLE;
    }

    /** Goes on with a temporary copy of a stream. It may take half of the free space, so that it never fills the disk. */
    private void unpack(InputStream in) throws IOException {
        Path copy = Files.createTempFile("huberot-", ".input");
        copies.add(copy);
        copy.toFile().deleteOnExit();
        long room = copy.toFile().getUsableSpace() / 2;
        try (OutputStream out = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[BUFFER];
            for (int length; (length = in.read(buffer)) >= 0; room -= length) {
                if (length > room) {
                    throw new InvalidInputException("there is too little room in " + copy.getParent()
                            + " for a copy of the unpacked data; unpack them yourself");
                }
                out.write(buffer, 0, length);
            }
        }
        file = copy;
        gzipped = false;
    }

    private String head() throws IOException {
        try (InputStream in = open()) {
            return new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
        }
    }

    private Format detect() throws IOException {
        for (int layer = 0; layer <= MOST_LAYERS; layer++) {
            String head = head();
            if (head.startsWith("\u001f\u008b")) {
                file();
                gzipped = true;
            } else if (Packing.isPacked(head)) {
                try (InputStream in = open()) {
                    unpack(Packing.unpacked(head, in));
                }
            } else if (head.matches("(?s)PK[\3\5].*")) {
                try (ZipFile zip = Packing.zip(file())) {
                    Optional<Format> own = Packing.formatOf(zip);
                    if (own.isPresent()) {
                        return own.get();
                    }
                    unpack(Packing.checked(zip, Packing.onlyFile(zip)));
                }
            } else {
                return detect(head);
            }
        }
        throw new InvalidInputException(
                "the file is packed more than " + MOST_LAYERS + " times over; unpack it yourself");
    }

    private Format detect(String head) throws IOException {
        if (head.isEmpty()) {
            throw new InvalidInputException("the file is empty");
        }
        if (head.startsWith("\u0093NUMPY")) {
            return Format.NPY;
        }
        if (head.startsWith("PAR1\u0015")) {
            return Format.PARQUET;
        }
        if (head.matches("(?s)(II[*+]\0|MM\0[*+]).*")) {
            return Format.TIFF;
        }
        if (head.matches("(?s)(\u0089PNG|\u00ff\u00d8\u00ff|GIF8[79]a|BM....\0\0\0\0).*")) {
            return Format.IMAGE;
        }
        if (head.matches("(?s)\0\0[\\x08-\\x0e][\\x01-\\x08].*")) {
            return Format.IDX;
        }
        KnownFormats.refuse(head, this);
        return head.replace("\0", "")
                        .matches("(?s)(\u00ef\u00bb\u00bf|\u00ff\u00fe|\u00fe\u00ff)?\\s*(\\[\\s*)?\\{\\s*[\"}].*")
                ? Format.JSON
                : Format.TEXT;
    }

    @Override
    public void close() throws IOException {
        for (Path copy : copies) {
            Files.deleteIfExists(copy);
        }
    }
}
