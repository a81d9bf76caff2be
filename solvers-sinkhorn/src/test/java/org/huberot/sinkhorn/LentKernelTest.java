package org.huberot.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Diagnostic;
import org.huberot.api.EntropicKernel;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Plugins;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kernel as a plugin gets it. */
class LentKernelTest {
    private static final Solving HUBER = Solving.huber(0.2);

    /** Three inputs with some empty atoms, of which the middle one has no weight. */
    private static Sample sample(boolean onGrid) {
        Random random = new Random(1);
        return Sample.of(Stream.<Measure>generate(() -> {
                            double[] masses = random.doubles(30, -1, 2)
                                    .map(x -> Math.max(0, x))
                                    .toArray();
                            return onGrid
                                    ? GridMeasure.fromMasses(Grid.of(5, 6), masses)
                                    : PointCloud.fromMasses(
                                            Stream.generate(() ->
                                                            random.doubles(2).toArray())
                                                    .limit(30)
                                                    .toArray(double[][]::new),
                                            masses);
                        })
                        .limit(3)
                        .toList())
                .withWeights(1, 0, 3);
    }

    private static EntropicKernel kernel(Solving method, Sample sample) {
        return method.context().kernel(BarycenterProblem.of(sample, method.cost()));
    }

    @ParameterizedTest
    @CsvSource({"true, 0.2, 0.01", "true, inf, 0.01", "true, 0.2, 1e-4", "false, 0.2, 0.01", "false, 0.2, 1e-4"})
    void productsAndCostAreTheSumsWrittenOut(boolean onGrid, String cutoff, double epsilon) {
        Sample sample = sample(onGrid);
        Solving method = HUBER.cutoff(cutoff).with("epsilon", epsilon);
        Random random = new Random(2);
        try (EntropicKernel kernel = kernel(method, sample)) {
            assertThat(kernel.weights()).containsExactly(0.25, 0.75);
            Measure places = kernel.support().places();
            double[][] logV = kernel.logMasses();
            double[][] logU = {
                random.doubles(places.size(), -9, 9).toArray(),
                random.doubles(places.size(), -9, 9).toArray()
            };
            logU[0][3] = Double.NEGATIVE_INFINITY;
            logV[1][2] = Double.NEGATIVE_INFINITY;
            double[][] spread = kernel.spread(logV);
            double[][] gathered = kernel.gather(logU);
            double cost = 0;
            for (int row = 0; row < 2; row++) {
                Measure input = sample.measure(2 * row);
                int[] atoms = input.support();
                double[][] costs = new double[atoms.length][places.size()];
                for (int k = 0; k < atoms.length; k++) {
                    int atom = atoms[k];
                    double[] own = costs[k];
                    double[] logs = logU[row];
                    Arrays.setAll(own, place -> method.cost().value(input.distance(atom, places, place)));
                    double sum = logSum(logs, own, epsilon);
                    assertThat(gathered[row][k]).isCloseTo(sum, within(1e-9));
                    cost += sample.weight(2 * row)
                            * input.mass(atom)
                            * IntStream.range(0, own.length)
                                    .mapToDouble(x -> own[x] * Math.exp(logs[x] - own[x] / epsilon - sum))
                                    .sum();
                }
                for (int place = 0; place < places.size(); place++) {
                    int at = place;
                    double[] column =
                            Arrays.stream(costs).mapToDouble(each -> each[at]).toArray();
                    assertThat(spread[row][place]).isCloseTo(logSum(logV[row], column, epsilon), within(1e-9));
                }
            }
            assertThat(kernel.cost(logU)).isCloseTo(cost, within(1e-10));
        }
    }

    private static double logSum(double[] logs, double[] costs, double epsilon) {
        double[] terms = new double[logs.length];
        Arrays.setAll(terms, k -> logs[k] - costs[k] / epsilon);
        double top = Arrays.stream(terms).max().orElseThrow();
        return top
                + Math.log(
                        Arrays.stream(terms).map(term -> Math.exp(term - top)).sum());
    }

    @ParameterizedTest
    @CsvSource({"true, 0.01", "false, 0.01", "true, 0.1"})
    void epsilonAndKernelAreThoseOfTheBuiltInSolver(boolean onGrid, double eta) {
        Solving method = HUBER.with("solver", "sinkhorn").with("eta", eta);
        Barycenter fit = method.fit(sample(onGrid));
        try (EntropicKernel kernel = kernel(method, sample(onGrid))) {
            assertThat(fit.facts().epsilon()).hasValue(kernel.epsilon());
            assertThat(kernel.facts().get(Diagnostic.KERNEL))
                    .isEqualTo(fit.facts().get(Diagnostic.KERNEL));
            assertThat(kernel.facts().get(Diagnostic.BLUR))
                    .isEqualTo(fit.facts().get(Diagnostic.BLUR));
        }
    }

    @Test
    void scalingsOfTheWrongFormAndATinyEpsilonAreRefused() {
        try (EntropicKernel kernel = kernel(HUBER, sample(true))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> kernel.gather(new double[3][30]))
                    .withMessageContaining("2 inputs have weight");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> kernel.gather(kernel.logMasses()))
                    .withMessageContaining("needs 30");
            double[][] logV = kernel.logMasses();
            logV[1][0] = Double.NaN;
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> kernel.spread(logV))
                    .withMessageContaining("row 1 of log v is NaN");
        }
        assertThatThrownBy(() -> kernel(HUBER.with("epsilon", 1e-20), sample(true)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("too small");
    }

    @Test
    void solverThatTakesTheNameSinkhornStillGetsTheKernel() {
        BarycenterSolver usurper = new BarycenterSolver() {
            @Override
            public String name() {
                return "sinkhorn";
            }

            @Override
            public String description() {
                return "Takes nothing.";
            }

            @Override
            public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
                return Optional.of("it takes nothing");
            }

            @Override
            public Barycenter solve(BarycenterProblem problem, Context context) {
                throw new AssertionError("it refused");
            }
        };
        Context context = Context.of(Plugins.load().with(usurper), Settings.NONE);
        try (EntropicKernel kernel = kernel(
                new Solving(HUBER.cost(), context).with("solver", "sinkhorn").with("epsilon", 0.3), sample(true))) {
            assertThat(kernel.epsilon()).isEqualTo(0.3);
        }
    }
}
