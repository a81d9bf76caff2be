package org.huberot.cli;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.huberot.experiments.Json;

/** The worker's side of the exchange. Each message is one marked line, so that nothing else on the stream is taken for one. */
final class Channel {
    static final String MARK = "@huberot ";

    private final PrintStream out;

    Channel(PrintStream out) {
        this.out = out;
    }

    synchronized void send(Json message) {
        out.writeBytes(("\n" + MARK + message.compact() + "\n").getBytes(StandardCharsets.US_ASCII));
        out.flush();
    }
}
