package org.huberot.experiments.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.huberot.api.Analysis;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Sample;
import org.huberot.experiments.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Metrics and analyses that fail, and keys that change nothing. */
class FailedPartsTest {
    private static final String CLOUDS = """
            version: 1
            replicates: 2
            data: {generator: gaussian, dimension: 2, points: 4}
            splits: {train: {size: 3}}
            estimators: [mean]
            metrics: [objective]
            """;

    @TempDir
    Path folder;

    /** Fails until it is mended. */
    private record Fragile(AtomicBoolean mended) implements Analysis {
        @Override
        public String name() {
            return "fragile";
        }

        @Override
        public String description() {
            return "For tests.";
        }

        @Override
        public Findings analyze(Sample sample, Context context) {
            if (!mended.get()) {
                throw new InvalidInputException("not today");
            }
            return Findings.EMPTY.with("answer", 42);
        }
    }

    @Test
    void failedAnalysisKeepsItsFitAndIsTriedAgainOnResuming() throws IOException {
        AtomicBoolean mended = new AtomicBoolean();
        Studies studies = Studies.in(folder).with(new Fragile(mended));
        double[] objectives = studies.run(CLOUDS).values("mean", "objective");
        Studies.Finished run = studies.into("run").attempt(CLOUDS + "analyses: [fragile]");
        assertThat(run.values("mean", "objective")).hasSize(2).containsExactly(objectives);
        assertThat(run.file("results.csv")).content().contains("1,mean,inf,fragile,,NA,failed");
        assertThat(run.result().firstDraw()).isPresent();
        assertThat(run.result().summary().problems())
                .containsExactly("replicate 1, mean: the analysis 'fragile' failed: not today");
        assertThat(run.result().summary().verdict()).contains("the fit and its other values are kept");
        mended.set(true);
        assertThat(studies.into("run").run(CLOUDS + "analyses: [fragile]").values("mean", "fragile.answer"))
                .containsExactly(42);
    }

    @Test
    void failedMetricLeavesTheOthers() throws IOException {
        Studies.Finished run = Studies.in(folder).attempt(CLOUDS, "metrics=[quantile, objective]");
        assertThat(run.values("mean", "objective")).hasSize(2);
        assertThat(run.result().summary().problems())
                .hasSize(2)
                .allMatch(problem -> problem.contains("the metric 'quantile-0.5' failed"));
    }

    @Test
    void statedDefaultsChangeNoResultAndIdleOnesAreNamed() throws IOException {
        Files.writeString(folder.resolve("angles.csv"), "id,value\na,350\nb,10\nc,0\n");
        Studies.Finished run = Studies.in(folder).run("""
                version: 1
                data: {path: angles.csv, space: circle}
                estimators:
                  - {name: mean, label: default}
                  - {name: mean, label: stated, debias: false, cutoff: auto, solver: auto}
                metrics: [objective]
                """);
        // The mean is 0, which is 10 degrees from two of the three inputs.
        assertThat(run.values("stated", "objective")[0])
                .isEqualTo(run.values("default", "objective")[0])
                .isCloseTo(100.0 / 3, withinPercentage(0.1));
        assertThat(run.warnings())
                .hasSize(2)
                .anyMatch(each -> each.contains("'debias' had no effect"))
                .anyMatch(each -> each.contains("'cutoff' had no effect"));
    }
}
