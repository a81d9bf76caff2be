package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.huberot.api.Context;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.api.TransportSolver;
import org.junit.jupiter.api.Test;

/** What every {@link TransportSolver} must do, on those of some small problems that it takes. */
public abstract class TransportSolverContract {
    protected TransportSolverContract() {}

    /** The solver under test. */
    protected abstract TransportSolver solver();

    /** The settings to test with. An approximate solver needs ones that bring it within 0.5% of the optimum. */
    protected Settings settings() {
        return Settings.NONE;
    }

    @Test
    public void planMovesAllMassAndNoMore() {
        for (Transport transport : solveAll(settings())) {
            double[] unsent = transport.problem().source().masses();
            double[] unfilled = transport.problem().target().masses();
            transport.plan().forEach((from, to, mass) -> {
                assertThat(mass).as("a mass in the plan").isPositive();
                unsent[from] -= mass;
                unfilled[to] -= mass;
            });
            assertThat(DoubleStream.concat(Arrays.stream(unsent), Arrays.stream(unfilled))
                            .map(Math::abs)
                            .sum())
                    .as("mass lost or made up")
                    .isLessThan(1e-5);
        }
    }

    @Test
    public void costIsTheOptimumAndThatOfThePlan() {
        for (Transport transport : solveAll(settings())) {
            TransportProblem problem = transport.problem();
            double[] spent = {0};
            transport
                    .plan()
                    .forEach((from, to, mass) -> spent[0] +=
                            mass * problem.cost().value(problem.source().distance(from, problem.target(), to)));
            assertThat(transport.convergence().converged())
                    .as("converged on a small problem")
                    .isTrue();
            Checks.requireClose("the cost", transport.cost(), ReferenceTransport.cost(problem));
            Checks.requireClose("the cost of the plan", spent[0], transport.cost());
        }
    }

    @Test
    public void convergedIsClaimedOnlyOfTheOptimum() {
        solveAll(Checks.hurried(settings())).stream()
                .filter(transport -> transport.convergence().converged())
                .forEach(transport -> Checks.requireClose(
                        "a cost called converged after one iteration",
                        transport.cost(),
                        ReferenceTransport.cost(transport.problem())));
    }

    @Test
    public void inputsAreLeftAsTheyWere() {
        TransportSolver solver = solver();
        problems()
                .forEach(problem -> Checks.requireUnchanged(
                        Sample.of(problem.source(), problem.target()),
                        () -> solver.solve(problem, Checks.context(settings()))));
    }

    @Test
    public void noStateIsShared() {
        TransportSolver solver = solver();
        Context context = Checks.context(settings());
        Checks.requireStateless(
                solver, problems(), problem -> solver.solve(problem, context).cost());
    }

    private List<Transport> solveAll(Settings settings) {
        Context context = Checks.context(settings);
        List<TransportProblem> problems = problems();
        List<Transport> transports = problems.stream()
                .map(problem -> solver().solve(problem, context))
                .toList();
        assertThat(transports.stream().map(Transport::problem).toList())
                .as("the problems whose atoms the plans speak of")
                .isEqualTo(problems);
        return transports;
    }

    private List<TransportProblem> problems() {
        Random random = new Random(1);
        return Checks.taken(
                solver(),
                settings(),
                Arrays.stream(Lattice.values())
                        .flatMap(lattice -> Checks.COSTS.stream()
                                .map(cost ->
                                        new TransportProblem(lattice.random(random), lattice.random(random), cost))));
    }
}
