package org.huberot.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Transport;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Test;

/** The simplex against the Hungarian method in exact decimal arithmetic, where costs span hundreds of orders of magnitude. */
class WideRangeTest {
    private static final MathContext DIGITS = new MathContext(25);

    /** The least mean of rᵖ/p over the assignments, by shortest augmenting paths. */
    private static BigDecimal assignment(Measure first, Measure second, int p) {
        int n = first.size();
        BigDecimal[][] cost = new BigDecimal[n + 1][n + 1];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                cost[i + 1][j + 1] = new BigDecimal(first.distance(i, second, j)).pow(p, DIGITS);
            }
        }
        BigDecimal[] u = new BigDecimal[n + 1];
        BigDecimal[] v = new BigDecimal[n + 1];
        Arrays.fill(u, BigDecimal.ZERO);
        Arrays.fill(v, BigDecimal.ZERO);
        int[] rowOf = new int[n + 1];
        int[] cameFrom = new int[n + 1];
        for (int row = 1; row <= n; row++) {
            rowOf[0] = row;
            BigDecimal[] slack = new BigDecimal[n + 1];
            boolean[] reached = new boolean[n + 1];
            int column = 0;
            while (rowOf[column] != 0) {
                reached[column] = true;
                int next = -1;
                for (int j = 1; j <= n; j++) {
                    if (!reached[j]) {
                        BigDecimal reduced = cost[rowOf[column]][j]
                                .subtract(u[rowOf[column]])
                                .subtract(v[j]);
                        if (slack[j] == null || reduced.compareTo(slack[j]) < 0) {
                            slack[j] = reduced;
                            cameFrom[j] = column;
                        }
                        next = next < 0 || slack[j].compareTo(slack[next]) < 0 ? j : next;
                    }
                }
                BigDecimal step = slack[next];
                for (int j = 0; j <= n; j++) {
                    if (reached[j]) {
                        u[rowOf[j]] = u[rowOf[j]].add(step);
                        v[j] = v[j].subtract(step);
                    } else {
                        slack[j] = slack[j].subtract(step);
                    }
                }
                column = next;
            }
            for (; column != 0; column = cameFrom[column]) {
                rowOf[column] = rowOf[cameFrom[column]];
            }
        }
        return IntStream.rangeClosed(1, n)
                .mapToObj(j -> cost[rowOf[j]][j])
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .divide(BigDecimal.valueOf((long) n * p), DIGITS);
    }

    private static double log(BigDecimal value) {
        int exponent = value.precision() - value.scale();
        return Math.log(value.movePointLeft(exponent).doubleValue()) + exponent * Math.log(10);
    }

    /** Each point twice or three times over is the same measure with other roundings of its masses. */
    private static PointCloud repeated(double[][] points, int times) {
        return PointCloud.fromSamples(IntStream.range(0, times * points.length)
                .mapToObj(k -> points[k % points.length])
                .toArray(double[][]::new));
    }

    @Property(tries = 250, seed = "1")
    void costAndDistanceAreRightToNineDigits(@ForAll long seed) {
        Random random = new Random(seed);
        int p = new int[] {1, 2, 2, 3, 10, 30, 100}[random.nextInt(7)];
        int size = random.nextInt(3, 15);
        double near = Math.pow(10, -random.nextInt(6));
        double[][][] points = Stream.generate(
                        () -> Stream.generate(() -> random.doubles(2, 0, near).toArray())
                                .limit(size)
                                .toArray(double[][]::new))
                .limit(2)
                .toArray(double[][][]::new);
        for (int far = random.nextInt(4); far > 0; far--) {
            // Mostly in both measures, so that the answer is small beside the costs.
            double shift = Math.pow(10, random.nextInt(2, 17));
            int atom = random.nextInt(size);
            points[0][atom][0] = shift;
            points[1][atom][0] = random.nextInt(8) == 0 ? 0 : shift;
        }
        BigDecimal expected = assignment(repeated(points[0], 1), repeated(points[1], 1), p);
        Transport transport =
                Solving.power(p).transport(repeated(points[0], 1), repeated(points[1], random.nextInt(1, 4)));
        assertThat(transport.convergence().converged()).isTrue();
        assertThat(transport.distance())
                .isCloseTo(Math.exp((log(expected) + Math.log(p)) / p), withinPercentage(1e-7 / p));
        if (expected.doubleValue() > Double.MIN_NORMAL && Double.isFinite(expected.doubleValue())) {
            assertThat(transport.cost()).isCloseTo(expected.doubleValue(), withinPercentage(1e-7));
        }
    }

    @Test
    void farAtomTooLightForTheFlowsIsMovedOrTheResultSaysSo() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            double[] masses = random.doubles(6, 0.1, 1).toArray();
            double[][] points =
                    Stream.generate(() -> random.doubles(2).toArray()).limit(6).toArray(double[][]::new);
            PointCloud other = PointCloud.fromSamples(
                    Stream.generate(() -> random.doubles(2).toArray())
                            .limit(3 + seed % 7)
                            .toArray(double[][]::new));
            points[seed % 6][0] = 1e16;
            masses[seed % 6] = 1e-20;
            PointCloud cloud = PointCloud.fromMasses(points, masses);
            Transport transport = Solving.quadratic().transport(cloud, other);
            if (transport.convergence().converged()) {
                assertThat(transport.cost()).isCloseTo(cloud.mass(seed % 6) * 1e32 / 2, withinPercentage(1e-7));
            }
        }
    }
}
