package org.huberot.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Random;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinearProgramTest {
    @TestFactory
    Stream<DynamicTest> objectiveMatchesTheReference() throws IOException {
        return Fixtures.cases("grid-barycenters")
                .map(node -> DynamicTest.dynamicTest(node.get("name").asText(), () -> {
                    Barycenter fit = Solving.huber(1)
                            .cutoff(node.get("cutoff").asText())
                            .with("solver", "lp")
                            .fit(Fixtures.images(node));
                    assertThat(fit.converged()).isTrue();
                    assertThat(fit.objective())
                            .isCloseTo(node.get("unregularisedObjective").asDouble(), within(1e-10));
                }));
    }

    @ParameterizedTest
    @CsvSource({"3, 9, true", "3, 10, false", "2, 10, true"})
    void theSizesThatTheManualNamesAreRight(int count, int side, boolean taken) {
        Random random = new Random(1);
        Sample dense = Sample.of(Stream.generate(() -> GridMeasure.fromMasses(
                        Grid.of(side, side),
                        random.doubles(side * (long) side, 0.1, 1).toArray()))
                .limit(count)
                .toList());
        assertThat(new LinearProgramSolver()
                        .refusal(BarycenterProblem.of(dense, Solving.huber(1).cost()), Settings.NONE)
                        .isEmpty())
                .isEqualTo(taken);
    }

    @Test
    void largeLinearProgramIsRefusedAtOnce() {
        assertThatThrownBy(() ->
                        Solving.huber(1).with("solver", "lp").fit(Fixtures.randomImages(new Random(1), 3, 28, 28)))
                .hasMessageContaining("--solver sinkhorn");
    }
}
