package org.huberot.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;

/** {@code huberot serve}: the worker behind the packages for Python and R. See docs/architecture.md for its messages. */
final class ServeCommand implements Command {
    private static final long PARENT_CHECK_MILLIS = 500;

    @Inject
    ServeCommand() {}

    @Override
    public int run() {
        InputStream requests = System.in;
        Channel channel = new Channel(System.out);
        // Whatever a plugin prints or reads must not touch the exchange.
        System.setOut(System.err);
        System.setIn(InputStream.nullInputStream());
        watchParent();
        try {
            new Worker(channel).serve(requests);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Terminal.DONE;
    }

    /** The end of the input says that the parent has gone, unless a fork of it still holds the pipe. */
    private static void watchParent() {
        ProcessHandle.current().parent().ifPresent(parent -> {
            Timer timer = new Timer("huberot-parent", true);
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            try {
                                if (!ProcessHandle.current().parent().equals(Optional.of(parent))) {
                                    System.exit(Terminal.DONE);
                                }
                            } catch (OutOfMemoryError e) {
                                // The request that has filled the heap reports it, and the watch must go on.
                            }
                        }
                    },
                    PARENT_CHECK_MILLIS,
                    PARENT_CHECK_MILLIS);
        });
    }
}
