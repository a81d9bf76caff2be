package org.huberot.api;

import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What a computation runs in: the plugins, the user's settings and a monitor. Immutable.
 *
 * <p>Plugins reach one another through it, so an estimator or analysis works with every cost and solver, including
 * those written later.
 */
public final class Context {
    private static final String QUADRATIC = "quadratic";
    private static final String W1 = "w1";

    private final Plugins plugins;
    private final Settings settings;
    private final Monitor monitor;
    private final Map<String, Sample> data;

    private Context(Plugins plugins, Settings settings, Monitor monitor, Map<String, Sample> data) {
        this.plugins = plugins;
        this.settings = settings;
        this.monitor = monitor;
        this.data = data;
    }

    /** A silent context, after {@link Plugins#check} has passed the settings. */
    public static Context of(Plugins plugins, Settings settings) {
        plugins.check(settings);
        return new Context(plugins, settings, Monitor.SILENT, Map.of());
    }

    /** A copy with these settings in place of the present ones. */
    public Context withSettings(Settings replacement) {
        return new Context(plugins, replacement, monitor, data);
    }

    /** A copy with one setting changed. */
    public <T> Context with(Parameter<T> parameter, T value) {
        return withSettings(settings.with(parameter, value));
    }

    /** A copy for refitting as an earlier fit was made, with the cutoff that it had in place of a rule. */
    public Context withCutoffOf(Barycenter fit) {
        return fit.settings().has(Parameters.CUTOFF.name())
                ? withCutoff(fit.settings().cutoff())
                : this;
    }

    /** A copy with a numeric cutoff. */
    public Context withCutoff(double cutoff) {
        return withSettings(settings.withCutoff(cutoff));
    }

    public Context withMonitor(Monitor replacement) {
        return new Context(plugins, settings, replacement, data);
    }

    /** A copy that holds the distributions for a parameter made by {@link Parameter#data}. */
    public Context withData(String name, Sample sample) {
        Map<String, Sample> more = new HashMap<>(data);
        more.put(name, sample);
        return new Context(plugins, settings, monitor, Map.copyOf(more));
    }

    public Plugins plugins() {
        return plugins;
    }

    public Settings settings() {
        return settings;
    }

