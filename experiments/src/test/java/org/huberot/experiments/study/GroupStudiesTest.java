package org.huberot.experiments.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.huberot.experiments.Studies;
import org.huberot.experiments.Studies.Finished;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Analyses of groups inside a study, and generated distributions that are paired or follow one another in time. */
class GroupStudiesTest {
    private static final String SHIFTS = """
            version: 1
            replicates: 300
            data: {generator: sample, points: 1}
            contamination: {shift: 1}
            splits: {train: {clean: 40, contaminated: 40}}
            estimators: [mean]
            analyses: [{name: compare, every-replicate: true, permutations: 19, replicates: 10, levels: [0.5]}]
            """;

    @TempDir
    Path folder;

    private static double variance(Finished run) throws IOException {
        return new DescriptiveStatistics(run.values("mean", "compare.difference")).getVariance();
    }

    @Test
    void aPairEffectCancelsFromTheDifferenceAndPairingFindsTheShift() throws IOException {
        Finished run = Studies.in(folder).run(SHIFTS, "data.pair-effect=30", "analyses.0.paired-by=id");
        assertThat(variance(run)).isCloseTo(2.0 / 40, withinPercentage(25));
        assertThat(new DescriptiveStatistics(run.values("mean", "compare.rejects")).getMean())
                .isGreaterThan(0.9);
    }

    @Test
    void aDriftHasTheVarianceOfAnAutoregression() throws IOException {
        double expected = 0;
        for (int first = 0; first < 80; first++) {
            for (int second = 0; second < 80; second++) {
                expected += (first / 40 == second / 40 ? 4 : -4) * Math.pow(0.5, Math.abs(first - second)) / 1600;
            }
        }
        Finished run = Studies.in(folder).run(SHIFTS, "data.law=0", "data.drift=2", "data.autocorrelation=0.5");
        assertThat(variance(run)).isCloseTo(expected, withinPercentage(25));
    }

    @Test
    void theGroupsOfAFileAreComparedOnceAndPairedByAColumnOfTheirIds() throws IOException {
        StringBuilder table = new StringBuilder("visit,subject,arm,value\n");
        for (int row = 0; row < 12; row++) {
            table.append("v%d,s%d,%s,%d%n"
                    .formatted(
                            row, row / 2, row % 2 == 0 ? "before" : "after", 100 * (row / 2) + row % 2 * (20 + row)));
        }
        Files.writeString(folder.resolve("visits.csv"), table);
        Finished run = Studies.in(folder).run("""
                version: 1
                data: {path: visits.csv, id: [visit, subject], group-by: arm}
                estimators: [mean]
                analyses: [{name: compare, paired-by: subject}]
                """);
        assertThat(run.values("mean", "compare.pValue")).containsExactly(2.0 / 64);
    }

    @Test
    @Tag("long")
    void everyShippedStudyOfCompareRunsInSmall() throws IOException {
        for (String name : List.of("compare", "compare-power", "compare-clouds", "coverage-serial")) {
            Finished run = Studies.in(folder).into(name).run(Path.of("../examples", name + ".yaml"), "replicates=1");
            assertThat(run.result().summary().verdict()).as(name).contains("all converged");
        }
    }
}
