package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.huberot.HuberOt;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BreakdownTest {
    private static Sample clouds(int count) {
        Random random = new Random(count);
        return Sample.of(Stream.generate(() -> PointCloud.fromSamples(
                        Stream.generate(() -> random.doubles(2).toArray())
                                .limit(5)
                                .toArray(double[][]::new)))
                .limit(count)
                .toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 6, 9, 10})
    @Tag("long")
    void theTheoremsBoundsHoldForMoreInputs(int count) {
        measuredBreakdownIsWithinTheTheoremsBoundsAndOneForTheMean(count);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void measuredBreakdownIsWithinTheTheoremsBoundsAndOneForTheMean(int count) {
        for (Sample sample : List.of(Models.wobbling(new Random(count), count), clouds(count))) {
            for (HuberOt method :
                    List.of(HuberOt.huber(0.5), HuberOt.estimator("median"), Models.OUTSIDE.with("cutoff", 0.5))) {
                Findings findings = method.analyze("breakdown", sample);
                assertThat(findings.converged()).isTrue();
                assertThat(findings.number("replaced")).isBetween(Math.ceil(count / 2.0), Math.floor(count / 2.0) + 1);
            }
            assertThat(HuberOt.estimator("mean").analyze("breakdown", sample).number("breakdownPoint"))
                    .isEqualTo(1.0 / count);
        }
    }

    @Test
    void trimmedEstimatorBreaksDownJustPastWhatItTrims() {
        assertThat(HuberOt.estimator("trimmed")
                        .with("trim", 0.2)
                        .analyze("breakdown", Models.wobbling(new Random(1), 10))
                        .number("replaced"))
                .isEqualTo(3);
    }

    @Test
    void gridGetsABiasCurveAndNoBreakdownPoint() {
        Findings findings = HuberOt.huber(0.2)
                .analyze("breakdown", Sample.of(Collections.nCopies(3, GridMeasure.fromImage(new double[][] {
                    {1, 1, 0}, {0, 1, 0}, {0, 0, 0}
                }))));
        assertThat(findings.values()).containsEntry("breakdownPoint", Findings.UNDEFINED);
        assertThat(findings.table("bias").numbers("bias")).hasSize(3).isSorted();
        assertThat(findings.notes()).anyMatch(note -> note.contains("cannot break down"));
    }
}
