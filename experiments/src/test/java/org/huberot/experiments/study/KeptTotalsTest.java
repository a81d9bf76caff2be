package org.huberot.experiments.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.huberot.experiments.Studies;
import org.huberot.experiments.Studies.Finished;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeptTotalsTest {
    /** The mean 12.033975 is from POT 0.9.6's barycenter_unbalanced on the two rows as they are, whose totals are 1 and 4. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void totalsOfAFileReachTheEstimatorThroughAShift(int shift, @TempDir Path folder) throws IOException {
        Finished run = Studies.in(folder)
                .run("""
                        version: 1
                        estimators:
                          - {name: unbalanced, label: rescaled, epsilon: 0.5, relaxation: 50}
                          - {name: unbalanced, label: kept, epsilon: 0.5, relaxation: 50, totals: keep}
                        metrics: [mean]
                        """, "data.path=src/test/resources/unbalanced-totals.csv", "data.shift=" + shift);
        assertThat(run.values("rescaled", "mean")[0]).isCloseTo(10 + shift, within(1e-3));
        assertThat(run.values("kept", "mean")[0]).isCloseTo(12.033975 + shift, within(1e-3));
    }
}