    /** The distributions for a parameter made by {@link Parameter#data}, if the user gave any. */
    public Optional<Sample> data(Parameter<String> parameter) {
        return Optional.ofNullable(data.get(parameter.name()));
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
        return withMonitor(new Monitor() {
            @Override
            public void progress(String task, double fraction) {}

            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }
        });
    }

    /**
     * Runs independent steps on the allowed threads and returns their results in order. Each step gets its index and a
     * quiet context of one thread.
     */
    public <T> List<T> parallel(String task, int count, BiFunction<Integer, Context, T> step) {
        Context inner = count > 1 ? quiet().with(Parameters.THREADS, 1) : quiet();
        AtomicInteger done = new AtomicInteger();
        return Parallel.map(count, settings.threads(), index -> {
            progress(task, (double) done.get() / count);
            T result = step.apply(index, inner);
            done.incrementAndGet();
            return result;
        });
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
        Settings resolved = costSettings();
        return plugins.get(CostFamily.class, resolved.get(Parameters.COST)).create(resolved);
    }

    /** The name and parameters of {@link #cost}. An infinite cutoff means the quadratic cost, and zero means W1. */
    public Settings costSettings() {
        CostFamily family = costFamily();
        String name = family.name();
        boolean hasCutoff = family.parameters().contains(Parameters.CUTOFF);
        if (name.equals(QUADRATIC) || (hasCutoff && Double.isInfinite(settings.cutoff()))) {
            return Settings.NONE.with(Parameters.COST, QUADRATIC).withCutoff(Double.POSITIVE_INFINITY);
        }
        if (name.equals(W1) || (hasCutoff && settings.cutoff() == 0)) {
            return Settings.NONE.with(Parameters.COST, W1).withCutoff(0);
        }
        return settings.resolve(family.parameters()).with(Parameters.COST, name);
    }

    /** Runs the rule that the cutoff setting names; nothing if the cutoff is a number. */
    public Optional<CutoffChoice> chooseCutoff(Sample sample) {
        return settings.findCutoff().isPresent()
                ? Optional.empty()
                : Optional.of(plugins.get(CutoffRule.class, settings.get(Parameters.CUTOFF))
                        .choose(sample, this));
    }

    /** Fits the estimator that the settings name, choosing the cutoff first if a rule is to. */
    public Barycenter estimate(Sample sample) {
        return estimate(sample, context -> estimator().estimate(sample, context));
    }

    /** Like {@link #estimate(Sample)}, warm-started from an earlier fit to the same measures. */
    public Barycenter estimate(Sample sample, Barycenter start) {
        return estimate(sample, context -> estimator().estimate(sample, context, start));
    }

    /** Passes on one fit for each cutoff, a number or the name of a rule, each warm-started from the one before. */
    public void estimatePath(Sample sample, List<String> cutoffs, Consumer<Barycenter> receiver) {
        List<Context> steps =
                cutoffs.stream().map(cutoff -> with(Parameters.CUTOFF, cutoff)).toList();
        steps.forEach(step -> plugins.check(step.settings));
        if (steps.size() > 1 && !estimator().usesCutoff(this)) {
            throw new InvalidInputException(
                    "a path of cutoffs needs an estimator and cost that have a cutoff, such as huber");
        }
        Barycenter last = null;
        for (Context step : steps) {
            last = last == null ? step.estimate(sample) : step.estimate(sample, last);
            receiver.accept(last);
        }
    }

    private Barycenter estimate(Sample sample, Function<Context, Barycenter> fit) {
        Estimator estimator = estimator();
        Optional<CutoffChoice> choice = estimator.usesCutoff(this) ? chooseCutoff(sample) : Optional.empty();
        Barycenter result = fit.apply(
                        choice.map(chosen -> withCutoff(chosen.cutoff())).orElse(this))
                .withSettings(Settings.NONE.with(Parameters.ESTIMATOR, estimator.name()));
        if (choice.isPresent()) {
            result = result.withCutoffChoice(choice.get())
                    .withSettings(choice.get().settings());
            if (!choice.get().converged()) {
                result = result.withOutcome(
                                result.objective(), result.convergence().and(new Convergence(false, 0, 0)))
                        .withNote("a fit made to choose the cutoff did not converge");
            }
        }
        return result.inputWeights().isEmpty() ? result.withInputWeights(sample.weights()) : result;
    }

    /** Solves with the solver that the settings name, or the best that takes the problem. */
    public Barycenter solve(BarycenterProblem problem) {
        BarycenterSolver solver = pick(BarycenterSolver.class, problem);
        return solver.solve(problem, this).withSettings(Settings.NONE.with(Parameters.SOLVER, solver.name()));
    }

    /** Solves with the solver that the settings name, or the best that takes the problem. */
    public Transport solve(TransportProblem problem) {
        TransportSolver solver = pick(TransportSolver.class, problem);
        return solver.solve(problem, this).withSettings(Settings.NONE.with(Parameters.SOLVER, solver.name()));
    }

    /**
     * The distance W₂, whatever the settings say about solvers and smoothing: exact where an exact solver suits the
     * problem, and otherwise from the Sinkhorn divergence, which is zero between equal measures.
     */
    public Distance wasserstein2(Measure first, Measure second) {
        Transport transport = unsmoothed(QUADRATIC, first, second);
        double[] distance = {Math.sqrt(2 * transport.cost())};
        if (Double.isInfinite(distance[0])) {
            // The squares overflowed, though the distance itself need not.
            distance[0] = 0;
            transport
                    .plan()
                    .forEach((from, to, mass) ->
                            distance[0] = Math.hypot(distance[0], Math.sqrt(mass) * first.distance(from, second, to)));
        }
        return new Distance(distance[0], transport.convergence().converged());
    }

    /** The distance W₁: exact where an exact solver suits the problem, whatever the settings say. */
    public Distance wasserstein1(Measure first, Measure second) {
        Transport transport = unsmoothed(W1, first, second);
        return new Distance(transport.cost(), transport.convergence().converged());
    }

    private Transport unsmoothed(String cost, Measure first, Measure second) {
        Context plain = quiet().withSettings(settings.resolve(List.of(Parameters.THREADS))
                .with(Parameters.COST, cost)
                .with(Parameters.DEBIAS, true));
        return plain.solve(new TransportProblem(first, second, plain.cost()));
    }

    /** A generator that depends only on the seed setting and on a number that tells streams apart. */
    public Random random(long stream) {
        // Random's algorithms are fixed for all JDKs, but its neighbouring seeds are alike, so they are mixed first.
        return new Random(new SplittableRandom(new SplittableRandom(settings.get(Parameters.SEED)).nextLong() ^ stream)
                .nextLong());
    }

    private <P, S extends Solver<P, ?>> S pick(Class<S> kind, P problem) {
        String name = settings.get(Parameters.SOLVER);
        List<S> candidates = name.equals(Parameters.AUTO) ? plugins.all(kind) : List.of(plugins.get(kind, name));
        StringJoiner reasons =
                new StringJoiner("; ").setEmptyValue("no " + Plugins.noun(kind) + " is on the class path");
        IdentityHashMap<S, Integer> priorities = new IdentityHashMap<>();
        candidates.forEach(solver -> priorities.put(solver, solver.priority(problem, settings)));
        for (S solver : candidates.stream()
                .sorted(Comparator.comparing(priorities::get, Comparator.reverseOrder()))
                .toList()) {
            Optional<String> refusal = solver.refusal(problem, settings);
            if (refusal.isEmpty()) {
                return solver;
            }
            reasons.add("the " + solver.name() + " solver does not take this problem: " + refusal.get());
        }
        throw new InvalidInputException(reasons.toString());
    }
}
