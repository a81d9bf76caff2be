package org.huberot.io.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;

/** The ways in which reading a file can fail, in words. */
public final class FileFaults {
    private FileFaults() {}

    /** Some reading. */
    public interface Step<T> {
        T run() throws IOException;
    }

    /** Some reading of what was opened. */
    public interface Use<S, T> {
        T apply(S opened) throws IOException;
    }

    /** What a message calls a path. */
    public static String name(Path file) {
        return file.toString().equals("-") ? "standard input" : file.toString();
    }

    /** Turns every way in which an input can fail into a message that starts with its name. */
    public static <T> T naming(String name, Step<T> step) {
        try {
            return step.run();
        } catch (InvalidInputException e) {
            throw e.at(name);
        } catch (UncheckedIOException e) {
            throw new InvalidInputException(name + ": " + explain(Objects.requireNonNull(e.getCause())), e);
        } catch (IOException e) {
            throw new InvalidInputException(name + ": " + explain(e), e);
        } catch (OutOfMemoryError e) {
            throw new InvalidInputException(name + ": the data do not fit in memory; " + Heap.REMEDY, e);
        }
    }

    private static String explain(IOException problem) {
        if (problem instanceof NoSuchFileException) {
            return "no such file or folder; check the path";
        }
        if (problem instanceof AccessDeniedException) {
            return "no permission to read it";
        }
        if (problem instanceof CharacterCodingException) {
            return "the text is not valid in its encoding; give the right one with `--encoding`";
        }
        return problem instanceof EOFException
                ? "the file ends too early; copy or download it again"
                : "the file is damaged or cannot be read (" + problem.getMessage() + ")";
    }
}
