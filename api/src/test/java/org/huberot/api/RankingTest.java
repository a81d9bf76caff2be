package org.huberot.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RankingTest {
    private static double[] awkward(Random random, int count) {
        int kind = random.nextInt(9);
        return IntStream.range(0, count)
                .mapToDouble(k -> switch (kind) {
                    case 0 -> random.nextGaussian();
                    case 1 -> random.nextInt(4) * (random.nextBoolean() ? 1.0 : -1.0);
                    case 2 -> k == 3 ? 1e300 : random.nextGaussian();
                    case 3 -> Math.pow(2, random.nextInt(1800) - 900) * (random.nextBoolean() ? 1 : -1);
                    case 4 -> Double.MIN_VALUE * (random.nextInt(1000) - 500);
                    case 5 -> Double.MAX_VALUE * (2 * random.nextDouble() - 1);
                    case 6 -> k % 2 == 0 ? Double.MAX_VALUE : -Double.MAX_VALUE;
                    case 7 -> 7;
                    default -> 1e9 + random.nextDouble() * 1e-5;
                })
                .toArray();
    }

    @Test
    void rankingIsAStableSort() {
        Random random = new Random(1);
        Ranking ranking = new Ranking(700);
        for (int trial = 0; trial < 400; trial++) {
            double[] values = awkward(random, 1 + random.nextInt(trial % 4 == 0 ? 4 : 700));
            ranking.sort(values, values.length);
            int[] order = IntStream.range(0, values.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> values[k] + 0.0))
                    .mapToInt(k -> k)
                    .toArray();
            assertThat(Arrays.copyOf(ranking.order(), values.length)).isEqualTo(order);
            assertThat(Arrays.copyOf(ranking.sorted(), values.length))
                    .isEqualTo(Arrays.stream(order).mapToDouble(k -> values[k]).toArray());
        }
    }

    @Test
    void observationsAreTheHistogramOfTheirSortedValuesToTheBit() {
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            double[] values = awkward(random, 1 + trial / 10 * 7);
            LineMeasure measure = LineMeasure.fromSamples(values);
            LineMeasure plain =
                    LineMeasure.fromHistogram(Arrays.stream(values).sorted().toArray(), Masses.ones(values.length));
            assertThat(measure.values()).isEqualTo(plain.values());
            assertThat(measure.masses()).isEqualTo(plain.masses());
            double[] levels = IntStream.rangeClosed(0, 2 * values.length)
                    .mapToDouble(k -> k / (2.0 * values.length))
                    .flatMap(level -> Arrays.stream(new double[] {level, Math.min(1, level + 1e-14)}))
                    .toArray();
            assertThat(Arrays.stream(levels).map(measure::quantile).toArray())
                    .isEqualTo(Arrays.stream(levels).map(plain::quantile).toArray());
        }
    }
}
