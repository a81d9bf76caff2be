package org.huberot.experiments.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Heap;
import org.huberot.api.Names;
import org.huberot.api.Plugins;
import org.huberot.api.TaskExecutor;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.config.ReportOptions;
import org.huberot.experiments.design.Brought;
import org.huberot.experiments.design.Design;
import org.huberot.experiments.design.KeyUse;
import org.huberot.experiments.design.Outcome;
import org.huberot.experiments.design.Pool;
import org.huberot.experiments.design.Pools;
import org.huberot.experiments.design.Stopwatch;
import org.huberot.experiments.wiring.DesignModule;
import org.huberot.experiments.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * A config with its input data, as numbered tasks: by point of the sweep, then group, replicate and estimator.
 *
 * <p>Tasks are worked out from their numbers, so a study of any size takes no memory for them.
 */
public final class Study {
    private static final long MOST_TASKS = 50_000_000;

    /** Its place in the journal and in the lists of what is left to run. */
    private static final double BYTES_PER_TASK = 40;

    private static final double BYTES_PER_CENTER = 7000;

    final Config config;
    final List<Design> designs;
    final Pools pools;

    private final List<List<String>> groups;
    private final int[] firstTask;
    private final Stopwatch stopwatch = new Stopwatch();

    private Study(Config config, List<Design> designs, Pools pools) {
        this.config = config;
        this.designs = designs;
        this.pools = pools;
        groups = designs.stream().map(Design::groups).toList();
        firstTask = new int[designs.size() + 1];
        for (int point = 0; point < designs.size(); point++) {
            double end = firstTask[point]
                    + (double) groups.get(point).size()
                            * designs.get(point).replicates
                            * designs.get(point).methods.size();
            if (end > MOST_TASKS) {
                throw config.root().problem("the study has more than " + MOST_TASKS + " tasks; split it");
            }
            firstTask[point + 1] = (int) end;
        }
        long centers = designs.stream().mapToLong(Design::heldCenters).max().orElse(0);
        Heap.require(
                BYTES_PER_TASK * firstTask[designs.size()] + BYTES_PER_CENTER * centers,
                "a study of " + firstTask[designs.size()] + " tasks");
    }

    static Study load(Config config, Plugins plugins, Brought brought, Consumer<String> warnings) {
        Pools pools = new Pools(brought);
        List<Design> designs = designs(config, plugins, pools);
        KeyUse use = new KeyUse();
        designs.forEach(design -> design.prepare(warnings, use));
        use.warnings().forEach(warnings);
        requireFrontier(config, designs);
        return new Study(config, designs, pools);
    }

    private static void requireFrontier(Config config, List<Design> designs) {
        Set<String> labels = new TreeSet<>();
        designs.forEach(design -> labels.addAll(design.metricLabels));
        designs.forEach(design -> labels.addAll(design.repeatedAnalyses));
        for (Node quantity : ReportOptions.of(config).frontier()) {
            if (!ResultCell.belongs(quantity.text(), labels)) {
                throw Names.unknown("metric of this study", quantity.text(), labels)
                        .at(quantity.place());
            }
        }
    }

    private static List<Design> designs(Config config, Plugins plugins, Pools pools) {
        return config.points().stream()
                .map(point -> Wiring.make(Design.class, new DesignModule(point, plugins, pools)))
                .toList();
    }

    public int size() {
        return firstTask[designs.size()];
    }

    /** A task in words. */
    public String describe(int number) {
        return task(number).describe(config.sweptKeys());
    }

    /** What was read from each input file. */
    public List<String> inputs() {
        return pools.all().values().stream().map(Pool::description).distinct().toList();
    }

    boolean isGrouped() {
        return groups.stream().anyMatch(names -> !names.contains(""));
    }

    private int pointOf(int number) {
        int found = Arrays.binarySearch(firstTask, number);
        return found >= 0 ? found : -found - 2;
    }

    Task task(int number) {
        int point = pointOf(number);
        Design design = designs.get(point);
        int within = number - firstTask[point];
        int draw = within / design.methods.size();
        return new Task(
                design,
                groups.get(point).get(draw / design.replicates),
                draw % design.replicates,
                design.methods.get(within % design.methods.size()));
    }

    /** For each task of this study with another top-level number of replicates, which is smaller, its number here. */
    int[] numbersOfSmaller(int replicates) {
        List<Config.Point> smaller = config.withReplicates(replicates).points();
        return IntStream.range(0, size())
                .filter(number -> task(number).replicate()
                        < smaller.get(pointOf(number)).config().require(Keys.REPLICATES))
                .toArray();
    }

    /** The tasks of the first replicate of the first group at a point of the sweep, which a report's pictures can show. */
    IntStream firstDraw(int point) {
        return IntStream.range(
                firstTask[point], firstTask[point] + designs.get(point).methods.size());
    }

    TaskExecutor.Work work() {
        return new Portable(config.root(), pools, this);
    }

    private Outcome run(int number, Context context) {
        try {
            Task task = task(number);
            boolean drawn = task.replicate() == 0
                    && task.group().equals(groups.get(pointOf(number)).get(0));
            return task.design().runner.run(task.method(), task.group(), task.replicate(), drawn, stopwatch, context);
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            return Outcome.failure(e);
        }
    }

    /** Only the config and the data travel; the other JVM works the tasks out again with its own plugins. */
    private static final class Portable implements TaskExecutor.Work {
        private static final long serialVersionUID = 1L;

        private final Node root;
        private final Pools pools;
        private transient @Nullable Study study;

        Portable(Node root, Pools pools, Study study) {
            this.root = root;
            this.pools = pools;
            this.study = study;
        }

        private synchronized Study study(Plugins plugins) {
            if (study == null) {
                Config config = new Config(root, Map.of());
                study = new Study(config, designs(config, plugins, pools), pools);
            }
            return study;
        }

        @Override
        public String run(int task, Context context) {
            return study(context.plugins()).run(task, context).encode();
        }
    }
}
