package org.huberot.exact;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Plan;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;

/** One run of the free-support iteration, which alternates transport to every input with moving each atom. */
final class AtomDescent {
    /** Moves of an entropic plan below this share of their atom's mass are too small to shift it. */
    private static final double FAINT = 1e-10;

    /** So many steps without a lower objective or a shorter move end the iteration. */
    private static final int PATIENCE = 50;

    /** The costs of two plans tie if they differ by less than this share, which is about what the simplex resolves. */
    private static final double TIE = 2e-13;

    /** Moves below this share of the center's spread are rounding, and not worth new plans. */
    private static final double STILL = 1e-14;

    /** While the plans still change, an atom takes only so many steps toward its best place. */
    private static final int ROUGH_STEPS = 1;

    /** Exact plans take over after so many drafts at the latest. */
    private static final int MOST_DRAFTS = 500;

    /** A center with its transports to the inputs. */
    record Iterate(Measure center, List<Transport> transports, double objective) {
        List<Plan> plans() {
            return transports.stream().map(Transport::plan).toList();
        }

        boolean isExact() {
            return transports.stream().noneMatch(Transport::isApproximate);
        }
    }

    private final Sample sample;
    private final Cost cost;
    private final Context context;
    private final AtomPlacer placer;
    private final double tolerance;
    private final int budget;
    private final Transport firstPlan;
    private Iterate current;
    private double scale;
    private double residual = Double.POSITIVE_INFINITY;
    private double progress;
    private int iterations;

    AtomDescent(Measure start, Sample sample, Cost cost, double tolerance, int budget, Context context) {
        this.sample = sample;
        this.cost = cost;
        placer = new AtomPlacer(new Tangents(sample.space()), cost);
        this.tolerance = tolerance;
        this.budget = budget;
        this.context = withoutIdleEta(new TransportProblem(start, sample.measure(0), cost), context);
        current = transport(start, List.of(), this.context);
        firstPlan = current.transports().get(0);
        scale = spread(start);
    }

    /** The default η beside an ε counts only if it gives that ε, as in the settings of a result. Otherwise the ε holds for all inputs. */
    private static Context withoutIdleEta(TransportProblem first, Context context) {
        Settings settings = context.settings();
        if (!settings.has(Parameters.EPSILON.name())
                || !settings.has(Parameters.ETA.name())
                || settings.changes(Parameters.ETA)) {
            return context;
        }
        OptionalDouble implied = context.withSettings(settings.without(Parameters.EPSILON))
                .solve(first)
                .facts()
                .epsilon();
        return implied.equals(OptionalDouble.of(settings.get(Parameters.EPSILON)))
                ? context
                : context.withSettings(settings.without(Parameters.ETA));
    }

    Iterate current() {
        return current;
    }

    /** The transport from the start to the first input. */
    Transport firstPlan() {
        return firstPlan;
    }

    /** The residual is the mean length of the atoms' last moves, relative to the center's spread. */
    Convergence convergence() {
        return new Convergence(
                residual <= tolerance
                        && current.transports().stream()
                                .allMatch(transport -> transport.convergence().converged()),
                iterations,
                residual);
    }

    boolean isStalled() {
        return residual > tolerance && iterations < budget;
    }

    /** Goes on from another center if that is at least as good. */
    void offer(Measure other) {
        Iterate trial = transport(other, current.transports(), context);
        if (trial.objective() <= current.objective()) {
            current = trial;
            scale = spread(other);
        }
    }

    /**
     * Moves the atoms until they rest. A step that seems to raise the objective is taken too: with exact plans that is
     * rounding, and entropic plans lower the objective with its entropy, which is not the one reported.
     */
    void descend() {
        double leastResidual = Double.POSITIVE_INFINITY;
        double leastObjective = current.objective();
        for (int idle = 0; iterations < budget && idle < PATIENCE; ) {
            iterations++;
            Measure moved = move(current.center(), current.plans(), Destinations.MOST_STEPS);
            if (placer.hasLocalMinima() && travel(current.center(), moved) <= tolerance * scale) {
                moved = move(moved, current.plans(), placer::lowest);
            }
            double travel = travel(current.center(), moved);
            scale = Math.max(scale, travel);
            residual = travel == 0 ? 0 : travel / scale;
            if (residual > tolerance && gainsFromDrafts()) {
                current = draft(moved);
            } else if (residual > Math.min(STILL, tolerance)) {
                current = steady(transport(moved, current.transports(), context.quiet()));
            }
            context.progress("free support", progress(residual));
            if (residual <= tolerance) {
                return;
            }
            idle = residual < leastResidual || current.objective() < leastObjective ? 0 : idle + 1;
            leastResidual = Math.min(leastResidual, residual);
            leastObjective = Math.min(leastObjective, current.objective());
        }
    }

    private static double travel(Measure from, Measure to) {
        return IntStream.range(0, from.size())
                .mapToDouble(atom -> from.mass(atom) * from.distance(atom, to, atom))
                .sum();
    }

    private boolean gainsFromDrafts() {
        long targets = sample.measures().stream().mapToLong(Measure::size).sum();
        return current.center().size() * targets > Arcs.FEW_PAIRS * sample.size()
                && current.transports().stream().allMatch(DraftPlan::suits);
    }

