package org.huberot.cli;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.huberot.cli.data.Payload;
import org.jspecify.annotations.Nullable;

/** The worker's input: lines of text, each of which may be followed by numbers. */
final class Inbox {
    private final InputStream in;
    private final byte[] piece = new byte[1 << 13];

    Inbox(InputStream in) {
        this.in = new BufferedInputStream(in, 1 << 16);
    }

    /** The next line, without a byte of what follows it; null at the end. */
    @Nullable
    String line() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (true) {
            in.mark(piece.length);
            int length = in.read(piece);
            if (length < 0) {
                return line.size() == 0 ? null : line.toString(StandardCharsets.UTF_8);
            }
            int end = 0;
            while (end < length && piece[end] != '\n') {
                end++;
            }
            line.write(piece, 0, end);
            if (end < length) {
                in.reset();
                in.skipNBytes(end + 1L);
                return line.toString(StandardCharsets.UTF_8);
            }
        }
    }

    Payload numbers(long count) throws IOException {
        return Payload.receive(in, count);
    }
}
