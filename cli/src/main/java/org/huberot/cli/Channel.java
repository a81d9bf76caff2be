package org.huberot.cli;

import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import org.huberot.api.Mentions;
import org.huberot.experiments.Json;

/** The worker's side of the exchange. Each message is one marked line, so that nothing else on the stream is taken for one. */
final class Channel {
    static final String MARK = "@huberot ";

    private static final int PIECE_BYTES = 1 << 16;

    private final PrintStream out;

    Channel(PrintStream out) {
        this.out = out;
    }

    void send(Json message) {
        send(message, Mentions::plain, List.of());
    }

    /** Any rows of numbers follow the line, as those of a request do. */
    synchronized void send(Json message, UnaryOperator<String> spelling, List<double[]> rows) {
        if (!rows.isEmpty()) {
            message.put("numbers", rows.stream().mapToLong(row -> row.length).sum());
        }
        // The text is ASCII, and this encoding copies it without a look at each letter.
        out.writeBytes(("\n" + MARK + message.compact(spelling) + "\n").getBytes(StandardCharsets.ISO_8859_1));
        if (!rows.isEmpty()) {
            write(rows);
        }
        out.flush();
    }

    private void write(List<double[]> rows) {
        byte[] bytes = new byte[PIECE_BYTES];
        DoubleBuffer piece =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
        for (double[] row : rows) {
            for (int done = 0, step; done < row.length; done += step) {
                step = Math.min(row.length - done, piece.remaining());
                if (!piece.put(row, done, step).hasRemaining()) {
                    out.write(bytes, 0, bytes.length);
                    piece.clear();
                }
            }
        }
        out.write(bytes, 0, piece.position() * Double.BYTES);
    }
}
