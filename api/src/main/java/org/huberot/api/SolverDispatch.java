package org.huberot.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a problem to the solver that the settings name, or to the best one that takes it. */
final class SolverDispatch {
    private SolverDispatch() {}

    static Barycenter solve(BarycenterProblem given, @Nullable Reduced among, Context context) {
        if (among != null) {
            return among.solve(given, context);
        }
        long begun = System.nanoTime();
        Optional<Flattening> flattening = Flattening.of(given.sample().space());
        if (flattening.isPresent()) {
            return flattening
                    .get()
                    .solve(given, flat -> solve(flat, null, context.with(Parameters.SPACE, Spaces.EUCLIDEAN)));
        }
        BarycenterProblem problem = given.under(
                given.cost().within(() -> Extent.diameter(given.sample().measures())));
        BarycenterSolver solver = pick(
                BarycenterSolver.class,
                any -> !(any instanceof Surrogate.Source) || isNamed(context),
                problem,
                Feature.of(problem.cost(), problem.sample().measure(0)),
                context);
        Barycenter result = run(solver, own -> solver.solve(problem, own), problem.cost(), context);
        PluginCalls.requireDimension(solver, result, problem.sample());
        Facts facts = facts(solver, result.statedFacts(), result.settings(), problem.cost(), context);
        return Extent.withMeshRemarks(result, problem.sample())
                .completedBy(facts.completed(begun))
                .withSettings(record(solver, result.settings(), context));
    }

    /** A surrogate serves flat spaces alone. Measures in others go the ordinary way, where they are refused. */
    static Optional<Surrogate> surrogate(Sample sample, Context context) {
        if (!isNamed(context)) {
            return Optional.empty();
        }
        if (!sample.measure(0).isEuclidean()) {
            // A flattening keeps state, so each reduction has its own.
            return Flattening.of(sample.space())
                    .flatMap(
                            chart -> surrogate(chart.flatten(sample), context.with(Parameters.SPACE, Spaces.EUCLIDEAN)))
                    .map(flat -> new Reduced(
                            flat,
                            input -> flat.reduce(
                                    Flattening.of(sample.space()).orElseThrow().flatten(input))));
        }
        String name = context.settings().get(Parameters.SOLVER);
        return context.plugins().all(BarycenterSolver.class).stream()
                .filter(solver ->
                        solver instanceof Surrogate.Source && solver.name().equals(name))
                .findFirst()
                .map(solver ->
                        PluginCalls.call(solver, context, own -> ((Surrogate.Source) solver).surrogate(sample, own)));
    }

    private static boolean isNamed(Context context) {
        return !context.settings().get(Parameters.SOLVER).equals(Parameters.AUTO);
    }

    /** The lender sees only the settings that shape a kernel, with the values that the borrower was given. */
    static EntropicKernel kernel(BarycenterProblem problem, Context given) {
        Predicate<BarycenterSolver> lends = EntropicKernel.Source.class::isInstance;
        if (given.plugins().all(BarycenterSolver.class).stream().noneMatch(lends)) {
            throw new InvalidInputException(
                    "no solver that lends its kernels is on the class path; add org.huberot:solvers-sinkhorn");
        }
        Context context = given.withSettings(given.settings()
                .resolve(Stream.of(Parameters.EPSILON, Parameters.ETA, Parameters.TOLERANCE, Parameters.THREADS)
                        .filter(parameter -> given.settings().has(parameter.name()))
                        .<Parameter<?>>map(parameter -> parameter)
                        .toList()));
        BarycenterSolver lender = pick(
                BarycenterSolver.class,
                lends,
                problem,
                Feature.of(problem.cost(), problem.sample().measure(0)),
                context);
        return run(lender, own -> ((EntropicKernel.Source) lender).kernel(problem, own), problem.cost(), context);
    }

    static Transport solve(TransportProblem problem, @Nullable Transport start, Context context) {
        return solve(problem, start, solver -> true, context);
    }

    static Transport solveExactly(TransportProblem problem, Context context) {
        return solve(
                problem,
                null,
                solver -> solver.approach().filter(Approach::isExact).isPresent(),
                context);
    }

