package org.huberot.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Cost;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clouds that are large enough for draft plans. */
class LargeFreeSupportTest {
    private static PointCloud cloud(Random random, int size, int dimension) {
        return PointCloud.fromSamples(Stream.generate(() -> IntStream.range(0, dimension)
                        .mapToDouble(axis -> random.nextGaussian())
                        .toArray())
                .limit(size)
                .toArray(double[][]::new));
    }

    /** Transports from a cold start must give the reported objective, and must pull no atom anywhere. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"2, 0", "7, 40"})
    void centerRestsUnderExactPlansWhateverTheThreads(int dimension, int sizeStep) {
        Random random = new Random(1);
        Sample sample = Sample.of(IntStream.range(0, 3)
                .mapToObj(i -> cloud(random, 560 + i * sizeStep, dimension))
                .toList());
        Solving method = Solving.huber(0.8).with("atoms", 560 + sizeStep);
        Barycenter fit = method.with("threads", 1).fit(sample);
        Measure center = fit.center();
        double[][] pulls = new double[center.size()][dimension];
        double objective = 0;
        for (Measure input : sample.measures()) {
            Transport transport = Solving.huber(0.8).transport(center, input);
            objective += transport.cost() / 3;
            transport.plan().forEach((from, to, mass) -> {
                double clip = Math.min(1, 0.8 / center.distance(from, input, to));
                for (int axis = 0; axis < dimension; axis++) {
                    pulls[from][axis] += mass * clip * (input.coordinate(to, axis) - center.coordinate(from, axis));
                }
            });
        }
        assertThat(fit.converged()).isTrue();
        assertThat(fit.objective()).isCloseTo(objective, withinPercentage(1e-8));
        assertThat(Arrays.stream(pulls)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .sum())
                .isLessThan(1e-6);
        assertThat(method.with("threads", 2).fit(sample).center().points()).isDeepEqualTo(center.points());
    }

    @Test
    void draftsCountAsIterations() {
        Random random = new Random(2);
        Sample sample =
                Sample.of(Stream.generate(() -> cloud(random, 560, 5)).limit(3).toList());
        Barycenter cut = Solving.quadratic().with("max-iterations", 2).fit(sample);
        assertThat(cut.converged()).isFalse();
        assertThat(cut.convergence().iterations()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1.5, 1", "Infinity, 1", "0, 1e-200", "0, 1e200"})
    void rowsOfCostsEqualTheSingleOnes(double cutoff, double unit) {
        Random random = new Random(3);
        Atoms[] sides = Stream.generate(() -> Atoms.of(PointCloud.fromSamples(
                        Stream.generate(() -> random.doubles(5, -unit, unit).toArray())
                                .limit(37)
                                .toArray(double[][]::new))))
                .limit(2)
                .toArray(Atoms[]::new);
        for (Cost cost :
                new Cost[] {Solving.huber(cutoff).cost(), Solving.pseudoHuber().cost()}) {
            double[][] matrix = sides[0].matrix(sides[1], cost);
            for (int pair = 0; pair < 37 * 37; pair++) {
                assertThat(matrix[pair / 37][pair % 37])
                        .isCloseTo(sides[0].cost(pair / 37, sides[1], pair % 37, cost), within(0.0));
            }
        }
    }
}
