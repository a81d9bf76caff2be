package org.huberot.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives a problem to the solver that the settings name, or to the best one that takes it. */
final class SolverDispatch {
    private SolverDispatch() {}

    static Barycenter solve(BarycenterProblem problem, Context context) {
        BarycenterSolver solver = pick(BarycenterSolver.class, problem, context);
        Barycenter result = run(solver, own -> solver.solve(problem, own), problem.cost(), context);
        PluginCalls.requireDimension(solver, result, problem.sample());
        return result.withSettings(record(solver, result.settings(), context));
    }

    static Transport solve(TransportProblem problem, @Nullable Transport start, Context context) {
        TransportSolver solver = pick(TransportSolver.class, problem, context);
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
        return result.withSettings(record(solver, result.settings(), context));
    }

    private static <R> R run(Plugin solver, Function<Context, R> work, Cost cost, Context context) {
        try {
            return PluginCalls.call(solver, context, work);
        } catch (InvalidInputException | PluginFault e) {
            throw Costs.flaw(cost, context).orElse(e);
        }
    }

    private static Settings record(Plugin solver, Settings recorded, Context context) {
        return PluginCalls.completed(solver, recorded, context).with(Parameters.SOLVER, solver.name());
    }

    private static <P, S extends Solver<P, ?>> S pick(Class<S> kind, P problem, Context context) {
        String name = context.settings().get(Parameters.SOLVER);
        Plugins plugins = context.plugins();
        List<S> candidates =
                new ArrayList<>(name.equals(Parameters.AUTO) ? plugins.all(kind) : List.of(plugins.get(kind, name)));
        IdentityHashMap<S, Integer> priorities = new IdentityHashMap<>();
        for (S solver : candidates) {
            priorities.put(solver, PluginCalls.call(solver, context, own -> solver.priority(problem, own.settings())));
        }
        candidates.sort(Comparator.comparing(priorities::get, Comparator.reverseOrder()));
        List<String> reasons = new ArrayList<>();
        for (S solver : candidates) {
            Optional<String> refusal =
                    PluginCalls.call(solver, context, own -> solver.refusal(problem, own.settings()));
            if (refusal.isEmpty()) {
                return solver;
            }
            reasons.add("the " + solver.name() + " solver does not take this problem: " + refusal.get());
        }
        throw new InvalidInputException(
                reasons.isEmpty() ? "no " + Plugins.noun(kind) + " is on the class path" : String.join("; ", reasons));
    }
}
