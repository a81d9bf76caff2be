package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.huberot.HuberOt;
import org.huberot.api.Sample;
import org.huberot.testkit.Spaces;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpacesTest {
    @ParameterizedTest
    @CsvSource({"circle, 40", "sphere, 0.7", "matrix, 1.5", "graph, 1.5", "mahalanobis, 0.8"})
    void analysesRunInEverySpaceOrSayThatTheyNeedTheLine(String space, double cutoff) {
        Sample sample = Spaces.sample(space);
        HuberOt method = HuberOt.huber(cutoff).with(Spaces.settings(space));
        assertThat(method.analyze("outliers", sample).table("outliers").rows()).hasSize(5);
        assertThat(method.analyze("breakdown", sample).table("bias").rows()).isNotEmpty();
        assertThatThrownBy(() -> method.analyze("bands", sample)).hasMessageContaining("on the line");
    }
}
