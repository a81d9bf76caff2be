package org.huberot.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.Facts;
import org.huberot.api.Feature;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Surrogate;

/**
 * A center of clouds, of any shape, from the exact centers of their projections on many lines. Its time is near linear in the points,
 * and it keeps the spread in any dimension, since sorted projections have little sampling noise to average away.
 *
 * <p>This is the Radon barycenter of Bonneel, Rabin, Peyré and Pfister (2015) with any convex cost on each line. It is not the
 * minimiser of the transport cost between the clouds themselves.
 */
public final class SlicedSolver implements BarycenterSolver, Surrogate.Source {
    static final Facts QUESTION = Facts.NONE.with(Diagnostic.QUESTION, "sliced");

    private static final Parameter<Integer> DIRECTIONS = Parameter.integer(
            "directions",
            "The number of directions of the sliced solver, rounded up to a multiple of the dimension (default: 40 for each coordinate, and at least 300).",
            1);

    private static final Parameter<Double> COHESION = Parameter.number(
                    "cohesion",
                    "The share of a sliced center's atoms that move together, which keeps its clusters tighter; with 0 each moves alone.",
                    "a number from 0 to 1",
                    share -> share >= 0 && share <= 1)
            .withDefault(0.02);

    private static final Diagnostic<Double> MISFIT = Diagnostic.number("misfit");

    private static final int MOST_ATOMS = 4096;

    /** Atoms of equal mass need to be at least this many to stand for unequal masses. */
    private static final int ATOMS_FOR_MASSES = 1024;

    @Override
    public String name() {
        return "sliced";
    }

    @Override
    public String description() {
        return "A cloud whose projections follow the exact centers on many lines, for convex costs. It keeps the spread in any dimension.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DIRECTIONS, Parameters.ATOMS, COHESION, Parameters.SEED, Parameters.MAX_ITERATIONS);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.UNEVEN_GRID);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        return unfit(problem.cost());
    }

    static Optional<String> unfit(Cost cost) {
        return cost.isConvex() && !cost.isSigned()
                ? Optional.empty()
                : Optional.of("it needs a convex cost of the distance alone, such as huber; or leave out `--solver`");
    }

    @Override
    public Surrogate surrogate(Sample sample, Context context) {
        return new SlicedSurrogate(
                Units.of(sample.select(sample.weighted()), context),
                Directions.frames(sample.dimension(), SlicedSurrogate.DIRECTIONS, context.random(0)));
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        Sample sample = problem.sample().select(problem.sample().weighted());
        Settings settings = context.settings();
        int dimension = sample.dimension();
        double[][] directions = Directions.frames(
                dimension, settings.find(DIRECTIONS).orElse(Math.max(300, 40 * dimension)), context.random(0));
        int usualSize = usualSize(sample);
        int atoms = settings.find(Parameters.ATOMS)
                .orElseGet(() -> Math.min(
                        MOST_ATOMS,
                        sample.measures().stream().allMatch(SlicedSolver::hasEqualMasses)
                                ? usualSize
                                : Math.max(usualSize, ATOMS_FOR_MASSES)));
        Units units = Units.of(sample, context);
        SliceCenters centers = SliceCenters.of(sample, problem.cost(), units, directions, atoms, context);
        int central = IntStream.range(0, sample.size())
                .filter(i -> 2 * sample.measure(i).support().length >= Math.min(usualSize, atoms))
                .boxed()
                .min(Comparator.comparingDouble(i -> centers.losses()[i]))
                .orElseThrow();
        // Copies of one point could never part if they had to move together.
        double cohesion =
                atoms > 2 * sample.measure(central).support().length && hasEqualMasses(sample.measure(central))
                        ? 0
                        : settings.get(COHESION);
        AtomFit.Outcome outcome = new AtomFit(directions, centers.quantiles(), context)
                .run(start(sample.measure(central), atoms, units, context.random(1)), cohesion);

        PointCloud center = cloud(outcome.atoms(), units, sample);
        Barycenter fit = Barycenter.of(
                        sample.measure(0) instanceof LineMeasure ? LineMeasure.from(center) : center,
                        centers.objective(sample.weights()),
                        outcome.convergence(),
                        settings.resolve(parameters())
                                .with(DIRECTIONS, directions.length)
                                .with(Parameters.ATOMS, atoms))
                .withFacts(QUESTION.with(MISFIT, outcome.misfit()))
                .withNote(note(units));
        double cutoff = problem.cost().huberCutoff().orElse(0);
        return cutoff > 0 && Double.isFinite(cutoff) && centers.longest() <= cutoff
                ? fit.withWarning(
                        "the cutoff clipped nothing, so the center is just the mean; a smaller cutoff is more robust")
                : fit;
    }

    private static PointCloud cloud(double[][] atoms, Units units, Sample sample) {
        double[][] points = IntStream.range(0, atoms[0].length)
                .mapToObj(atom -> units.restored(
                        Arrays.stream(atoms).mapToDouble(row -> row[atom]).toArray()))
                .toArray(double[][]::new);
        for (int axis = 0; axis < atoms.length; axis++) {
            int own = axis;
            double[] values =
                    Arrays.stream(points).mapToDouble(point -> point[own]).toArray();
            InputRange.of(sample, axis).confine(values);
            for (int atom = 0; atom < points.length; atom++) {
                points[atom][axis] = values[atom];
            }
        }
        return PointCloud.fromSamples(points);
    }

    private static String note(Units units) {
        return "the sliced solver finds the exact centers of the inputs' projections on many lines, and the atoms follow those but for the misfit, a share of their spread; the cutoff and the objective are those of the projections"
                + (units.stretches() ? ", for which thin coordinates or directions were stretched" : "");
    }

    /** The weighted median of the inputs' numbers of atoms. */
    private static int usualSize(Sample sample) {
        double[] sizes = sample.measures().stream()
                .mapToDouble(input -> input.support().length)
                .toArray();
        return (int) LineMeasure.fromHistogram(sizes, sample.weights()).quantile(0.5);
    }

    private static boolean hasEqualMasses(Measure input) {
        int[] support = input.support();
        return Arrays.stream(support).allMatch(atom -> input.mass(atom) == input.mass(support[0]));
    }

    /** So many of an input's points, by systematic sampling in a random order, with a row for each axis. */
    private static double[][] start(Measure input, int atoms, Units units, Random random) {
        List<Integer> order =
                new ArrayList<>(Arrays.stream(input.support()).boxed().toList());
        Collections.shuffle(order, random);
        double[][] start = new double[input.dimension()][atoms];
        int position = 0;
        double reached = input.mass(order.get(0));
        for (int atom = 0; atom < atoms; atom++) {
            while (reached < (atom + 0.5) / atoms && position < order.size() - 1) {
                reached += input.mass(order.get(++position));
            }
            double[] point = units.scaled(input, order.get(position));
            for (int axis = 0; axis < start.length; axis++) {
                start[axis][atom] = point[axis];
            }
        }
        return start;
    }
}
