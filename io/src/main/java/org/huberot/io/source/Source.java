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
    /** What an input is, with the first bytes by which a file shows it, if any do. */
    public enum Format {
        TEXT(true, ""),
        WORKBOOK(true, ""),
        JSON(true, ""),
        PARQUET(true, "PAR1\u0015"),
        PARTS(true, ""),
        GIVEN_TABLE(true, ""),
        NPY(false, "\u0093NUMPY"),
        NPZ(false, ""),
        IDX(false, "\0\0[\\x08-\\x0e][\\x01-\\x08]"),
        IMAGE(false, "\u0089PNG|\u00ff\u00d8\u00ff|GIF8[79]a|BM....\0\0\0\0"),
        TIFF(false, "II[*+]\0|MM\0[*+]"),
        GIVEN_ARRAYS(false, "");

        private final boolean table;
        private final String signature;

        Format(boolean table, String signature) {
            this.table = table;
            this.signature = signature;
        }
    }

    /** Deflate cannot shrink anything by more than this. */
    private static final int BEST_COMPRESSION = 1032;

    private static final int BUFFER = 1 << 16;
    private static final int HEAD = 4096;
    private static final int MOST_LAYERS = 3;

    public final String name;
    public Format format;
    /** Empty unless the data are in memory. */
    public final Given given;
    /** Empty unless this is a folder that holds one table in parts. */
    public List<Path> parts = List.of();

    private String stem;
    private final List<Path> copies = new ArrayList<>();
    private Path file = Path.of("");
    /** Gzip is quick enough to undo on each reading. Any other compression is undone once, into a temporary file. */
    private boolean gzipped;

    /** Data in memory. They have no bytes to open. */
    public Source(String name, Given given) {
        this.name = name;
        this.given = given;
        stem = name;
        format = given.columns.isEmpty() ? Format.GIVEN_ARRAYS : Format.GIVEN_TABLE;
    }

    /** Makes something of a file, or of a folder that {@link Folders#isTable is a table}. Any fault starts with the path that is {@code shown}. */
    public static <T> T read(Path path, Path shown, FileFaults.Use<Source, T> reader) {
        return FileFaults.naming(FileFaults.name(shown), () -> {
            try (Source source = new Source(FileFaults.name(path), new Given())) {
                source.attach(path);
                return reader.apply(source);
            }
        });
    }

    private void attach(Path path) throws IOException {
        file = path;
        if (path.toString().equals("-")) {
            unpack(System.in);
        } else if (Files.isDirectory(path)) {
            parts = Folders.parts(path);
        } else if (!Files.isRegularFile(path)) {
            try (InputStream pipe = Files.newInputStream(path)) {
                unpack(pipe);
            }
        }
        stem = copies.isEmpty() ? stem(path) : name;
        format = Files.isDirectory(file) ? Format.PARTS : detect();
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
        return format.table;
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

    /** The first bytes, each as a character. */
    public String head() throws IOException {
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
        for (Format each : Format.values()) {
            if (!each.signature.isEmpty() && head.matches("(?s)(" + each.signature + ").*")) {
                return each;
            }
        }
        KnownFormats.refuse(head, this);
        String records = "(?s)(\u00ef\u00bb\u00bf|\u00ff\u00fe|\u00fe\u00ff)?\\s*(\\[\\s*)?\\{\\s*[\"}].*";
        return head.replace("\0", "").matches(records) ? Format.JSON : Format.TEXT;
    }

    @Override
    public void close() throws IOException {
        for (Path copy : copies) {
            Files.deleteIfExists(copy);
        }
    }
}
