package org.huberot.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Estimator;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.experiments.Studies;
import org.huberot.io.OutputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrontierTest {
    private static final String STUDY = """
            version: 1
            data: {generator: gaussian, dimension: 2, points: 3}
            splits: {train: {size: 3}}
            estimators:
              - {name: mean, label: fast, solver: sinkhorn}
              - {name: mean, label: plain, solver: sinkhorn, acceleration: none}
            metrics: [iterations, {name: exact-objective, cost: quadratic}]
            sweep:
              estimators.*.max-iterations: [2, 4, 5000]
              data.stretch: [1, 2]
            report: {frontier: [iterations, exact-objective]}
            """;

    @TempDir
    Path folder;

    private static List<String> draw(Studies.Finished run) {
        return StudyReport.of(run.result()).write(OutputFile.at(run.file("report.html")), run.folder());
    }

    @Test
    void curvesRunAlongTheKeyOfTheEstimatorsAndMarkTheFitsThatWereCutShort() throws IOException {
        Studies.Finished run = Studies.in(folder).attempt(STUDY);
        assertThat(draw(run)).isEmpty();
        List<List<String>> rows = Files.readAllLines(run.file("figures/frontier.csv")).stream()
                .skip(1)
                .map(line -> List.of(line.split(",", -1)))
                .filter(row -> row.get(0).endsWith("= 1"))
                .toList();
        // The rows of results.csv alternate between the two stretches.
        double[] iterations = run.values("plain", "iterations");
        double[] plain = run.values("plain", "exact-objective");
        double[] fast = run.values("fast", "exact-objective");
        double best = IntStream.of(0, 2, 4)
                .mapToDouble(k -> Math.min(plain[k], fast[k]))
                .min()
                .orElseThrow();
        List<List<String>> curve =
                rows.stream().filter(row -> row.get(1).equals("plain")).toList();
        assertThat(curve)
                .map(row -> Double.valueOf(row.get(3)))
                .containsExactly(iterations[0], iterations[2], iterations[4]);
        assertThat(curve)
                .map(row -> Double.valueOf(row.get(4)))
                .containsExactly(plain[0] - best, plain[2] - best, plain[4] - best);
        assertThat(rows)
                .filteredOn(row -> row.get(1).equals("cut short") && row.get(2).equals("plain"))
                .map(row -> row.get(3))
                .containsExactly("2.0", "4.0");
        assertThat(run.file("tables/exact-objective.tex"))
                .content()
                .contains("$\\\\cut short")
                .doesNotContain("--");
    }

    @Test
    void partThatNoFitHasIsWarnedOf() throws IOException {
        Studies.Finished run =
                Studies.in(folder).run(STUDY, "sweep={}", "report.frontier=[iterations, exact-objective.bound]");
        assertThat(draw(run)).singleElement().asString().contains("the frontier is not drawn");
    }

    /** The mean, but it fails on every other call. */
    private record Fickle(AtomicInteger calls) implements Estimator {
        @Override
        public String name() {
            return "fickle";
        }

        @Override
        public String description() {
            return "For tests.";
        }

        @Override
        public Barycenter estimate(Sample sample, Context context) {
            if (calls.incrementAndGet() % 2 == 0) {
                throw new InvalidInputException("too hard");
            }
            return context.with(Parameters.ESTIMATOR, "mean").estimate(sample);
        }
    }

    @Test
    void estimatorThatFailedOnSomeDrawsIsMarkedAndCannotWin() throws IOException {
        Studies.Finished run =
                Studies.in(folder).with(new Fickle(new AtomicInteger())).attempt("""
         version: 1
         replicates: 4
         data: {generator: gaussian, mean: 0, points: 5}
         contamination: {shift: 9}
         splits: {train: {clean: 2, contaminated: 1}}
         estimators: [median, fickle]
         metrics: [mean, {name: exact-objective, cost: quadratic}]
         report: {frontier: [mean, exact-objective]}
         """);
        draw(run);
        // The mean has 9 and the median 13.5.
        assertThat(run.file("tables/exact-objective.tex")).content().contains("$9$\\\\only 2 of 4", "\\mathbf{13.5}");
        assertThat(run.file("figures/frontier.csv")).content().contains("some replicates missing,fickle");
    }
}
