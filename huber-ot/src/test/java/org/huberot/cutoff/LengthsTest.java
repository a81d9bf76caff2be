package org.huberot.cutoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.huberot.api.LineMeasure;
import org.junit.jupiter.api.Test;

class LengthsTest {
    @Test
    void poolingKeepsTheMiddleAndTheMassAtZero() {
        Random random = new Random(1);
        List<IntToDoubleFunction> kinds = List.of(
                k -> random.nextDouble(),
                k -> random.nextInt(4),
                k -> k % 2 == 0 ? random.nextDouble() : Double.MAX_VALUE,
                k -> k % 2 == 0 ? 0 : random.nextDouble(),
                k -> k % 3 == 0 ? random.nextDouble() : 0);
        for (IntToDoubleFunction kind : kinds) {
            for (double spread : new double[] {0, 3}) {
                double[] lengths = new double[40_000];
                double[] masses = new double[lengths.length];
                Arrays.setAll(lengths, kind);
                Arrays.setAll(masses, k -> Math.exp(spread * random.nextGaussian()));
                LineMeasure plain = LineMeasure.fromHistogram(lengths, masses);
                LineMeasure pooled = Lengths.aboutMiddle(lengths, masses);
                assertThat(Ranks.middle(pooled)).isEqualTo(Ranks.middle(plain));
                assertThat(atZero(pooled)).isCloseTo(atZero(plain), within(1e-14));
            }
        }
    }

    private static double atZero(LineMeasure lengths) {
        return lengths.value(0) == 0 ? lengths.mass(0) : 0;
    }
}
