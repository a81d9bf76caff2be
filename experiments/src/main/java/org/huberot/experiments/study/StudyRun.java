package org.huberot.experiments.study;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.TaskExecutor;
import org.huberot.experiments.PluginJars;
import org.huberot.experiments.Version;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.report.Scene;
import org.huberot.experiments.report.StudyReport;
import org.huberot.io.OutputFile;
import org.huberot.io.Reading;

/** Takes a study from an empty or half-filled folder to a finished one. */
public final class StudyRun {
    private static final int GROUPS_DRAWN = 7;

    private final Study study;
    private final TaskExecutor executor;
    private final PluginJars plugins;
    private final Context context;

    @Inject
    StudyRun(Study study, TaskExecutor executor, PluginJars plugins, Context context) {
        this.study = study;
        this.executor = executor;
        this.plugins = plugins;
        this.context = context;
    }

    /** Runs the tasks that the folder lacks, and writes all its files anew. */
    public Summary into(Path folder, Consumer<String> news) {
        try {
            String began = new Provenance(study, plugins).claim(folder);
            try (Journal journal = new Journal(folder.resolve("tasks.log"), study.size())) {
                int[] pending = journal.pending();
                if (pending.length > 0 && !began.equals(Version.current())) {
                    throw new InvalidInputException(
                            folder + " was begun by huberot " + began
                                    + ", whose results must not be mixed with this version's; finish it with that version, or give a new folder");
                }
                if (pending.length < study.size()) {
                    news.accept("Resuming: " + (study.size() - pending.length) + " of " + study.size()
                            + " tasks are done already.");
                }
                if (pending.length > 0) {
                    executor.execute(job(pending, journal), context);
                }
                return finish(folder, journal);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException("cannot use the run folder " + folder + ": " + e.getMessage(), e);
        }
    }

    private TaskExecutor.Job job(int[] pending, Journal journal) {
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
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    private Summary finish(Path folder, Journal journal) {
        ResultFiles files = new ResultFiles(study, journal);
        Summary summary = files.writeResults(folder.resolve("results.csv"));
        files.writeCenters(folder.resolve("centers.csv"));
        OutputFile.at(folder.resolve("summary.json")).writeText(summary.json().pretty());
        StudyReport.of(
                        study.config.root().require(Keys.TITLE),
                        study.inputs(),
                        summary,
                        firstDraw(journal),
                        groups(journal))
                .write(OutputFile.at(folder.resolve("report.html")), folder);
        return summary;
    }

    private Optional<Scene> firstDraw(Journal journal) {
        List<Outcome.Fitted> fits = IntStream.iterate(0, study::isDrawn, number -> number + 1)
                .mapToObj(journal::read)
                .flatMap(outcome -> outcome.fits().stream())
                .toList();
        return fits.isEmpty() ? Optional.empty() : Optional.of(scene(study.task(0), fits));
    }

    /** The reference estimator's center for each of the first groups. */
    private Optional<Scene> groups(Journal journal) {
        List<Integer> numbers = IntStream.range(0, study.isGrouped() ? study.size() : 0)
                .filter(number -> {
                    Task task = study.task(number);
                    return task.setup().equals(study.setups.get(0))
                            && task.replicate() == 0
                            && task.method().label().equals(task.setup().reference)
                            && !journal.read(number).failed();
                })
                .limit(GROUPS_DRAWN)
                .boxed()
                .toList();
        return numbers.stream().findFirst().map(first -> {
            List<Scene> scenes = numbers.stream()
                    .map(number -> scene(
                            study.task(number), journal.read(number).fits().subList(0, 1)))
                    .toList();
            List<Scene.Center> centers = IntStream.range(0, numbers.size())
                    .mapToObj(k -> Scene.Center.plain(
                            study.task(numbers.get(k)).group(),
                            scenes.get(k).centers().get(0).measure()))
                    .toList();
            Sample pooled = Sample.of(scenes.stream()
                    .flatMap(scene -> scene.sample().measures().stream())
                    .toList());
            return new Scene(pooled, pooled.size(), scenes.get(0).axes(), centers);
        });
    }

    private Scene scene(Task task, List<Outcome.Fitted> fits) {
        Draw draw = Draw.of(task.setup(), study.pools, task.group(), 0);
        Sample sample = draw.training();
        List<String> axes = task.setup()
                .clean
                .file()
                .map(study.pools::get)
                .map(Pool::coordinateNames)
                .orElse(Reading.defaultNames(sample.dimension()));
        return new Scene(
                sample,
                draw.cleanInTraining(),
                axes,
                fits.stream()
                        .map(fit -> {
                            Map<String, Findings> analyses = new LinkedHashMap<>();
                            fit.analyses().forEach((name, stored) -> analyses.put(name, stored.restore()));
                            return new Scene.Center(
                                    fit.series() + (fit.converged() ? "" : " (not converged)"),
                                    restore(fit.center(), sample),
                                    Settings.of(fit.settings()),
                                    fit.curve().stream()
                                            .map(point -> new CutoffChoice.Candidate(point.get(0), point.get(1)))
                                            .toList(),
                                    analyses);
                        })
                        .toList());
    }

    private static Measure restore(List<List<Double>> atoms, Sample sample) {
        int dimension = sample.dimension();
        double[][] points = atoms.stream()
                .map(atom -> atom.stream()
                        .limit(dimension)
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .toArray(double[][]::new);
        double[] masses =
                atoms.stream().mapToDouble(atom -> atom.get(dimension)).toArray();
        return sample.measure(0) instanceof GridMeasure cells && Arrays.deepEquals(points, cells.points())
                ? GridMeasure.fromMasses(cells.grid(), masses)
                : PointCloud.fromMasses(points, masses);
    }
}
