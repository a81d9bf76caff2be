package org.huberot.cli;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import org.huberot.api.Mentions;
import org.huberot.experiments.Json;

/** The worker's side of the exchange. Each message is one marked line, so that nothing else on the stream is taken for one. */
final class Channel {
    static final String MARK = "@huberot ";

    private final PrintStream out;

    Channel(PrintStream out) {
        this.out = out;
    }

    void send(Json message) {
        send(message, Mentions::plain);
    }

    synchronized void send(Json message, UnaryOperator<String> spelling) {
        // The text is ASCII, and this encoding copies it without a look at each letter.
        out.writeBytes(("\n" + MARK + message.compact(spelling) + "\n").getBytes(StandardCharsets.ISO_8859_1));
        out.flush();
    }
}
