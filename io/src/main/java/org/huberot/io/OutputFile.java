package org.huberot.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.huberot.api.InvalidInputException;

/** A file that is written under a temporary name and moved into place, so that a failure leaves the old one whole. */
public final class OutputFile {
    /** Writes the content of a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Path path;

    private OutputFile(Path path) {
        this.path = path;
    }

    /** Checks now, before any long work, that the path can be written. */
    public static OutputFile at(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || (Files.exists(path) && !Files.isRegularFile(path))) {
            throw new InvalidInputException(path + " is a folder or a device; give the name of a file to write");
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(
                    "cannot write " + path + ": the folder " + folder + " does not exist; create it first");
        }
        try {
            OutputFile file = new OutputFile(Files.exists(path) ? path.toRealPath() : path.toAbsolutePath());
            if (Files.exists(path) && !Files.isWritable(path)) {
                throw new AccessDeniedException(path.toString());
            }
            Files.delete(Files.createFile(file.temporary()));
            return file;
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Replaces the file in one step once the content is complete. */
    public void write(Content content) {
        Path temporary = temporary();
        try {
            try {
                try (OutputStream out =
                        new BufferedOutputStream(Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW))) {
                    inheritAccess(temporary);
                    content.writeTo(out);
                }
                Files.move(temporary, path, StandardCopyOption.ATOMIC_MOVE);
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Writes text as UTF-8. */
    public void writeText(String text) {
        write(out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes a CSV table. */
    public void writeCsv(List<String> header, Consumer<CsvRows> rows) {
        write(out -> {
            try (CsvRows csv = new CsvRows(out)) {
                csv.add(header);
                rows.accept(csv);
            }
        });
    }

    /** The replacement gets the old file's permissions before it holds anything, and its group and owner where we may give them. */
    private void inheritAccess(Path temporary) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        if (view == null || !Files.exists(path)) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(path, PosixFileAttributes.class);
        if (!view.readAttributes().permissions().equals(old.permissions())) {
            view.setPermissions(old.permissions());
        }
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException notOursToGive) {
            // The file then belongs to the user who wrote it, as a new one would.
        }
    }

    private Path temporary() {
        return path.resolveSibling(
                ".huberot-" + Long.toHexString(new SplittableRandom().nextLong() ^ System.nanoTime()) + ".tmp");
    }

    private static InvalidInputException failure(Path path, IOException cause) {
        return new InvalidInputException(
                "cannot write " + path + ": "
                        + (cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage())
                        + "; choose another place",
                cause);
    }
}
