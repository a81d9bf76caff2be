package org.huberot.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ManyImagesTest {
    /** The repeats have a short history on the coarse grid and none on the fine one, and the four images have a full one on both. */
    @Tag("long")
    @Test
    void hundredsOfRepeatsHaveTheCenterOfTheImagesThatTheyRepeat() {
        Random random = new Random(3);
        Sample four =
                Sample.of(IntStream.range(0, 4).mapToObj(k -> ring(random)).toList());
        Solving method = Solving.huber(0.12).with("solver", "sinkhorn");
        Barycenter many =
                method.fit(four.select(IntStream.range(0, 260).map(k -> k % 4).toArray()));
        assertThat(many.converged()).isTrue();
        assertThat(many.convergence().iterations()).isLessThan(20);
        assertThat(Fixtures.l1(
                        many.center().masses(),
                        method.with("tolerance", 1e-9).fit(four).center().masses()))
                .isLessThan(1e-6);
    }

    private static GridMeasure ring(Random random) {
        double radius = random.nextDouble(13, 22);
        double middle = random.nextDouble(30, 34);
        double[] masses = random.doubles(64 * 64, 0.01, 0.05).toArray();
        for (int row = 0; row < 64; row++) {
            for (int column = 0; column < 64; column++) {
                double across = (Math.hypot(row - middle, column - 32) - radius) / 2.2;
                masses[64 * row + column] += Math.max(0, 1 - across * across);
            }
        }
        return GridMeasure.fromMasses(Grid.of(64, 64), masses);
    }
}
