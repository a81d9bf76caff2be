package org.huberot.experiments.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.huberot.api.Context;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Plugins;
import org.huberot.api.TaskExecutor;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.config.Node;
import org.huberot.io.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A config with its input data, as numbered tasks: by point of the sweep, then group, replicate and estimator.
 *
 * <p>Tasks are worked out from their numbers, so a study of any size takes no memory for them.
 */
public final class Study {
    private static final long MOST_TASKS = 50_000_000;

    final Config config;
    final List<Setup> setups;
    final Map<InputFile, Pool> pools;

    private final List<List<String>> groups;
    private final int[] firstTask;

    private Study(Config config, List<Setup> setups, Map<InputFile, Pool> pools) {
        this.config = config;
        this.setups = setups;
        this.pools = pools;
        groups = setups.stream()
                .map(setup -> setup.clean
                        .file()
                        .map(pools::get)
                        .map(pool -> List.copyOf(pool.groups().keySet()))
                        .orElse(List.of("")))
                .toList();
        firstTask = new int[setups.size() + 1];
        for (int point = 0; point < setups.size(); point++) {
            double end = firstTask[point]
                    + (double) groups.get(point).size()
                            * setups.get(point).replicates
                            * setups.get(point).methods.size();
            if (end > MOST_TASKS) {
                throw config.root().problem("the study has more than " + MOST_TASKS + " tasks; split it");
            }
            firstTask[point + 1] = (int) end;
        }
    }

    /** Reads the input files and tries the first draw of each point, so that no fault of the config waits for a task. */
    public static Study load(Config config, Plugins plugins, Consumer<String> warnings) {
        List<Setup> setups = setups(config, plugins);
        Map<InputFile, Pool> pools = new LinkedHashMap<>();
        Function<InputFile, Pool> reader = file -> {
            Reading reading = file.read();
            reading.warnings().forEach(warnings);
            return Pool.of(reading);
        };
        for (Setup setup : setups) {
            setup.populations()
                    .forEach(population -> population.file().ifPresent(file -> {
                        if (!Files.exists(Path.of(file.path()))) {
                            throw population.absent();
                        }
                        pools.computeIfAbsent(file, reader);
                    }));
            setup.inquiries.forEach(
                    inquiry -> inquiry.files().values().forEach(file -> pools.computeIfAbsent(file, reader)));
            // One small group must not stop the others, so groups are left to their tasks.
            if (setup.clean.file().map(pools::get).filter(Pool::isGrouped).isEmpty()) {
                Draw.of(setup, pools, "", 0);
            }
        }
        return new Study(config, setups, pools);
    }

    private static List<Setup> setups(Config config, Plugins plugins) {
        return config.points().stream().map(point -> new Setup(point, plugins)).toList();
    }

    public int size() {
        return firstTask[setups.size()];
    }

    /** A task in words. */
    public String describe(int number) {
        return task(number).describe(config.sweptKeys());
    }

    /** What was read from each input file. */
    public List<String> inputs() {
        return pools.values().stream().map(Pool::description).distinct().toList();
    }

    boolean isGrouped() {
        return groups.stream().anyMatch(names -> !names.contains(""));
    }

    Task task(int number) {
        int found = Arrays.binarySearch(firstTask, number);
        int point = found >= 0 ? found : -found - 2;
        Setup setup = setups.get(point);
        int within = number - firstTask[point];
        int draw = within / setup.methods.size();
        return new Task(
                setup,
                groups.get(point).get(draw / setup.replicates),
                draw % setup.replicates,
                setup.methods.get(within % setup.methods.size()));
    }

    /** Whether a task is of the first draw, which the report's pictures show. */
    boolean isDrawn(int number) {
        return number < setups.get(0).methods.size();
    }

    TaskExecutor.Work work() {
        return new Portable(config.root(), pools, this);
    }

    private Outcome run(int number, Context context) {
        try {
            return task(number).run(pools, isDrawn(number), context);
        } catch (CancellationException e) {
            throw e;
        } catch (InvalidInputException e) {
            return new Outcome(String.valueOf(e.getMessage()), List.of());
        } catch (OutOfMemoryError e) {
            return new Outcome("out of memory; " + Heap.REMEDY, List.of());
        } catch (RuntimeException | LinkageError e) {
            return new Outcome(
                    Outcome.BUG
                            + e
                            + Arrays.stream(e.getStackTrace())
                                    .findFirst()
                                    .map(frame -> " at " + frame)
                                    .orElse(""),
                    List.of());
        }
    }

    /** Only the config and the data travel; the other JVM works the tasks out again with its own plugins. */
    @SuppressWarnings("serial") // The map is a LinkedHashMap of serializable records.
    private static final class Portable implements TaskExecutor.Work {
        private static final long serialVersionUID = 1L;

        private final Node root;
        private final Map<InputFile, Pool> pools;
        private transient @Nullable Study study;

        Portable(Node root, Map<InputFile, Pool> pools, Study study) {
            this.root = root;
            this.pools = pools;
            this.study = study;
        }

        private synchronized Study study(Plugins plugins) {
            if (study == null) {
                Config config = new Config(root, Map.of());
                study = new Study(config, setups(config, plugins), pools);
            }
            return study;
        }

        @Override
        public String run(int task, Context context) {
            return study(context.plugins()).run(task, context).encode();
        }
    }
}
