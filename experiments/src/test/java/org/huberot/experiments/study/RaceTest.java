package org.huberot.experiments.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Estimator;
import org.huberot.api.Facts;
import org.huberot.api.Findings;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.experiments.Studies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The measures by which solvers are raced. */
class RaceTest {
    private static final String POINTS = """
            version: 1
            data: {path: points.csv}
            estimators: [mean, median, {name: huber, cutoff: 1}]
            metrics: [{name: exact-objective, cutoff: 1}]
            """;

    private static final String IMAGES = """
            version: 1
            replicates: 2
            data: {generator: gaussian, dimension: 2, points: 3}
            splits: {train: {size: 3}}
            estimators:
              - {name: huber, label: smooth, cutoff: 1, solver: sinkhorn}
              - {name: huber, label: sharp, cutoff: 1, solver: sharp, gap: 0.01}
            metrics: [{name: exact-objective, cutoff: 1}]
            """;

    @TempDir
    Path folder;

    private Studies studies;

    @BeforeEach
    void writePoints() throws IOException {
        Files.writeString(folder.resolve("points.csv"), "id,value\na,0\nb,0.5\nc,20.5\n");
        studies = Studies.in(folder);
    }

    private static Statistic of(Studies.Finished run, int cell, String quantity, String series) {
        return run.result().summary().cells().get(cell).bySeries(quantity).get(series);
    }

