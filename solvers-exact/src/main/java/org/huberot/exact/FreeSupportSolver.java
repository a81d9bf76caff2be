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
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.api.Transport;

/**
 * A barycenter of point clouds whose atoms move freely, in Euclidean space or along the {@link org.huberot.api.Space#geodesics} of another.
 *
 * <p>It alternates optimal transport to every input with moving each atom to the M-estimate of the points where it is
 * sent: the scheme of Cuturi and Doucet (2014), with the cost's own estimate in place of the mean. Once the atoms rest, those whose mass goes to different places are split, and the iteration goes on. The result is a
 * local optimum; for two inputs and a convex cost it is the optimum itself. Under other costs it starts from a Huber center.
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
        return "Moves the atoms of a point cloud to a local optimum, also on the circle and the sphere.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(ATOMS, SPLIT, TRANSPORT, Parameters.TOLERANCE, Parameters.MAX_ITERATIONS);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SPACE, Feature.UNEVEN_GRID);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        if (problem.sample().measure(0) instanceof GridMeasure
                && settings.get(Parameters.SOLVER).equals(Parameters.AUTO)) {
            return Optional.of("its center would leave the grid, so it must be asked for by name");
        }
        Space space = problem.sample().space();
        return space.equals(Space.euclidean()) || space.geodesics().isPresent()
                ? Optional.empty()
                : Optional.of("a center " + space.description() + " is tied to "
                        + (settings.has("mesh") ? "its mesh; leave out `--mesh`" : "given points"));
    }

    @Override
    public Optional<Approach> approach() {
        return Optional.of(Approach.FREE_SUPPORT);
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        Sample sample = problem.sample().select(problem.sample().weighted());
        Settings settings = context.settings();
        Context inner = context.withSettings(settings.with(Parameters.SOLVER, settings.get(TRANSPORT))
                .without(Parameters.DEBIAS)
                .with(Parameters.DEBIAS, false));
        Optional<Measure> earlier = problem.start()
                .map(Barycenter::center)
                .filter(center -> center instanceof PointCloud
                        && center.space().equals(sample.space())
                        && center.size() <= settings.find(ATOMS).orElse(center.size()));
        Run run = run(sample, problem.cost(), earlier, inner);
        return result(
                run.descent(),
                sample,
                run.optimal(),
                settings.resolve(parameters()).with(SPLIT, splits(settings)));
    }

    private record Run(AtomDescent descent, boolean optimal) {}

    private static boolean splits(Settings settings) {
        return settings.find(SPLIT).orElse(settings.find(ATOMS).isEmpty());
    }

    private static Run run(Sample sample, Cost cost, Optional<Measure> earlier, Context context) {
        Settings settings = context.settings();
        Optional<Integer> atoms = settings.find(ATOMS);
        boolean splits = splits(settings);
        Optional<Measure> known = splits && sample.size() == 2 && cost.isConvex()
                ? PairCenter.of(sample, cost, context).filter(center -> center.size() <= atoms.orElse(center.size()))
                : Optional.empty();
        Measure start = known.orElseGet(() -> cost.isConvex()
                ? RobustStart.of(sample, atoms, splits)
                : run(sample, ConvexStandIn.of(cost, sample), Optional.empty(), context)
                        .descent()
                        .current()
                        .center());
        AtomDescent descent = new AtomDescent(
                start,
                sample,
                cost,
                settings.get(Parameters.TOLERANCE),
                settings.get(Parameters.MAX_ITERATIONS),
                context);
        if (known.isEmpty()) {
            earlier.ifPresent(descent::offer);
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
        return new Run(descent, known.isPresent());
    }

    /** Some optimum has fewer atoms than the inputs together; a descent is given room for detours. */
    private static int usualLimit(Sample sample) {
        IntSummaryStatistics sizes = sample.measures().stream()
                .mapToInt(measure -> measure.support().length)
                .summaryStatistics();
        return (int) Math.min(2 * sizes.getSum(), Math.min(AT_MOST, Math.max(AT_LEAST, sizes.getMax())));
    }

    private static Barycenter result(AtomDescent descent, Sample sample, boolean optimal, Settings used) {
        Measure center = descent.current().center();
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
