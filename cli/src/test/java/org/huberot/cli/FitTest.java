package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitTest {
    @TempDir
    Path folder;

    private Path table;

    @BeforeEach
    void writeTable() throws IOException {
        table = Files.writeString(folder.resolve("table.csv"), "id,value\na,0\na,2\nb,1\nb,3\nc,100\nd,NA\n");
    }

    @Test
    void jsonAndFileFollowTheContract() throws IOException {
        Path out = folder.resolve("centers.csv");
        JsonNode json = Run.of("fit", table, "--cutoff inf,1,0 --weights 2,1,1 --json --out", out)
                .expect(0)
                .json();
        assertThat(json.get("fits").valueStream().map(fit -> fit.get("cutoff").asText()))
                .containsExactly("inf", "1.0", "0.0");
        assertThat(json.at("/fits/1").fieldNames())
                .toIterable()
                .contains(
                        "estimator",
                        "cost",
                        "cutoff",
                        "solver",
                        "epsilon",
                        "converged",
                        "iterations",
                        "residual",
                        "objective",
                        "seconds");
        assertThat(json.at("/fits/2/objective").asDouble()).isEqualTo(25);
        assertThat(json.get("warnings").toString()).contains("no mass: d");
        assertThat(out)
                .hasContent(
                        "cutoff,value,mass\ninf,25.25,0.5\ninf,26.75,0.5\n1.0,0.6666666666666666,0.5\n1.0,2.6666666666666665,0.5\n0.0,0.5,0.5\n0.0,2.5,0.5\n");
    }

    @Test
    void mnistPathRunsOnTheVectorKernelWithinItsIterationBudget() throws IOException {
        Path picture = folder.resolve("path.png");
        JsonNode fits = Run.of("fit", Run.MNIST, "--cutoff inf,0.48,0.24,0.12,0.06,0.03,0 --json --out", picture)
                .expect(0)
                .json()
                .get("fits");
        double[] epsilons = {0.00238683, 0.00187767, 0.00111164, 0.000599018, 0.000310309, 0.000157855, 0.00535182};
        int[] prototype = {40, 43, 57, 68, 105, 131, 152};
        for (int k = 0; k < epsilons.length; k++) {
            assertThat(fits.get(k).get("epsilon").asDouble()).isCloseTo(epsilons[k], withinPercentage(1e-3));
            assertThat(fits.get(k).get("iterations").asInt()).isLessThanOrEqualTo(prototype[k] * 3 / 2);
            assertThat(fits.get(k).at("/settings/kernel").asText()).isEqualTo(k == 0 ? "separable" : "offset-vector");
        }
        assertThat(ImageIO.read(picture.toFile()).getWidth()).isGreaterThan(7 * 28);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            --cutoff -1 ~ cutoff must be
            --cutoff 1,,2 ~ cutoff must be
            --cutoff NaN ~ cutoff must be
            --weights 1,2 ~ 3 distributions but 2 weights
            --weights 1,-2,1 ~ weights must be
            --weights 0,0,0 ~ no weight is above zero
            --estimator meen ~ did you mean 'mean'
            --solver simplx ~ did you mean 'simplex'
            --estimator mean --cutoff 1,2 ~ path of cutoffs
            --cost truncated --cutoff 1 --solver quantile ~ not convex
            --solver sinkhorn --epsilon 1 --eta 1 ~ not both
            --threads 0 ~ threads must be
            --out nowhere/center.csv ~ does not exist
            --out center.png ~ must end in .csv or .npy
            --invert ~ does not apply to a table
            --cutof 1 ~ Unknown option
            --plugins absent.jar ~ absent.jar
            """)
    void badInputGetsExitTwoAndAMessageWithoutAStackTrace(String options, String message) {
        Run run = Run.of("fit", table, options).expect(2);
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void progressBarIsDrawnAndThenWiped() {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        ProgressLine line = new ProgressLine(new PrintStream(screen, true, StandardCharsets.UTF_8), 0);
        line.show("Sinkhorn", 0.4);
        line.clear();
        assertThat(screen.toString(StandardCharsets.UTF_8))
                .contains("Sinkhorn", "40%")
                .endsWith(" \r")
                .doesNotContain("\n");
    }

    @Test
    void progressShowsTheTimeLeft() throws InterruptedException {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        ProgressLine line = new ProgressLine(new PrintStream(screen, true, StandardCharsets.UTF_8), 0);
        line.show("sharpening", 0.1);
        Thread.sleep(1100);
        line.show("sharpening", 0.11);
        line.clear();
        assertThat(screen.toString(StandardCharsets.UTF_8))
                .containsPattern("11/100 \\(0:00:\\d\\d / 0:(?!00)\\d\\d:\\d\\d\\)");
    }

    @Test
    void sharpFitStatesItsGapAndOneOutOfReachIsExitThree() throws IOException {
        JsonNode fit = Run.of("fit", Run.MNIST, "--cutoff 0.12 --solver sharp --gap 0.002 --json")
                .expect(0)
                .json()
                .at("/fits/0");
        assertThat(fit.get("gap").asDouble()).isBetween(1e-5, 0.002);
        assertThat(fit.at("/settings/gap").asDouble()).isEqualTo(0.002);
        assertThat(fit.get("epsilon").isNull()).isTrue();
        Run.of("fit", Run.MNIST, "--cutoff 0.12 --solver sharp --gap 1e-9 --max-iterations 200")
                .expect(3);
    }

    @Test
    void anglesAverageAcrossZero() throws IOException {
        Path angles = Files.writeString(folder.resolve("angles.csv"), "id,value\na,355\nb,5\n");
        Path out = folder.resolve("center.csv");
        assertThat(Run.of("fit", angles, "--space circle --estimator mean --json --out", out)
                        .expect(0)
                        .json()
                        .at("/fits/0/objective")
                        .asDouble())
                .isCloseTo(12.5, within(0.0125));
        assertThat(Double.parseDouble(Files.readAllLines(out).get(1).replace("0.0,", "")))
                .isGreaterThan(0.97);
        assertThat(Run.of("fit", angles, "--space circle --solver quantile")
                        .expect(2)
                        .err())
                .contains("not written for spaces");
    }

    @Test
    void centerOnAGraphIsWrittenWithItsLabels() throws IOException {
        Path out = folder.resolve("center.csv");
        Run.of(
                        "fit",
                        Files.writeString(folder.resolve("data.csv"), "id,place\nx,a\ny,c\n"),
                        "--space graph --edges",
                        "../testkit/src/fixtures/resources/spaces/edges.csv",
                        "--estimator mean --solver lp --out",
                        out,
                        "--report",
                        folder.resolve("r.html"))
                .expect(0);
        assertThat(Files.readAllLines(out)).containsExactly("value,mass", "a,0.0", "b,1.0", "c,0.0", "d,0.0");
        assertThat(folder.resolve("r-files/figures")).isNotEmptyDirectory();
    }

    @Test
    void inputIsNeverOverwritten() {
        Run.of("fit", table, "--out", table).expect(2);
        assertThat(table).content().startsWith("id,value");
    }

    @Test
    void tooFewIterationsGetExitThreeAndStillWriteTheResult() throws IOException {
        Path out = folder.resolve("center.npy");
        assertThat(Run.of("fit", Run.MNIST, "--cutoff 0.1 --max-iterations 3 --json --out", out)
                        .expect(3)
                        .json()
                        .at("/fits/0/converged")
                        .asBoolean(true))
                .isFalse();
        assertThat(out).hasSize(128 + 8 * 784);
    }

    @Test
    void optionWithoutEffectDrawsAWarning() {
        assertThat(Run.of("fit", table, "--estimator mean --cutoff 1 --eta 0.1")
                        .expect(0)
                        .err())
                .contains("--cutoff has no effect", "--eta has no effect");
    }

    @Test
    void transportGivesCostsPlansAndPotentials() throws IOException {
        Path plans = folder.resolve("plans.csv");
        Path potentials = folder.resolve("potentials.csv");
        JsonNode json = Run.of("transport", table, "--cutoff 2 --json --plans", plans, "--potentials", potentials)
                .expect(0)
                .json();
        assertThat(json.get("ids").toString()).isEqualTo("[\"a\",\"b\",\"c\"]");
        assertThat(json.get("costs").toString()).isEqualTo("[[0.0,0.5,196.0],[0.5,0.0,194.0],[196.0,194.0,0.0]]");
        assertThat(json.at("/shareBeyondCutoff/0").toString()).isEqualTo("[0.0,0.0,1.0]");
        assertThat(plans)
                .content()
                .startsWith("source,target,from_value,to_value,mass\na,b,0.0,1.0,0.5\na,b,2.0,3.0,0.5\n");
        assertThat(Files.readAllLines(potentials).stream()
                        .filter(line -> line.startsWith("a,c,"))
                        .map(line -> line.split(",", -1))
                        .mapToDouble(cells -> Double.parseDouble(cells[4]) * Double.parseDouble(cells[5]))
                        .sum())
                .isEqualTo(196);
    }

    @Test
    void helpAndPluginListComeFromTheDeclarations() {
        assertThat(Run.of("plugins").expect(0).out()).contains("pseudo-huber", "[exponent=1.5]", "free-support");
        assertThat(Run.of("fit --help").expect(0).out()).contains("--exponent", "Default: 1.5");
    }
}
