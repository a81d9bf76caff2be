package org.huberot.cli;

import java.io.PrintStream;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that leaves nothing behind. For a single computation it appears only once that has gone on for a moment. */
final class ProgressLine {
    private static final long DELAY_NANOS = 700_000_000;
    private static final int WIDTH = 76;
    private static final int STEPS = 100;
    private static final int SETBACK = 20;
    private static final String TASKS = "tasks";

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

    /** Estimates the time left from the pace since the bar appeared. A task that starts over gets a new bar. */
    synchronized void show(String task, double fraction) {
        if (System.nanoTime() - due < 0) {
            return;
        }
        long step = Math.round(STEPS * fraction);
        if (bar == null || !task.equals(shown) || step < bar.getCurrent() - SETBACK) {
            clear();
            shown = task;
            bar = builder(task)
                    .setInitialMax(STEPS)
                    .startsFrom(step, Duration.ZERO)
                    .continuousUpdate()
                    .build();
        }
        bar.stepTo(Math.max(step, bar.getCurrent()));
    }

    /** Counts tasks, and estimates the time left from those that ended while it was shown. */
    synchronized void count(int done, int total) {
        if (bar == null || !shown.equals(TASKS)) {
            clear();
            shown = TASKS;
            bar = builder(TASKS)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .continuousUpdate()
                    .build();
        }
        bar.stepTo(done);
    }

    /** Shows some words in place of a bar. */
    synchronized void say(String words) {
        clear();
        shown = words;
        err.print("\r" + words + " ...");
        err.flush();
    }

    private ProgressBarBuilder builder(String task) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(100)
                .setConsumer(new DelegatingProgressBarConsumer(line -> err.print("\r" + line), WIDTH));
    }

    synchronized void clear() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
        if (!shown.isEmpty()) {
            shown = "";
            err.print("\r" + " ".repeat(WIDTH) + "\r");
        }
    }
}
