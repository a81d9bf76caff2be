package org.huberot.sinkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.Workers;

/** Sums over bands, against log-sum-exp over whole lines. */
class GaussianPassTest {
    @Property(tries = 40, seed = "1")
    void bandsLeaveOutNothingThatCounts(@ForAll long seed) {
        Random random = new Random(seed);
        int side = 2 + random.nextInt(150);
        int columns = 1 + random.nextInt(11);
        double steepness = 3 * Math.pow(0.003, random.nextDouble());
        double[] in = new double[side * columns];
        for (int column = 0; column < columns; column++) {
            // Lines that bend enough have several peaks, and some are empty in part or in full.
            double bend = steepness * (2.5 * random.nextDouble() - 1);
            double middle = side * random.nextDouble();
            double noise = 100 * Math.pow(1e-3, random.nextDouble());
            double empty = new double[] {0, 0, 0.5, 0.95, 1}[random.nextInt(5)];
            for (int row = 0; row < side; row++) {
                in[row * columns + column] = random.nextDouble() < empty
                        ? Double.NEGATIVE_INFINITY
                        : bend * Math.pow(row - middle, 2) + noise * random.nextGaussian();
            }
        }
        double[] out = new double[in.length];
        try (Machine machine = new Machine(Arithmetic.BEST, new Workers(1), 1e-10)) {
            new GaussianPass(side, steepness, machine).apply(in, columns, out);
        }
        double[] expected = new double[in.length];
        double[] terms = new double[side];
        for (int at = 0; at < expected.length; at++) {
            for (int row = 0; row < side; row++) {
                terms[row] = in[row * columns + at / side] - steepness * Math.pow(at % side - row, 2);
            }
            double peak = Arrays.stream(terms).max().orElseThrow();
            expected[at] = Double.isInfinite(peak)
                    ? peak
                    : peak
                            + Math.log(Arrays.stream(terms)
                                    .map(term -> Math.exp(term - peak))
                                    .sum());
        }
        assertThat(out).containsExactly(expected, within(1e-10));
    }
}
