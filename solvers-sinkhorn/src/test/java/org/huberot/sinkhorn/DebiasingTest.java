package org.huberot.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Cost;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DebiasingTest {
    @ParameterizedTest
    @ValueSource(doubles = {Double.POSITIVE_INFINITY, 0.3, 0.1})
    void centerIsThatOfThePapersIterationOnADenseMatrix(double cutoff) {
        Sample sample = Fixtures.randomImages(new Random(5), 3, 5, 4).withWeights(1, 2, 4);
        Solving method =
                Solving.huber(cutoff).with("debias", true).with("epsilon", 0.02).with("tolerance", 1e-10);
        double[] expected = plainCenter(sample, method.cost(), 0.02);
        for (Solving way : List.of(method, method.with("acceleration", "none"))) {
            Barycenter fit = way.fit(sample);
            assertThat(fit.converged()).isTrue();
            assertThat(Fixtures.l1(fit.center().masses(), expected)).isLessThan(1e-7);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.POSITIVE_INFINITY, 0.24, 0.03, 0})
    void peaksThatTheGridCutsOffConvergeFromWideToNarrowKernels(double cutoff) {
        Sample sample = Sample.of(Fixtures.peak(100, 0.28, 0.1), Fixtures.peak(100, 0.41, 0.1))
                .withWeights(1, 3);
        for (double epsilon : new double[] {0.05, 0.005, 5e-4, 2e-5}) {
            Barycenter fit = Solving.huber(cutoff)
                    .with("debias", true)
                    .with("epsilon", epsilon)
                    .with("max-iterations", 1000)
                    .fit(sample);
            assertThat(fit.converged()).as("at epsilon %s", epsilon).isTrue();
        }
    }

    /** Algorithm 1 of Janati, Cuturi and Gramfort (2020). */
    private static double[] plainCenter(Sample sample, Cost cost, double epsilon) {
        Measure cells = sample.measure(0);
        int size = cells.size();
        double[][] kernel = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                kernel[row][column] = Math.exp(-cost.value(cells.distance(row, cells, column)) / epsilon);
            }
        }
        double[] d = new double[size];
        Arrays.fill(d, 1);
        double[][] u =
                IntStream.range(0, sample.size()).mapToObj(k -> d.clone()).toArray(double[][]::new);
        double[] center = d.clone();
        for (int iteration = 0; iteration < 20_000; iteration++) {
            center = d.clone();
            double[][] r = new double[u.length][];
            for (int input = 0; input < u.length; input++) {
                r[input] = times(kernel, over(sample.measure(input).masses(), times(kernel, u[input])));
                for (int cell = 0; cell < size; cell++) {
                    center[cell] *= Math.pow(r[input][cell], sample.weight(input));
                }
            }
            for (int input = 0; input < u.length; input++) {
                u[input] = over(center, r[input]);
            }
            double[] ratios = over(center, times(kernel, d));
            // The floor keeps subnormal numbers out, which are slow.
            Arrays.setAll(d, cell -> Math.max(1e-100, Math.sqrt(d[cell] * ratios[cell])));
        }
        return center;
    }

    private static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int row = 0; row < product.length; row++) {
            for (int column = 0; column < vector.length; column++) {
                product[row] += matrix[row][column] * vector[column];
            }
        }
        return product;
    }

    private static double[] over(double[] above, double[] below) {
        double[] ratios = new double[above.length];
        Arrays.setAll(ratios, cell -> above[cell] / below[cell]);
        return ratios;
    }
}
