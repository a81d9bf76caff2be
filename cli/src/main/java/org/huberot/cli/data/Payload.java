package org.huberot.cli.data;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import org.huberot.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that follow the line of a request, as little-endian doubles. Many of them wait in a temporary file and are fetched one
 * distribution at a time, so that they take no more of the heap than a file of the user's would.
 */
public final class Payload implements AutoCloseable {
    /** The most numbers that stay in the heap: two megabytes. */
    static final int MOST_HELD = 1 << 18;

    private static final int PIECE_BYTES = 1 << 16;
    private static final int LONGEST_WINDOW = 512;
    private static final int SHORTEST_WINDOW = 16;
    /** A prime, so that rows of any length spread over the slots. */
    private static final int WINDOWS_OF_ROWS = 2039;

    private final long count;
    private final byte[] held;
    private final @Nullable FileChannel file;

    /** What comes from the file passes through here. Outside the heap, Java need not copy it once more. */
    private final ByteBuffer passage;

    private Payload(long count, byte[] held, @Nullable FileChannel file) {
        passage = file == null ? ByteBuffer.allocate(0) : ByteBuffer.allocateDirect(PIECE_BYTES);
        this.count = count;
        this.held = held;
        this.file = file;
    }

    /**
     * Takes so many numbers from a stream.
     *
     * @throws InvalidInputException if they cannot be kept; they have then been read all the same
     * @throws EOFException if the stream ends before them
     */
    public static Payload receive(InputStream in, long count) throws IOException {
        if (count <= MOST_HELD) {
            return new Payload(count, next(in, (int) count * Double.BYTES), null);
        }
        FileChannel file = null;
        long left = count * Double.BYTES;
        try {
            file = FileChannel.open(
                    Files.createTempFile("huberot-", ".numbers"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            byte[] bytes = new byte[PIECE_BYTES];
            while (left > 0) {
                ByteBuffer piece = ByteBuffer.wrap(bytes, 0, fill(bytes, in, (int) Math.min(left, PIECE_BYTES)));
                left -= piece.remaining();
                while (piece.hasRemaining()) {
                    file.write(piece);
                }
            }
            return new Payload(count, new byte[0], file);
        } catch (IOException e) {
            if (file != null) {
                file.close();
            }
            // A pipe cannot skip.
            while (left > 0) {
                left -= next(in, (int) Math.min(left, PIECE_BYTES)).length;
            }
            throw new InvalidInputException(
                    "large data wait in Java's temporary folder, which cannot take them (" + e.getMessage()
                            + "); name another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
                    e);
        }
    }

    private static byte[] next(InputStream in, int length) throws IOException {
        byte[] bytes = new byte[length];
        fill(bytes, in, length);
        return bytes;
    }

    private static int fill(byte[] bytes, InputStream in, int length) throws IOException {
        if (in.readNBytes(bytes, 0, length) < length) {
            throw new EOFException("the input ended within a request");
        }
        return length;
    }

    synchronized double[] read(long from, int length) {
        double[] numbers = new double[length];
        for (int done = 0, step; done < length; done += step) {
            step = Math.min(length - done, PIECE_BYTES / Double.BYTES);
            bytes(from + done, step).asDoubleBuffer().get(numbers, done, step);
        }
        return numbers;
    }

    /** One of so many columns, for a reader that goes down all of them at once. */
    IntToDoubleFunction column(long from, int length, int columns) {
        return windowed(from, length, Math.max(SHORTEST_WINDOW, Math.min(LONGEST_WINDOW, MOST_HELD / columns)), 1)
                ::applyAsDouble;
    }

    /** Rows that follow one another, for a reader that goes along them, and down the first few hundred. */
    LongToDoubleFunction rows(long from, long length) {
        int window = MOST_HELD / WINDOWS_OF_ROWS;
        return windowed(from, length, window, (int) Math.min(WINDOWS_OF_ROWS, length / window + 1));
    }

    private LongToDoubleFunction windowed(long from, long length, int window, int kept) {
        Recent<double[]> windows = new Recent<>(kept, number -> {
            long before = (long) number * window;
            return read(from + before, (int) Math.min(window, length - before));
        });
        return at -> windows.get((int) (at / window))[(int) (at % window)];
    }

    /** The SHA-256 of a text and all the numbers. */
    synchronized String hash(String text) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(text.getBytes(StandardCharsets.UTF_8));
            for (long done = 0; done < count; done += PIECE_BYTES / Double.BYTES) {
                digest.update(bytes(done, (int) Math.min(count - done, PIECE_BYTES / Double.BYTES)));
            }
            return "sha256-" + HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private ByteBuffer bytes(long from, int length) {
        Objects.checkFromIndexSize(from, length, count);
        if (file == null) {
            return ByteBuffer.wrap(held, (int) from * Double.BYTES, length * Double.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
        ByteBuffer bytes = passage.clear().limit(length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, from * Double.BYTES + bytes.position()) < 0) {
                    throw new EOFException("the temporary file of a request was cut short");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.flip();
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
