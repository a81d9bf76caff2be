package org.huberot.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.huberot.experiments.Studies;
import org.huberot.experiments.Studies.Finished;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped configs, from their text to their reports. */
class ExamplesTest {
    @TempDir
    Path folder;

    /** The example's name, and then overrides. */
    private Finished run(String example) throws IOException {
        String[] words = example.split(" ", -1);
        return Studies.in(folder)
                .run(Path.of("../examples", words[0] + ".yaml"), Arrays.copyOfRange(words, 1, words.length));
    }

    private void assertRunsAndIsDrawn(String example) throws IOException {
        Finished run = run(example);
        StudyReportTest.draw(run);
        assertThat(run.result().summary().verdict()).contains("all converged");
        assertThat(run.file("figures")).isNotEmptyDirectory();
    }

    private void assertIsDrawnWithoutAWarning(String example, String finding) throws IOException {
        Finished run = run(example);
        assertThat(StudyReportTest.draw(run)).isEmpty();
        assertThat(run.file("report.html")).content().contains(finding);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mnist data.resize=10 estimators.huber.cutoff=[inf,0.1] analyses=[outliers]",
                "flight-times replicates=1 splits.train.size=10 data.mesh=24",
                "routes",
                "point-clouds replicates=2 data.points=8"
            })
    void anExampleOfEachKindOfDataRunsInSmall(String example) throws IOException {
        assertRunsAndIsDrawn(example);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mnist estimators.huber.cutoff=[inf,0.1] analyses=[outliers]",
                "star-spiral data.side=16 analyses=[breakdown] estimators.0.cutoff=0.2",
                "score-bias replicates=2",
                "sharp estimators.1.gap=0.01"
            })
    @Tag("long")
    void slowerExamplesRunInSmall(String example) throws IOException {
        assertRunsAndIsDrawn(example);
    }

    @ParameterizedTest
    @ValueSource(strings = {"outliers replicates=1", "outliers-beyond-line replicates=1"})
    @Tag("long")
    void studyOfFlagsRunsInSmall(String example) throws IOException {
        assertRunsAndIsDrawn(example);
    }

    @Test
    @Tag("long")
    void breakdownExampleFindsThatHalfOfTheInputsMayBeWrong() throws IOException {
        assertIsDrawnWithoutAWarning(
                "breakdown replicates=2 sweep.contamination.shift=[1000]", "between 10 and 11 of the 20 inputs");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "consistency replicates=2 sweep.data.points=[64] sweep.splits.train.size=[4,16,64]",
                "dimensions replicates=2 data.points=12 splits.train.size=5 sweep.data.dimension=[10] metrics=[cluster-variance]",
                "inside-vs-outside-2d replicates=2 data.points=4 sweep.splits.train.share=[0,0.3]"
            })
    @Tag("long")
    void comparisonExampleRunsInSmall(String example) throws IOException {
        assertIsDrawnWithoutAWarning(example, "Monte Carlo");
    }

    @Test
    @Tag("long")
    void formulasAreDrawnBesideTheirEstimators() throws IOException {
        Finished run = run(
                "inside-vs-outside replicates=2 sweep.splits.train.share=[0,0.2,0.4] estimators=[mean,huber,outside-huber] estimators.1.label=inside estimators.1.cutoff=1.345 estimators.2.label=outside estimators.2.cutoff=1.345");
        StudyReportTest.draw(run);
        assertThat(run.file("report.html"))
                .content()
                .contains("The grey lines are the formulas for mean, inside, outside");
    }
}
