package org.huberot.exact;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.huberot.api.Approach;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.Facts;
import org.huberot.api.Feature;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;

/**
 * A barycenter of point clouds whose atoms move freely, for any convex cost.
 *
 * <p>It alternates optimal transport to every input with moving each atom to the M-estimate of the points where it is
 * sent: the scheme of Cuturi and Doucet (2014), with the cost's own estimate in place of the mean. Once the atoms rest, those whose mass goes to different places are split, and the iteration goes on. The result is a
 * local optimum; for two inputs it is the optimum itself.
 */
public final class FreeSupportSolver implements BarycenterSolver {
    private static final Parameter<Integer> ATOMS = Parameters.ATOMS;
    private static final Parameter<Boolean> SPLIT = Parameter.flag(
                    "split",
                    "Split the atoms of a free-support center where that lowers the objective (default: unless --atoms is given).")
            .withoutDefault();
    private static final Parameter<String> TRANSPORT = Parameter.text(
                    "transport", "The transport solver inside the free-support solver.")
            .withDefault(Parameters.AUTO);

    /** By default atoms are split up to the size of the largest input, but within these limits. */
    private static final int AT_LEAST = 256;

    private static final int AT_MOST = 4096;

    @Override
    public String name() {
        return "free-support";
    }

    @Override
    public String description() {
        return "Moves the atoms of a point cloud to a local optimum, for convex costs.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(ATOMS, SPLIT, TRANSPORT, Parameters.TOLERANCE, Parameters.MAX_ITERATIONS);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.UNEVEN_GRID);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        if (problem.sample().measure(0) instanceof GridMeasure
                && settings.get(Parameters.SOLVER).equals(Parameters.AUTO)) {
            return Optional.of("its center would leave the grid, so it must be asked for by name");
        }
        return problem.cost().isConvex()
                ? Optional.empty()
                : Optional.of("the cost is not convex, so an atom has no single best place");
    }

    @Override
    public Optional<Approach> approach() {
        return Optional.of(Approach.FREE_SUPPORT);
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        Sample sample = problem.sample().select(problem.sample().weighted());
        Settings settings = context.settings();
        Cost cost = problem.cost();
        Context inner = context.withSettings(settings.with(Parameters.SOLVER, settings.get(TRANSPORT))
                .without(Parameters.DEBIAS)
                .with(Parameters.DEBIAS, false));
        Optional<Integer> atoms = settings.find(ATOMS);
        boolean splits = settings.find(SPLIT).orElse(atoms.isEmpty());
        Optional<PointCloud> known = splits && sample.size() == 2
                ? PairCenter.of(sample, cost, inner).filter(center -> center.size() <= atoms.orElse(center.size()))
                : Optional.empty();
        PointCloud start = known.orElseGet(() -> RobustStart.of(sample, atoms, splits));
        AtomDescent descent = new AtomDescent(
                start,
                sample,
                cost,
                settings.get(Parameters.TOLERANCE),
                settings.get(Parameters.MAX_ITERATIONS),
                inner);
        if (known.isEmpty()
                && problem.start().isPresent()
                && problem.start().get().center() instanceof PointCloud earlier
                && earlier.size() <= atoms.orElse(earlier.size())) {
            descent.offer(earlier);
        }
        if (splits && known.isEmpty()) {
            int most = atoms.orElseGet(() -> usualLimit(sample));
            // Resting between splits places them better, but on large inputs each rest costs as much as the whole fit.
            if (most > AT_LEAST) {
                descent.grow(most);
            }
            descent.descend();
            descent.refine(most);
        } else {
            descent.descend();
        }
        return result(
                descent,
                sample,
                known.isPresent(),
                settings.resolve(parameters()).with(SPLIT, splits));
    }

    /** Some optimum has fewer atoms than the inputs together; a descent is given room for detours. */
    private static int usualLimit(Sample sample) {
        IntSummaryStatistics sizes = sample.measures().stream()
                .mapToInt(measure -> measure.support().length)
                .summaryStatistics();
        return (int) Math.min(2 * sizes.getSum(), Math.min(AT_MOST, Math.max(AT_LEAST, sizes.getMax())));
    }

    private static Barycenter result(AtomDescent descent, Sample sample, boolean optimal, Settings used) {
        PointCloud center = descent.current().center();
        Transport plan = descent.firstPlan();
        Barycenter result = Barycenter.of(
                        sample.measure(0) instanceof LineMeasure ? LineMeasure.from(center) : center,
                        descent.current().objective(),
                        descent.convergence(),
                        plan.settings()
                                .with(used)
                                .with(ATOMS, center.size())
                                .with(TRANSPORT, plan.facts().solver().orElseThrow()))
                .withFacts(smoothing(plan.facts()));
        if (!optimal) {
            result = result.withNote(
                    "a free-support center is a local optimum; another start could find a lower objective");
        }
        if (!descent.current().isExact()) {
            result = result.withNote(
                    "the plans are entropic, which draws the atoms of the center together by about the blur, and the objective is an upper bound");
        }
        return descent.isStalled()
                ? result.withWarning(
                        "the free-support iteration stopped because neither the objective nor the moves of the atoms got smaller any more; raise `--tolerance`, or use exact plans")
                : result;
    }

    /** What the plans say of their entropy, if they have any. */
    private static Facts smoothing(Facts plan) {
        Facts facts = plan.epsilon().isPresent()
                ? Facts.NONE.withEpsilon(plan.epsilon().getAsDouble())
                : Facts.NONE;
        return copy(Diagnostic.KERNEL, plan, copy(Diagnostic.BLUR, plan, facts));
    }

    private static <T> Facts copy(Diagnostic<T> diagnostic, Facts from, Facts to) {
        return from.get(diagnostic).map(value -> to.with(diagnostic, value)).orElse(to);
    }
}
