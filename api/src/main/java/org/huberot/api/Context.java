package org.huberot.api;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a computation runs in: the plugins, the user's settings and a monitor. Immutable.
 *
 * <p>Plugins reach one another through it, so an estimator or analysis works with every cost and solver, including
 * those written later.
 */
public final class Context {

    private final Plugins plugins;
    private final Settings settings;
    private final Monitor monitor;
    private final Map<String, Sample> data;
    /** The fit whose cutoff is being held, if any. */
    private final @Nullable Barycenter held;

    private final @Nullable Usage usage;

    /** The surrogate whose summaries stand for the measures here, if any. */
    private final @Nullable Reduced among;

    private final Coordinates coordinates;

    private Context(
            Plugins plugins,
            Settings settings,
            Monitor monitor,
            Map<String, Sample> data,
            @Nullable Barycenter held,
            @Nullable Usage usage,
            @Nullable Reduced among,
            Coordinates coordinates) {
        this.coordinates = coordinates;
        this.among = among;
        this.plugins = plugins;
        this.settings = settings;
        this.monitor = monitor;
        this.data = data;
        this.held = held;
        this.usage = usage;
    }

    /** A silent context, after {@link Plugins#check} has passed the settings. */
    public static Context of(Plugins plugins, Settings settings) {
        plugins.check(settings);
        return new Context(plugins, settings, Monitor.SILENT, Map.of(), null, null, null, Coordinates.UNKNOWN);
    }

    /** A copy with these settings in place of the present ones. */
    public Context withSettings(Settings replacement) {
        return new Context(plugins, replacement, monitor, data, held, usage, among, coordinates);
    }

    /** A copy with one setting changed. */
    public <T> Context with(Parameter<T> parameter, T value) {
        return withSettings(settings.with(parameter, value));
    }

    /**
     * A copy that chooses a built-in estimator, cost or cutoff rule, also where a user's plugin has taken its name.
     *
     * @param choice {@link Parameters#ESTIMATOR}, {@link Parameters#COST} or {@link Parameters#CUTOFF}
     */
    public Context withBuiltIn(Parameter<String> choice, String name) {
        Class<? extends Plugin> kind = choice.equals(Parameters.ESTIMATOR)
                ? Estimator.class
                : choice.equals(Parameters.COST) ? CostFamily.class : CutoffRule.class;
        return with(choice, plugins.builtInName(kind, name));
    }

    /** A copy for refitting as an earlier fit was made, with the cutoff that it had in place of a rule. */
    public Context withCutoffOf(Barycenter fit) {
        OptionalDouble cutoff = fit.facts().cutoff();
        return cutoff.isPresent()
                ? new Context(
                        plugins,
                        settings.withCutoff(cutoff.getAsDouble()),
                        monitor,
                        data,
                        fit,
                        usage,
                        among,
                        coordinates)
                : this;
    }

    /** Undoes {@link #withCutoffOf}: a copy in which the rule that chose the held cutoff chooses again. Otherwise this context. */
    public Context withCutoffRule() {
        return held == null || !held.facts().cutoff().equals(settings.findCutoff())
                ? this
                : held.cutoffRule().map(rule -> with(Parameters.CUTOFF, rule)).orElse(this);
    }

    /** A copy with a numeric cutoff. */
    public Context withCutoff(double cutoff) {
        return withSettings(settings.withCutoff(cutoff));
    }

    public Context withMonitor(Monitor replacement) {
        return new Context(plugins, settings, replacement, data, held, usage, among, coordinates);
    }

    /** A copy that holds the distributions for a parameter made by {@link Parameter#data}. Like {@link #withSettings}, it checks no name. */
    public Context withData(String name, Sample sample) {
        Map<String, Sample> more = new HashMap<>(data);
        more.put(name, sample);
        return new Context(plugins, settings, monitor, Map.copyOf(more), held, usage, among, coordinates);
    }

    /** A copy whose messages call the coordinates of clouds by these names, and not by their positions. */
    public Context withCoordinateNames(List<String> names) {
        return with(new Coordinates(List.copyOf(names), coordinates.scales()));
    }

    Context with(Coordinates replacement) {
        return new Context(plugins, settings, monitor, data, held, usage, among, replacement);
    }

    Coordinates coordinates() {
        return coordinates;
    }

