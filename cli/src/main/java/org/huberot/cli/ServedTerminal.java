package org.huberot.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.huberot.experiments.Json;

/** The terminal of one request: it keeps the result, sends progress, and learns of a cancellation. */
final class ServedTerminal extends Terminal {
    private static final long DELAY_NANOS = 700_000_000;
    private static final long PAUSE_NANOS = 100_000_000;
    private static final PrintStream NOWHERE =
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);

    private final Channel channel;
    private final long id;
    private final BooleanSupplier cancelled;
    private final Matrices matrices;
    private volatile long due = System.nanoTime() + DELAY_NANOS;
    private Json result = new Json();

    ServedTerminal(Channel channel, long id, BooleanSupplier cancelled, Matrices matrices) {
        super(System.err, NOWHERE, false);
        this.channel = channel;
        this.id = id;
        this.cancelled = cancelled;
        this.matrices = matrices;
    }

    Json result() {
        return result;
    }

    @Override
    void print(Json json) {
        result = json;
    }

    @Override
    Optional<Matrices> matrices() {
        return Optional.of(matrices);
    }

    /** Warnings go out with the reply. */
    @Override
    void show(String warning) {}

    @Override
    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    @Override
    public void progress(String task, double fraction) {
        if (System.nanoTime() - due >= 0) {
            due = System.nanoTime() + PAUSE_NANOS;
            channel.send(new Json()
                    .put("id", id)
                    .put("task", task)
                    .put("fraction", Double.isFinite(fraction) ? fraction : 0));
        }
    }

    @Override
    public void tasksDone(int done, int total) {
        progress("tasks", (double) done / Math.max(1, total));
    }
}