    @Test
    void everyCenterIsJudgedUnderTheMetricsCostAndAgainstTheBest() throws IOException {
        Studies.Finished run = studies.run(POINTS);
        // The centers are 7, 0.5 and 0.75, and the Huber loss is r²/2 up to 1 and r − 1/2 beyond.
        Map<String, Double> sums =
                Map.of("mean", 6.5 + 6 + 13, "median", 0.125 + 19.5, "huber", 0.28125 + 0.03125 + 19.25);
        sums.forEach((series, sum) -> {
            assertThat(of(run, 0, "exact-objective", series).mean()).isCloseTo(sum / 3, within(1e-12));
            assertThat(of(run, 0, "exact-objective.excess", series).mean())
                    .isCloseTo((sum - sums.get("huber")) / 3, within(1e-12));
        });
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void metricTakesAnyCostWithItsParametersAndNamesAnIdleCutoff() throws IOException {
        Studies.Finished run =
                studies.run(POINTS, "metrics=[{name: exact-objective, cost: power, exponent: 3, cutoff: 1}]");
        assertThat(run.values("median", "exact-objective")[0]).isCloseTo((0.125 + 8000) / 9, within(1e-9));
        assertThat(run.warnings()).singleElement().asString().contains("'cutoff' had no effect");
        assertThatThrownBy(() -> studies.run(POINTS, "metrics=[{name: exact-objective, cost: powr}]"))
                .hasMessageContaining("did you mean 'power'");
    }

    @Test
    void automaticCutoffOfTheMetricIsThatOfTheHuberCenter() throws IOException {
        Studies.Finished run =
                studies.run(POINTS, "estimators=[huber, outside-huber]", "metrics=[exact-objective, objective]");
        assertThat(run.values("huber", "exact-objective")[0])
                .isCloseTo(run.values("huber", "objective")[0], within(1e-12));
    }

    @Test
    void excessIsOverTheCertifiedBoundWhichHoldsOnlyUnderItsOwnCost() throws IOException {
        Studies.Finished run = studies.run(IMAGES);
        double[] optima = studies.run(
                        IMAGES, "estimators=[{name: huber, cutoff: 1, solver: lp}]", "metrics=[objective]")
                .values("huber", "objective");
        double[] bounds = run.values("sharp", "exact-objective.bound");
        double[] smooth = run.values("smooth", "exact-objective");
        for (int replicate = 0; replicate < 2; replicate++) {
            assertThat(bounds[replicate]).isBetween(0.99 * optima[replicate], optima[replicate] * (1 + 1e-12));
        }
        assertThat(of(run, 0, "exact-objective.excess", "smooth").mean())
                .isCloseTo((smooth[0] - bounds[0] + smooth[1] - bounds[1]) / 2, within(1e-12));
        assertThat(studies.run(IMAGES, "metrics.0.cutoff=2").values("sharp", "exact-objective.bound"))
                .isEmpty();
    }

    @Test
    void sweepOfTheEstimatorsSharesOneBaselineAndSweepOfTheDataDoesNot() throws IOException {
        String one = "estimators=[{name: huber, cutoff: 1}]";
        Studies.Finished cutoffs = studies.run(POINTS, one, "sweep.estimators.*.cutoff=[100, 1]");
        assertThat(of(cutoffs, 0, "exact-objective.excess", "huber").mean())
                .isCloseTo((25.5 - 19.5625) / 3, within(1e-12));
        Studies.Finished stretched = studies.run(POINTS, one, "sweep.data.select=[0-1, 0-2]");
        assertThat(of(stretched, 1, "exact-objective.excess", "huber").mean()).isZero();
    }

    @Test
    void fitThatWasCutShortCountsAndIsMarked() throws IOException {
        Studies.Finished run = studies.attempt(IMAGES, "estimators.smooth.max-iterations=2");
        Statistic smooth = of(run, 0, "exact-objective", "smooth");
        assertThat(smooth.mean())
                .isCloseTo(
                        Arrays.stream(run.values("smooth", "exact-objective"))
                                .average()
                                .orElseThrow(),
                        within(1e-12));
        assertThat(List.of(
                        smooth.n(),
                        smooth.unconverged(),
                        of(run, 0, "exact-objective", "sharp").unconverged()))
                .containsExactly(2L, 2L, 0L);
        assertThat(run.file("results.csv")).content().contains(",unconverged");
    }

    /** Notes how it is called, and states the times 5, 4, 3 and from then on 2. */
    private record Watched(String name, AtomicInteger working, AtomicInteger calls, Set<List<Integer>> seen)
            implements Estimator {
        @Override
        public String description() {
            return "For tests.";
        }

        @Override
        public Barycenter estimate(Sample sample, Context context) {
            seen.add(List.of(working.incrementAndGet(), context.settings().threads()));
            Barycenter mean = context.with(Parameters.ESTIMATOR, "mean").estimate(sample);
            working.decrementAndGet();
            return Barycenter.of(mean.center(), 0, Convergence.EXACT, Settings.NONE)
                    .withFacts(Facts.NONE.withSeconds(Math.max(2, 5 - calls.getAndIncrement())));
        }
    }

    @Test
    void timedFitsRunAloneOnOneThreadAndTheirColdRunsDoNotCount() throws IOException {
        Watched watched =
                new Watched("watched", new AtomicInteger(), new AtomicInteger(), ConcurrentHashMap.newKeySet());
        Studies.Finished run = studies.with(watched)
                .onThreads(2)
                .run(POINTS, "replicates=4", "estimators=[watched]", "metrics=[seconds]");
        assertThat(watched.seen()).containsExactly(List.of(1, 1));
        assertThat(run.values("watched", "seconds")).containsExactly(2, 2, 2, 2);
    }

    @Test
    void studyWithoutSecondsFitsOnceAndIsTheSameToTheByte() throws IOException {
        Watched watched =
                new Watched("watched", new AtomicInteger(), new AtomicInteger(), ConcurrentHashMap.newKeySet());
        Studies alone = studies.with(watched).onThreads(1);
        Studies.Finished first = alone.run(POINTS, "estimators=[watched, huber]");
        Studies.Finished second = alone.run(POINTS, "estimators=[watched, huber]");
        assertThat(watched.calls()).hasValue(2);
        for (String file : List.of("results.csv", "summary.json", "centers.csv", "tasks.log")) {
            assertThat(second.file(file)).hasSameBinaryContentAs(first.file(file));
        }
    }

    @Test
    void frontierOfAnUnknownMetricIsRefusedBeforeAnyWork() {
        assertThatThrownBy(() -> studies.run(POINTS, "report.frontier=[seconds, exact-objective]"))
                .hasMessageContaining("unknown metric of this study 'seconds'");
        assertThatThrownBy(() -> studies.run(POINTS, "report.frontier=[exact-objective]"))
                .hasMessageContaining("a list of two metrics");
    }

    @Test
    void summarySaysWhatMadeEachSeries() throws IOException {
        Studies.Finished run = studies.run(IMAGES, "sweep.estimators.smooth.epsilon=[0.5, 0.25]");
        assertThat(run.result().summary().computations().rows())
                .containsExactly(
                        List.of("smooth", "huber", "huber", "sinkhorn", 0.25, 0.5),
                        List.of("sharp", "huber", "huber", "sharp", Findings.UNDEFINED, Findings.UNDEFINED));
        assertThat(run.summary().at("/fits/0/solver").asText()).isEqualTo("sinkhorn");
    }
}