    /**
     * Iterates with {@link DraftPlan}s until a look at all arcs changes none of them, and then finds the exact plans. The atoms move
     * less and less, so the shortlists are renewed after 1, 3, 9, … steps, and whenever they have nothing more to give.
     */
    private Iterate draft(Measure start) {
        Context quiet = context.quiet();
        List<DraftPlan> plans = quiet.parallel(
                "transport",
                sample.size(),
                (i, inner) -> new DraftPlan(current.transports().get(i)));
        Measure center = start;
        boolean resting = false;
        for (int step = 1, due = 1; step <= MOST_DRAFTS && iterations < budget; step++) {
            Measure from = center;
            boolean relist = resting || step == due;
            due *= step == due ? 3 : 1;
            boolean changed = quiet.parallel(
                            "transport",
                            plans.size(),
                            (i, inner) -> plans.get(i).follow(from, relist, inner))
                    .contains(true);
            iterations++;
            center = move(from, plans, changed || !relist ? ROUGH_STEPS : Destinations.MOST_STEPS);
            double stride = travel(from, center) / scale;
            context.progress("free support", progress(stride));
            resting = !changed || stride <= tolerance;
            if (relist && resting) {
                break;
            }
        }
        return transport(center, plans.stream().map(DraftPlan::asStart).toList(), quiet);
    }

    private double progress(double stride) {
        progress = Math.max(progress, Math.min(1, Math.log(stride) / Math.log(tolerance)));
        return progress;
    }

    /** Keeps each earlier plan that the new one beats only by rounding. Otherwise plans that tie would jolt the atoms for ever. */
    private Iterate steady(Iterate next) {
        List<Transport> transports = new ArrayList<>(next.transports());
        for (int i = 0; i < transports.size() && next.isExact() && current.isExact(); i++) {
            Transport fresh = transports.get(i);
            Plan earlier = current.transports().get(i).plan();
            Measure input = sample.measure(i);
            DoubleSummaryStatistics total = new DoubleSummaryStatistics();
            earlier.forEach((from, to, mass) ->
                    total.accept(mass * cost.value(next.center().distance(from, input, to))));
            if (total.getSum() <= fresh.cost() * (1 + TIE)) {
                transports.set(
                        i,
                        Transport.of(
                                fresh.problem(),
                                fresh.cost(),
                                earlier,
                                fresh::targetPotential,
                                fresh.convergence(),
                                fresh.settings()));
            }
        }
        return new Iterate(next.center(), transports, next.objective());
    }

    /** Splits atoms without waiting for them to rest, until there are so many or none gains. */
    void grow(int most) {
        while (current.isExact() && split(most)) {
            context.progress("splitting atoms", (double) current.center().size() / most);
        }
    }

    /** Splits atoms and descends again, for as long as that gains and there are fewer than so many. */
    void refine(int most) {
        while (residual <= tolerance && iterations < budget && current.isExact() && split(most)) {
            descend();
        }
    }

    private boolean split(int most) {
        Optional<Measure> finer =
                AtomSplitter.split(current.center(), current.transports(), sample, cost, most, tolerance * scale);
        finer.ifPresent(center -> current = transport(center, current.transports(), context.quiet()));
        return finer.isPresent();
    }

    /**
     * An entropic transport keeps the ε that it first had, so that the problem does not shift under the iteration. A
     * result records η with the first input's ε, which therefore binds no other input.
     */
    private Iterate transport(Measure center, List<Transport> earlier, Context context) {
        List<Transport> transports = context.parallel("transport", sample.size(), (i, inner) -> {
            boolean ownEpsilon = i > 0 && inner.settings().has(Parameters.ETA.name());
            OptionalDouble held = earlier.isEmpty()
                    ? OptionalDouble.empty()
                    : earlier.get(i).facts().epsilon();
            Context fixed = inner.withSettings(
                    held.isPresent()
                            ? inner.settings().without(Parameters.ETA).with(Parameters.EPSILON, held.getAsDouble())
                            : ownEpsilon && earlier.isEmpty()
                                    ? inner.settings().without(Parameters.EPSILON)
                                    : inner.settings());
            TransportProblem problem = new TransportProblem(center, sample.measure(i), cost);
            return earlier.isEmpty() ? fixed.solve(problem) : fixed.solve(problem, earlier.get(i));
        });
        return new Iterate(
                center,
                transports,
                IntStream.range(0, sample.size())
                        .mapToDouble(i -> sample.weight(i) * transports.get(i).cost())
                        .sum());
    }

    private Measure move(Measure center, List<? extends Plan> plans, int steps) {
        return move(center, plans, (destinations, place) -> placer.downhill(destinations, place, steps));
    }

    private Measure move(
            Measure center, List<? extends Plan> plans, BiFunction<Destinations, double[], double[]> placing) {
        List<Destinations> destinations =
                Stream.generate(Destinations::new).limit(center.size()).toList();
        for (int i = 0; i < sample.size(); i++) {
            double[][] targets = sample.measure(i).points();
            double weight = sample.weight(i);
            plans.get(i).forEach((from, to, mass) -> {
                if (mass > FAINT * center.mass(from)) {
                    destinations.get(from).add(targets[to], weight * mass);
                }
            });
        }
        double[][] points = center.points();
        return PointCloud.fromMasses(
                        context.quiet()
                                .parallel(
                                        "moving atoms",
                                        points.length,
                                        (atom, inner) -> placing.apply(destinations.get(atom), points[atom]))
                                .toArray(double[][]::new),
                        center.masses())
                .in(sample.space());
    }

    /** The median distance of the atoms from the first, against which moves are measured. */
    private static double spread(Measure cloud) {
        return LineMeasure.fromHistogram(
                        IntStream.range(0, cloud.size())
                                .mapToDouble(atom -> cloud.distance(0, cloud, atom))
                                .toArray(),
                        cloud.masses())
                .quantile(0.5);
    }
}
