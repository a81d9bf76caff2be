package org.huberot.experiments.study;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.api.TaskExecutor;
import org.huberot.experiments.PluginJars;
import org.huberot.experiments.config.ReportOptions;
import org.huberot.experiments.design.Brought;
import org.huberot.experiments.design.KeyUse;
import org.huberot.io.OutputFile;

/** Takes a study from an empty or half-filled folder to a finished one. */
public final class StudyRun {

    private final Study study;
    private final TaskExecutor executor;
    private final PluginJars plugins;
    private final Brought brought;
    private final Context context;

    @Inject
    StudyRun(Study study, TaskExecutor executor, PluginJars plugins, Brought brought, Context context) {
        this.brought = brought;
        this.study = study;
        this.executor = executor;
        this.plugins = plugins;
        this.context = context;
    }

    public Study study() {
        return study;
    }

    /** Runs the tasks that the folder lacks, and writes its results anew. */
    public StudyResult into(Path folder, RunListener listener) {
        try {
            Provenance provenance = new Provenance(study, plugins, brought.functions());
            boolean fresh = !Files.exists(folder.resolve(Journal.FILE));
            boolean existed = Files.exists(folder);
            OptionalInt fewer = provenance.claim(folder);
            if (fewer.isPresent()) {
                Growth.from(fewer.getAsInt(), study, provenance, folder);
            } else {
                Growth.complete(study, folder);
            }
            if (!provenance.isOfThisVersion(folder)) {
                int stored;
                try (Journal journal = open(folder)) {
                    if (journal.isComplete()) {
                        return finish(
                                folder,
                                journal,
                                listener,
                                List.of(
                                        "another version of huberot finished this run, and its values are kept as stored; for this version's, give a new folder"));
                    }
                    stored = journal.succeeded().length;
                }
                if (stored > 0) {
                    listener.tell(resuming(stored)
                            + " Another version of huberot ran them, so they are run again and compared.");
                }
                EarlierTasks.setAside(folder);
                provenance.write(folder);
            }
            String shortage;
            try (Journal journal = open(folder)) {
                int[] pending = journal.pending();
                if (pending.length < study.size()) {
                    listener.tell(resuming(study.size() - pending.length));
                }
                if (pending.length > 0) {
                    provenance.noteMixing(folder);
                    listener.tasksDone(study.size() - pending.length, study.size());
                    context.quiet().call(executor, own -> {
                        executor.execute(job(pending, journal, folder, listener), own);
                        return true;
                    });
                }
                if (!fresh
                        || !IntStream.range(0, study.size())
                                .mapToObj(journal::read)
                                .allMatch(outcome -> outcome.fits().isEmpty()
                                        && outcome.error().contains(Heap.REMEDY))) {
                    return finish(
                            folder,
                            journal,
                            listener,
                            Stream.concat(
                                            EarlierTasks.changes(folder, study, journal).stream(),
                                            provenance.doubts(folder).stream())
                                    .toList());
                }
                shortage = journal.read(0).error();
            }
            // No task fitted in the heap, so there is nothing to keep, and a smaller study may want this folder.
            Files.delete(folder.resolve(Journal.FILE));
            Files.delete(folder.resolve(Provenance.FILE));
            if (!existed) {
                Files.delete(folder);
            }
            throw new InvalidInputException(shortage);
        } catch (IOException e) {
            throw unusable(folder, e);
        } catch (UncheckedIOException e) {
            throw unusable(folder, Objects.requireNonNull(e.getCause()));
        }
    }

    private Journal open(Path folder) throws IOException {
        return new Journal(folder.resolve(Journal.FILE), study.size());
    }

    private String resuming(int done) {
        return "Resuming: " + done + " of " + study.size() + " tasks are done already.";
    }

    private static InvalidInputException unusable(Path folder, IOException cause) {
        // These two have only the path for a message.
        String reason = cause instanceof AccessDeniedException
                ? ": permission denied"
                : cause instanceof FileAlreadyExistsException ? ": it is a file" : "";
        return new InvalidInputException(
                "cannot use the run folder " + folder + ": " + cause.getMessage() + reason, cause);
    }

    private TaskExecutor.Job job(int[] pending, Journal journal, Path folder, RunListener listener) {
        BitSet ended = new BitSet();
        AtomicInteger done = new AtomicInteger(study.size() - pending.length);
        return new TaskExecutor.Job() {
            @Override
            public int[] tasks() {
                return pending.clone();
            }

            @Override
            public TaskExecutor.Work work() {
                return study.work();
            }

            @Override
            public List<Path> pluginJars() {
                return plugins.jars();
            }

            @Override
            public void finish(int task, String outcome) {
                try {
                    journal.append(task, outcome);
                    synchronized (ended) {
                        if (!ended.get(task)) {
                            ended.set(task);
                            listener.tasksDone(done.incrementAndGet(), study.size());
                        }
                    }
                } catch (IOException e) {
                    throw unusable(folder, e);
                }
            }
        };
    }

    private StudyResult finish(Path folder, Journal journal, RunListener listener, List<String> warnings) {
        listener.writing();
        ResultFiles files = new ResultFiles(study, journal);
        KeyUse use = new KeyUse();
        Summary summary = files.writeResults(
                folder.resolve("results.csv"), use, context.quiet().withSettings(Settings.NONE));
        files.writeCenters(folder.resolve("centers.csv"));
        OutputFile.at(folder.resolve("summary.json")).writeText(summary.json().pretty());
        StoredScenes scenes = new StoredScenes(study, journal, context);
        ReportOptions options = ReportOptions.of(study.config);
        int shown = scenes.shownPoint(options);
        return new StudyResult(
                study.config.root(),
                options,
                study.inputs(),
                summary,
                Stream.concat(warnings.stream(), use.warnings().stream()).toList(),
                summary.cells().stream()
                        .filter(cell -> cell.isOf(study.designs.get(shown)))
                        .findFirst()
                        .orElseThrow(),
                scenes.firstDraw(shown),
                scenes.groups(shown),
                scenes.trend(shown));
    }
}
