package org.huberot.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Test;

class FreeSupportTest {
    @Test
    void freeSupportObjectiveNeverRises() {
        for (Solving method : List.of(Solving.huber(0.3), Solving.power(4))) {
            double[] objectives = IntStream.of(1, 2, 3, 5, 1000)
                    .mapToDouble(steps -> -method.with("max-iterations", steps)
                            .fit(Fixtures.clouds(0))
                            .objective())
                    .toArray();
            assertThat(objectives).isSorted();
            assertThat(objectives[4]).isGreaterThan(objectives[0]);
            assertThat(method.with("max-iterations", 1).fit(Fixtures.clouds(0)).converged())
                    .isFalse();
        }
    }

    @Property(tries = 30, seed = "3")
    void freeSupportAgreesWithTheSweepOnTheLine(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = Sample.of(Stream.generate(
                        () -> LineMeasure.fromSamples(random.doubles(6, -5, 5).toArray()))
                .limit(5)
                .toList());
        for (Solving method : List.of(Solving.huber(1), Solving.huber(0), Solving.pseudoHuber(), Solving.power(3))) {
            assertThat(method.with("solver", "free-support").fit(sample).objective())
                    .isCloseTo(method.fit(sample).objective(), within(1e-9));
        }
    }
}