    /**
     * Runs an analysis that declares {@link Parameters#STANDARDIZE}. If that is set, it gets the standardised sample and a context for
     * it, and the scales are added to its findings. Otherwise it gets this sample and this context, after a warning if the scales are very unlike.
     *
     * @throws InvalidInputException if it is set, and the inputs are not Euclidean clouds
     */
    public Findings standardised(Sample sample, BiFunction<Sample, Context, Findings> analysis) {
        return Standardisation.of(sample, this)
                .map(units -> units.described(analysis.apply(units.sample, units.context)))
                .orElseGet(() -> {
                    Standardisation.advise(sample, this);
                    return analysis.apply(sample, this);
                });
    }

    /** A measure as the user knows it. It differs from the given one only within {@link #standardised}. */
    public Measure inDataUnits(Measure measure) {
        return coordinates.multiplied(measure);
    }

    public Plugins plugins() {
        return plugins;
    }

    public Settings settings() {
        return settings;
    }

    /** The distributions for a parameter made by {@link Parameter#data}, if the user gave any. */
    public Optional<Sample> data(Parameter<String> parameter) {
        return Optional.ofNullable(data.get(settings.key(parameter.name(), data)))
                .map(this::place)
                .map(coordinates::divided);
    }

    /** Reports progress. Throws a {@link CancellationException} if the monitor cancels or the thread is interrupted. */
    public void progress(String task, double fraction) {
        if (monitor.isCancelled() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException(task + " was cancelled");
        }
        monitor.progress(task, fraction);
    }

    /** A copy for one step of a longer task: it can still be cancelled, but leaves the reporting to the task. */
    public Context quiet() {
        return withMonitor(new RelayMonitor(monitor, false, "", monitor::warn));
    }

    /** Passes a warning to the monitor. One given during a fit is also among that result's warnings. */
    public void warn(String warning) {
        monitor.warn(warning);
    }

    /** Warns if a parameter was given although the plugin, which declares it, has no use for it here. The reason completes "has no effect". */
    public void warnIfGiven(Parameter<?> parameter, String reason) {
        if (settings.has(parameter.name())) {
            warn("`--" + parameter.name() + "` has no effect " + reason);
        }
    }

    Context watchedBy(Usage watcher) {
        return new Context(plugins, settings, monitor, data, held, watcher, among, coordinates);
    }

    /** Tells the watcher, if there is one, that a plugin worked in this context and recorded settings of these names. */
    void noteUse(Plugin plugin, Collection<String> recorded) {
        if (usage != null) {
            usage.note(plugin, recorded, settings);
        }
    }

    /** A copy whose warnings also go to a receiver. */
    Context overhearing(Consumer<String> receiver) {
        return withMonitor(new RelayMonitor(monitor, true, "", receiver.andThen(monitor::warn)));
    }

    /** A copy that says which of several fits its progress belongs to. */
    Context numbered(int fit, int count) {
        return count == 1
                ? this
                : withMonitor(new RelayMonitor(monitor, true, ", fit " + fit + " of " + count, monitor::warn));
    }

    /**
     * Runs independent steps on the allowed threads and returns their results in order. Each step gets its index and a
     * quiet context of one thread.
     */
    public <T> List<T> parallel(String task, int count, BiFunction<Integer, Context, T> step) {
        return Parallel.steps(task, count, this, step);
    }

    /**
     * Calls a plugin with a context in which its qualified names stand in for the short ones.
     *
     * @throws IllegalStateException naming the plugin, if it returns null or fails other than on bad input
     */
    public <T> T call(Plugin plugin, Function<Context, T> work) {
        return PluginCalls.call(plugin, this, work);
    }

    /** The estimator that the settings name. */
    public Estimator estimator() {
        return plugins.get(Estimator.class, settings.get(Parameters.ESTIMATOR));
    }

    /** The cost family that the settings name. */
    public CostFamily costFamily() {
        return plugins.get(CostFamily.class, settings.get(Parameters.COST));
    }

    /** The cost that the settings describe. If it has a cutoff, that must be a number by now. */
    public Cost cost() {
        return Costs.create(this);
    }

    /** The name and parameters of {@link #cost}. An infinite cutoff means the quadratic cost, and zero means W1. */
    public Settings costSettings() {
        return Costs.settings(this);
    }

    /** The name and the cutoff of {@link #cost}, for a result that was found under it. */
    public Facts costFacts() {
        return Costs.facts(this);
    }

    /** The space that the settings describe. Making it may read a file. */
    public Space space() {
        return Spaces.create(this);
    }

    /** The name and parameters of {@link #space}; none for the Euclidean one. */
    public Settings spaceSettings() {
        return Spaces.settings(this);
    }

    /** A Euclidean sample as points of the space that the settings describe. One that already has a space keeps it. */
    public Sample place(Sample sample) {
        return among == null && sample.measure(0).isEuclidean() ? sample.in(space()) : sample;
    }

