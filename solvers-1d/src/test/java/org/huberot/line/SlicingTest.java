package org.huberot.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.LineMeasure;
import org.huberot.api.Plugins;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Test;

/** The kernels of the sliced solver, against their plain twins. */
class SlicingTest {
    @Test
    void rowsGetTheCenterOfTheQuantileSolver() {
        Random random = new Random(2);
        for (int trial = 0; trial < 400; trial++) {
            int count = 1 + random.nextInt(40);
            int levels = 1 + random.nextInt(30);
            boolean whole = random.nextBoolean();
            double[][] rows = new double[count][];
            Arrays.setAll(rows, i -> {
                double shift = random.nextInt(8) == 0 ? 1e6 : 3 * random.nextGaussian();
                return random.doubles(levels)
                        .map(value -> shift + 5 * value)
                        .map(value -> whole ? Math.rint(value) : value)
                        .sorted()
                        .toArray();
            });
            Sample sample =
                    Sample.of(Arrays.stream(rows).map(LineMeasure::fromSamples).toList());
            sample = whole
                    ? sample
                    : sample.withWeights(random.doubles(count, 0.1, 1).toArray());
            Solving solving = trial % 5 == 4
                    ? Solving.pseudoHuber()
                    : Solving.huber(new double[] {0, 0.3, 2, Double.POSITIVE_INFINITY}[trial % 5]);
            LineMeasure exact = solving.fit(sample).line();
            double[] center = RowCenters.of(rows, sample.weights(), solving.cost(), Ties.MIDPOINT);
            for (int level = 0; level < levels; level++) {
                assertThat(center[level]).isCloseTo(exact.quantile((level + 0.5) / levels), within(1e-8));
            }
        }
    }

    @Test
    void shadowsAreTheMeansOfTheQuantileFunctionOverEqualIntervals() {
        Random random = new Random(3);
        for (int trial = 0; trial < 50; trial++) {
            int size = 1 + random.nextInt(600);
            int levels = 1 + random.nextInt(50);
            double[][] points = new double[size][];
            Arrays.setAll(points, k -> new double[] {random.nextGaussian(), random.nextGaussian()});
            int[] counts = random.ints(size, 0, 4).toArray();
            counts[0]++;
            PointCloud cloud = PointCloud.fromMasses(
                    points, Arrays.stream(counts).asDoubleStream().toArray());
            Units units = Units.of(Sample.of(cloud), Context.of(Plugins.load(), Settings.NONE));
            double[] means = new Shadows(units, new double[][] {{0.6, -0.8}}, size).of(cloud, levels)[0];
            double[] repeated = IntStream.range(0, size)
                    .flatMap(k -> IntStream.generate(() -> k).limit((long) counts[k] * levels))
                    .mapToDouble(k -> 0.6 * units.scaled(points[k][0], 0) - 0.8 * units.scaled(points[k][1], 1))
                    .sorted()
                    .toArray();
            int each = repeated.length / levels;
            for (int level = 0; level < levels; level++) {
                assertThat(means[level])
                        .isCloseTo(
                                Arrays.stream(repeated, level * each, (level + 1) * each)
                                        .average()
                                        .orElseThrow(),
                                within(1e-8));
            }
        }
    }
}
