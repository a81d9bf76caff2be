package org.huberot.sinkhorn;

import org.huberot.api.Settings;

/** What a kernel runs on. */
record Machine(Arithmetic arithmetic, Workers workers) implements AutoCloseable {
    static Machine open(Settings settings) {
        return new Machine(Arithmetic.BEST, new Workers(settings.threads()));
    }

    @Override
    public void close() {
        workers.close();
    }
}