    /** Runs the rule that the cutoff setting names; nothing if the cutoff is a number. */
    public Optional<CutoffChoice> chooseCutoff(Sample sample) {
        return Estimation.chooseCutoff(place(sample), this);
    }

    /** Fits the estimator that the settings name, choosing the cutoff first if a rule is to. */
    public Barycenter estimate(Sample sample) {
        return Estimation.estimate(place(sample), null, this);
    }

    /** Like {@link #estimate(Sample)}, warm-started from an earlier fit to the same measures. */
    public Barycenter estimate(Sample sample, Barycenter start) {
        return Estimation.estimate(place(sample), start, this);
    }

    /** Passes on one fit for each cutoff, a number or the name of a rule, each warm-started from the one before. */
    public void estimatePath(Sample sample, List<String> cutoffs, Consumer<Barycenter> receiver) {
        Estimation.path(place(sample), cutoffs, this, receiver);
    }

    /**
     * Fits the regressor that the settings name.
     *
     * @param covariates a row for each measure, in the same order
     * @throws InvalidInputException if they differ in number, or the regressor does not serve such data, covariates or settings
     */
    public Regression regress(Sample sample, Covariates covariates) {
        return new CheckedRegression(place(sample), covariates, this);
    }

    /** Solves with the solver that the settings name, or the best that takes the problem. */
    public Barycenter solve(BarycenterProblem problem) {
        return SolverDispatch.solve(problem, among, this);
    }

    /**
     * The surrogate of the solver that the settings name, if that answers a nearby question.
     *
     * @throws InvalidInputException if that solver does not take such inputs
     */
    public Optional<Surrogate> surrogate(Sample sample) {
        return among == null ? SolverDispatch.surrogate(place(sample), this) : Optional.of(among);
    }

    /**
     * A copy for samples that a surrogate has reduced. It gives their barycenter problems and their distances {@link #wasserstein2} to that
     * surrogate, so estimators and cutoff rules run on them unchanged. Summaries have no transport problems.
     */
    public Context within(Surrogate surrogate) {
        return new Context(
                plugins,
                settings,
                monitor,
                data,
                held,
                usage,
                new Reduced(surrogate, UnaryOperator.identity()),
                coordinates);
    }

    /** Whether the measures here are the summaries of a surrogate. */
    boolean isReduced() {
        return among != null;
    }

    /**
     * The shared support, the ε and the fast kernel products for a problem, from the best solver that lends them. It reads {@link Parameters#EPSILON},
     * {@link Parameters#ETA} and {@link Parameters#TOLERANCE}, so a plugin that calls it should list those.
     *
     * @throws InvalidInputException if no solver that lends kernels takes the problem, or if ε is too small for double precision
     */
    public EntropicKernel kernel(BarycenterProblem problem) {
        return SolverDispatch.kernel(problem, this);
    }

    /** Solves with the solver that the settings name, or the best that takes the problem. */
    public Transport solve(TransportProblem problem) {
        return SolverDispatch.solve(problem, null, this);
    }

    /** Like {@link #solve(TransportProblem)}, warm-started from the solution of a similar problem. */
    public Transport solve(TransportProblem problem, Transport start) {
        return SolverDispatch.solve(problem, start, this);
    }

    /**
     * Solves by an {@link Approach#isExact exact} solver, whatever the settings say and however long that takes.
     *
     * @throws InvalidInputException if no such solver takes the problem
     */
    public Transport solveExactly(TransportProblem problem) {
        return SolverDispatch.solveExactly(problem, withSettings(settings.resolve(List.of(Parameters.THREADS))));
    }

    /**
     * The distance W₂, whatever the settings say about solvers and smoothing: exact where an exact solver suits the
     * problem, and otherwise from the Sinkhorn divergence, which is zero between equal measures; the monitor is then warned.
     */
    public Distance wasserstein2(Measure first, Measure second) {
        return among == null
                ? Distances.wasserstein2(first, second, this)
                : new Distance(among.distance(first, second), true);
    }

    /** The distance W₁: exact where an exact solver suits the problem, whatever the settings say. */
    public Distance wasserstein1(Measure first, Measure second) {
        return Distances.wasserstein1(first, second, this);
    }

    /** A generator that depends only on the seed setting and on a number that tells streams apart. */
    public Random random(long stream) {
        // Random's algorithms are fixed for all JDKs, but its neighbouring seeds are alike, so they are mixed first.
        return new Random(new SplittableRandom(new SplittableRandom(settings.get(Parameters.SEED)).nextLong() ^ stream)
                .nextLong());
    }
}
