package org.huberot.cli;

import java.io.PrintStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.huberot.api.Findings;
import org.huberot.api.Mentions;
import org.huberot.api.Monitor;
import org.huberot.api.Usage;
import org.huberot.experiments.Json;
import org.huberot.experiments.study.RunListener;
import org.huberot.report.Display;
import org.jspecify.annotations.Nullable;

/** The two output streams of a command: results on one, progress and warnings on the other. */
class Terminal implements Monitor, RunListener {
    static final int DONE = 0;
    static final int BUG = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_CONVERGED = 3;

    final PrintStream out;
    final PrintStream err;

    private final @Nullable ProgressLine progress;
    private final Set<String> warnings = new LinkedHashSet<>();

    Terminal(PrintStream out, PrintStream err, boolean interactive) {
        this.out = out;
        this.err = err;
        progress = interactive ? new ProgressLine(err) : null;
    }

    @Override
    public void progress(String task, double fraction) {
        if (progress != null) {
            progress.show(task, fraction);
        }
    }

    void print(String line) {
        clearProgress();
        out.println(plain(line));
    }

    void print(Findings.Table table) {
        print("", table);
    }

    void print(String title, Findings.Table table) {
        print("");
        if (!title.isEmpty()) {
            print(title + ":");
        }
        Display.table(table.columns().stream().map(Display::words).toList(), table.rows())
                .forEach(this::print);
    }

    /** Where large matrices go, if not into the JSON itself. */
    Optional<Matrices> matrices() {
        return Optional.empty();
    }

    /** Prints the one JSON object of a command, with the warnings so far. */
    void print(Json json) {
        clearProgress();
        out.println(json.putMessages("warnings", warnings()).compact());
    }

    @Override
    public void tasksDone(int done, int total) {
        if (progress != null) {
            progress.count(done, total);
        }
    }

    @Override
    public void writing() {
        if (progress != null) {
            progress.say("writing the results");
        }
    }

    void drawing() {
        if (progress != null) {
            progress.say("writing the report");
        }
    }

    @Override
    public void tell(String news) {
        clearProgress();
        err.println(plain(news));
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    synchronized boolean hasWarned(String warning) {
        return warnings.contains(warning);
    }

    @Override
    public synchronized void warn(String warning) {
        if (warnings.add(warning)) {
            show(warning);
        }
    }

    /** Shows a new warning. */
    void show(String warning) {
        tell("warning: " + warning);
    }

    /** Warns of each option that had no effect, with the words that end the sentence. */
    void warnOfIdle(Usage usage, String circumstances) {
        usage.idle().forEach(name -> warn("`--" + name + "` has no effect " + circumstances));
    }

    private static String plain(String message) {
        return Display.printable(Mentions.plain(message));
    }

    void error(String message) {
        clearProgress();
        message.lines().forEach(line -> err.println("error: " + plain(line)));
    }

    /** The exit code of a command, unless its output was lost: a full disk or a closed pipe only sets a flag on the stream. */
    int checkOutput(int code) {
        if (!out.checkError()) {
            return code;
        }
        error(
                "cannot write to standard output, so the result is incomplete; check that the disk has room and the pipe is open");
        return code == BUG ? BUG : BAD_INPUT;
    }

    /** Warns if need be, and gives the exit code. */
    int conclude(boolean converged) {
        if (!converged) {
            warn(
                    "not converged, so do not rely on the result; raise `--max-iterations`, or for Sinkhorn raise `--eta` or drop `--debias`");
        }
        return converged ? DONE : NOT_CONVERGED;
    }

    private void clearProgress() {
        if (progress != null) {
            progress.clear();
        }
    }
}
