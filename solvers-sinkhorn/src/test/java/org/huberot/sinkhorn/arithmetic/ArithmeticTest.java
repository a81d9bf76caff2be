package org.huberot.sinkhorn.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The vector loops against their plain twins, and the threads that run them. */
class ArithmeticTest {
    @Test
    void testsRunOnTheVectorArithmetic() {
        assertThat(Arithmetic.BEST).isNotInstanceOf(ScalarArithmetic.class);
    }

    @Property(tries = 200, seed = "3")
    void vectorFunctionsEqualScalarOnesOnAwkwardLengths(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 1 + random.nextInt(40);
        double[] exponents = random.doubles(length, -750, 700)
                .map(x -> x < -740 ? Double.NEGATIVE_INFINITY : x)
                .toArray();
        double[] values = new double[length];
        double[] logs = new double[length];
        Arithmetic.BEST.exp(exponents, 0, values, length);
        Arithmetic.BEST.log(values, 0, logs, length);
        for (int i = 0; i < length; i++) {
            assertThat(values[i]).isCloseTo(ScalarArithmetic.exp(exponents[i]), within(3 * Math.ulp(values[i])));
            assertThat(logs[i]).isCloseTo(ScalarArithmetic.log(values[i]), within(3 * Math.ulp(logs[i])));
        }
        assertThat(Arithmetic.BEST.max(logs, length))
                .isEqualTo(Arrays.stream(logs).max().orElseThrow());
        assertThat(Arithmetic.BEST.dot(logs, logs, length))
                .isCloseTo(new ScalarArithmetic().dot(logs, logs, length), withinPercentage(1e-12));
    }

    @Property(tries = 100, seed = "5")
    void sumsAndMixedPrecisionLoopsEqualScalarOnesOnAwkwardLengths(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 1 + random.nextInt(40);
        double[] first = random.doubles(length, -1, 1).toArray();
        double[] second = random.doubles(length, -1, 1).toArray();
        double[] factors = random.doubles(random.nextInt(4), -1, 1).toArray();
        float[][] rows = new float[4][length];
        for (float[] row : rows) {
            for (int i = 0; i < length; i++) {
                row[i] = random.nextFloat();
            }
        }
        double[][] results = new double[2][2];
        double[][] dots = new double[2][6];
        double gap = IntStream.range(0, length)
                .mapToDouble(i -> Math.abs(first[i] - second[i]))
                .max()
                .orElseThrow();
        double[][] combined = new double[2][length];
        for (int way = 0; way < 2; way++) {
            Arithmetic arithmetic = way == 0 ? Arithmetic.BEST : new ScalarArithmetic();
            results[way][0] = arithmetic.sum(first, length);
            results[way][1] = arithmetic.distance(first, second, length);
            assertThat(arithmetic.areWithin(first, second, gap)).isTrue();
            assertThat(arithmetic.areWithin(first, second, Math.nextDown(gap))).isFalse();
            arithmetic.twoDots(rows, first, second, dots[way]);
            arithmetic.subtractCombination(factors, rows, first, combined[way]);
        }
        assertThat(results[0]).containsExactly(results[1], within(1e-13));
        assertThat(dots[0]).containsExactly(dots[1], within(1e-13));
        assertThat(combined[0]).containsExactly(combined[1], within(1e-13));
    }

    @Test
    void failureOnAHelperThreadReachesTheCaller() {
        try (Workers workers = new Workers(2)) {
            assertThatThrownBy(() -> workers.forEach(100, index -> Objects.checkIndex(index, 99)))
                    .isInstanceOf(IndexOutOfBoundsException.class);
        }
    }
}