    private static Transport solve(
            TransportProblem given, @Nullable Transport start, Predicate<TransportSolver> allowed, Context context) {
        if (context.isReduced()) {
            throw new InvalidInputException("the " + context.settings().get(Parameters.SOLVER)
                    + " solver makes no plans between points, which this work needs; leave out `--solver`");
        }
        long begun = System.nanoTime();
        Optional<Flattening> flattening = Flattening.of(given.source().space());
        if (flattening.isPresent()) {
            return flattening
                    .get()
                    .solve(given, flat -> solve(flat, null, allowed, context.with(Parameters.SPACE, Spaces.EUCLIDEAN)));
        }
        TransportProblem problem = new TransportProblem(
                given.source(),
                given.target(),
                given.cost().within(() -> Extent.diameter(List.of(given.source(), given.target()))));
        TransportSolver solver = pick(
                TransportSolver.class,
                allowed,
                problem,
                Feature.of(problem.cost(), problem.source(), problem.target()),
                context);
        Transport result = PowerScaling.solve(
                problem,
                PluginCalls.settingsFor(solver, context),
                // Potentials in another unit of length are no start.
                posed -> run(
                        solver,
                        own -> start == null || !posed.equals(problem)
                                ? solver.solve(posed, own)
                                : solver.solve(posed, own, start),
                        problem.cost(),
                        context));
        Facts facts = facts(solver, result.statedFacts(), result.settings(), problem.cost(), context);
        return result.completedBy(facts.completed(begun)).withSettings(record(solver, result.settings(), context));
    }

    private static <R> R run(Plugin solver, Function<Context, R> work, Cost cost, Context context) {
        try {
            return PluginCalls.call(solver, context, work);
        } catch (InvalidInputException | PluginFault e) {
            throw Costs.flaw(cost, context).orElse(e);
        }
    }

    private static Facts facts(Plugin solver, Facts stated, Settings recorded, Cost cost, Context context) {
        return RecordedFacts.of(solver, recorded)
                .with(stated)
                .with(Costs.recognise(cost, context.plugins()))
                .withSolver(solver.name());
    }

    private static Settings record(Plugin solver, Settings recorded, Context context) {
        Settings complete = PluginCalls.completed(solver, recorded, context).with(Parameters.SOLVER, solver.name());
        context.noteUse(solver, complete.asText().keySet());
        return complete;
    }

    private static <P, S extends Solver<P, ?>> S pick(
            Class<S> kind, Predicate<S> allowed, P problem, Set<Feature> features, Context context) {
        String name = context.settings().get(Parameters.SOLVER);
        Plugins plugins = context.plugins();
        List<S> candidates =
                new ArrayList<>(name.equals(Parameters.AUTO) ? plugins.all(kind) : List.of(plugins.get(kind, name)));
        candidates.removeIf(allowed.negate());
        List<String> reasons = new ArrayList<>();
        for (Feature feature : features) {
            candidates.removeIf(solver -> !solver.features().contains(feature));
            if (candidates.isEmpty()) {
                throw new InvalidInputException((name.equals(Parameters.AUTO)
                                ? "no solver is written for "
                                : "the " + name + " solver is not written for ")
                        + feature.plural
                        + (name.equals(Parameters.AUTO) ? "" : "; leave out `--solver`"));
            }
        }
        IdentityHashMap<S, Integer> priorities = new IdentityHashMap<>();
        for (S solver : candidates) {
            priorities.put(solver, PluginCalls.call(solver, context, own -> solver.priority(problem, own.settings())));
        }
        candidates.sort(Comparator.comparing(priorities::get, Comparator.reverseOrder()));
        for (S solver : candidates) {
            Optional<String> refusal =
                    PluginCalls.call(solver, context, own -> solver.refusal(problem, own.settings()));
            if (refusal.isEmpty()) {
                return solver;
            }
            // The next solver would give another answer, and the size of the heap must not decide between them.
            if (refusal.get().contains(Heap.REMEDY)) {
                throw new InvalidInputException(refusal.get());
            }
            reasons.add("the " + solver.name() + " solver does not take this problem: " + refusal.get());
        }
        throw new InvalidInputException(
                reasons.isEmpty() ? "no " + Plugins.noun(kind) + " is on the class path" : String.join("; ", reasons));
    }
}
