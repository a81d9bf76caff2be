package org.huberot.cli;

import java.io.PrintStream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears only once work has gone on for a moment, and leaves nothing behind. */
final class ProgressLine {
    private static final long DELAY_NANOS = 700_000_000;
    private static final int WIDTH = 76;
    private static final int STEPS = 100;

    private final PrintStream err;
    private final long due;
    private @Nullable ProgressBar bar;
    private String shown = "";

    ProgressLine(PrintStream err) {
        this(err, DELAY_NANOS);
    }

    ProgressLine(PrintStream err, long delayNanos) {
        due = System.nanoTime() + delayNanos;
        this.err = err;
    }

    synchronized void show(String task, double fraction) {
        if (System.nanoTime() - due < 0) {
            return;
        }
        if (bar == null || !task.equals(shown)) {
            clear();
            shown = task;
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(STEPS)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(100)
                    .hideEta()
                    .setConsumer(new DelegatingProgressBarConsumer(line -> err.print("\r" + line), WIDTH))
                    .build();
        }
        bar.stepTo(Math.round(STEPS * fraction));
    }

    synchronized void clear() {
        if (bar != null) {
            bar.close();
            bar = null;
            err.print("\r" + " ".repeat(WIDTH) + "\r");
        }
    }
}
