package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Surrogate;
import org.huberot.api.TransportProblem;
import org.junit.jupiter.api.Test;

/**
 * What every {@link BarycenterSolver} must do, on those of some small problems that it takes. The inputs are
 * translates of one measure, so the optimum is known: it is another translate. A solver with a {@link Surrogate}
 * answers a nearby question, so its center need only have the mean and the covariance of that translate, under the quadratic cost.
 */
public abstract class BarycenterSolverContract {
    private static final int[] SHIFTS = {0, 1, 4};

    /** The mean of the shifts is a whole number under each of these. */
    private static final double[][] WEIGHTS = {{3, 2, 1}, {1, 0, 3}, {1, 2, 2}};

    /** Under each of these the Huber center of the shifts is a whole number too, and is not their mean. */
    private static final Map<Double, double[]> WEIGHTS_BY_CUTOFF =
            new TreeMap<>(Map.of(1.5, new double[] {1, 1, 3}, 0.5, new double[] {2, 1, 2}));

    protected BarycenterSolverContract() {}

    /** The solver under test. */
    protected abstract BarycenterSolver solver();

    /** The settings to test with. An approximate solver needs ones that bring it within 0.5% of the optimum. */
    protected Settings settings() {
        return Settings.NONE;
    }

    @Test
    public void centerIsOptimalUnderItsWeights() {
        Context context = Checks.context(settings());
        for (BarycenterProblem problem : problems()) {
            Barycenter result = solver().solve(problem, context);
            assertThat(result.converged()).as("converged on a small problem").isTrue();
            requireOptimal("the center (is mass lost, or are weights ignored?)", problem, result);
            if (solver() instanceof Surrogate.Source) {
                assertThat(result.facts().get(Diagnostic.QUESTION))
                        .as("the question that was answered")
                        .isPresent();
            } else {
                Checks.requireClose("the reported objective", result.objective(), optimum(problem));
            }
        }
    }

    @Test
    public void convergedIsClaimedOnlyOfTheOptimum() {
        Context context = Checks.context(Checks.hurried(settings()));
        for (BarycenterProblem problem : problems()) {
            Barycenter result = solver().solve(problem, context);
            if (result.converged()) {
                requireOptimal("a center called converged after one iteration", problem, result);
            }
        }
    }

    @Test
    public void inputsAreLeftAsTheyWere() {
        Context context = Checks.context(settings());
        problems()
                .forEach(problem -> Checks.requireUnchanged(problem.sample(), () -> solver().solve(problem, context)));
    }

    @Test
    public void noStateIsShared() {
        BarycenterSolver solver = solver();
        Context context = Checks.context(settings());
        Checks.requireStateless(
                solver,
                problems(),
                problem -> Checks.atoms(solver.solve(problem, context).center()));
    }

    private void requireOptimal(String what, BarycenterProblem problem, Barycenter result) {
        if (!(solver() instanceof Surrogate.Source)) {
            Checks.requireClose("the true objective of " + what, objective(problem, result.center()), optimum(problem));
        } else if (problem.cost().exponent().equals(OptionalDouble.of(2))) {
            Sample sample = problem.sample();
            int axis = sample.dimension() - 1;
            Checks.requireClose(
                    "the mean of " + what,
                    result.center().centroid()[axis],
                    IntStream.range(0, sample.size())
                            .mapToDouble(
                                    i -> sample.weight(i) * sample.measure(i).centroid()[axis])
                            .sum());
            Checks.requireClose(
                    "the variance of " + what,
                    result.center().covariance()[axis][axis],
                    sample.measure(0).covariance()[axis][axis]);
        }
    }

    private static double objective(BarycenterProblem problem, Measure center) {
        Sample sample = problem.sample();
        return Arrays.stream(sample.weighted())
                .mapToDouble(i -> sample.weight(i)
                        * ReferenceTransport.cost(new TransportProblem(center, sample.measure(i), problem.cost())))
                .sum();
    }

    /** By Jensen's inequality no measure beats the best translate, which here lies on the lattice. */
    private static double optimum(BarycenterProblem problem) {
        return IntStream.rangeClosed(0, SHIFTS[2])
                .mapToDouble(shift -> IntStream.range(0, SHIFTS.length)
                        .mapToDouble(
                                i -> problem.sample().weight(i) * problem.cost().value(Math.abs(shift - SHIFTS[i])))
                        .sum())
                .min()
                .orElseThrow();
    }

    private List<BarycenterProblem> problems() {
        List<BarycenterProblem> problems = new ArrayList<>();
        for (Lattice lattice : Lattice.values()) {
            Sample translates =
                    Sample.of(Arrays.stream(SHIFTS).mapToObj(lattice::translate).toList());
            for (double[] weights : WEIGHTS) {
                Stream.of(Checks.QUADRATIC, Checks.LINEAR)
                        .forEach(cost -> problems.add(BarycenterProblem.of(translates.withWeights(weights), cost)));
            }
            // A solver may have one way for a cost that declares itself Huber's, and another for the same as a plain
            // function.
            WEIGHTS_BY_CUTOFF.forEach((cutoff, weights) -> {
                Cost declared = new DeclaredHuber(cutoff);
                Stream.of(declared, Cost.convex(declared::value, declared::derivative))
                        .forEach(cost -> problems.add(BarycenterProblem.of(translates.withWeights(weights), cost)));
            });
            Stream.of(0.0, Double.POSITIVE_INFINITY)
                    .forEach(limit -> problems.add(
                            BarycenterProblem.of(translates.withWeights(WEIGHTS[2]), new DeclaredHuber(limit))));
        }
        return Checks.taken(solver(), settings(), problems.stream());
    }
}
