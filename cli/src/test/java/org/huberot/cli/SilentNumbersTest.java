package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Convergence;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Settings;
import org.huberot.io.CenterFile;
import org.huberot.io.Reading;
import org.huberot.io.SampleReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that give a wrong or idle answer unless the program is careful, with the right values. */
class SilentNumbersTest {
    private static final String CASES = "src/test/resources/cases/";

    @TempDir
    Path folder;

    private static JsonNode json(String command) throws IOException {
        return Run.of(command.replaceFirst(" ", " " + CASES), "--json")
                .expect(0)
                .json();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
    transport far-point.csv --cost quadratic ~ /costs/0/1 ~ 0.0302568 ~ 1e-7
    transport far-point.csv --distance ~ /distances/0/1 ~ 0.245995 ~ 1e-6
    transport unit-square.csv --cost power --exponent 100 ~ /costs/0/1 ~ 1.217e-55 ~ 1e-58
    fit unequal-masses.csv --estimator mean ~ /fits/0/objective ~ 10.5 ~ 1e-12
    fit unequal-sizes.csv --estimator mean ~ /fits/0/objective ~ 0.011411 ~ 1e-6
    fit spikes.npy --estimator mean --spacing 1 --solver sinkhorn ~ /fits/0/blur ~ 3.8 ~ 0.05
    fit far-clouds.csv --solver sinkhorn ~ /fits/0/epsilon ~ 0.009 ~ 0.001
    """)
    void valueIsRight(String command, String field, double expected, double tolerance) throws IOException {
        assertThat(json(command).at(field).asDouble()).isCloseTo(expected, within(tolerance));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
    transport unequal-totals.csv --cost w1 ~ run from 2 to 100
    fit shifts-2d.csv --cutoff 50 ~ clipped nothing
    fit rain.csv --cutoff 500 ~ clipped nothing
    fit spikes.npy --cutoff 1 ~ clipped nothing
    fit rain.csv --estimator outside-huber --cutoff 500 ~ down-weighted no input
    """)
    void programSaysWhatItDidOrDidNotDo(String command, String warning) throws IOException {
        assertThat(json(command).get("warnings").toString()).contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"fit rain.csv", "fit stray-points.csv", "fit shifts-2d.csv", "transport far-point.csv --cost w1"
            })
    void ordinaryResultDrawsNoWarning(String command) throws IOException {
        assertThat(json(command).get("warnings")).isEmpty();
    }

    @Test
    void transportBetweenFullImagesIsExact() throws IOException {
        JsonNode json = json("transport heat-maps.npy --cost quadratic");
        assertThat(json.at("/costs/0/2").asDouble()).isZero();
        assertThat(json.at("/costs/0/1").asDouble()).isCloseTo(0.00043095, within(5e-9));
        assertThat(json.get("approximate").asBoolean(true)).isFalse();
    }

    @Test
    void fallbackOnSinkhornIsZeroBetweenEqualImagesAndSaysThatItIsApproximate() throws IOException {
        JsonNode json = json("transport heat-maps.npy --cost quadratic --resize 270x270");
        assertThat(json.at("/costs/0/2").asDouble()).isZero();
        assertThat(json.at("/costs/0/1").asDouble()).isCloseTo(0.00043095, withinPercentage(5));
        assertThat(json.get("approximate").asBoolean()).isTrue();
        assertThat(json.get("epsilon").asDouble()).isPositive();
        assertThat(json.get("warnings").toString()).contains("approximate", "epsilon");
    }

    @Test
    void distanceIsGivenWhereTheCostOverflows() throws IOException {
        Path far = Files.writeString(folder.resolve("far.csv"), "id,x,y\na,0,0\na,0,1\nb,3e200,4e200\nb,0,1\n");
        JsonNode json = Run.of("transport", far, "--distance --json").expect(0).json();
        assertThat(json.at("/costs/0/1").asText()).isEqualTo("inf");
        assertThat(json.at("/distances/0/1").asDouble()).isCloseTo(5e200 / Math.sqrt(2), withinPercentage(1e-10));
        assertThat(Run.of("transport", far, "--distance --cutoff 1").expect(2).err())
                .contains("gives no distance");
    }

    private LineMeasure firstAxis(String command) {
        Path out = folder.resolve("center.csv");
        Run.of(command.replaceFirst(" ", " " + CASES), "--out", out).expect(0);
        Measure center = SampleReader.read(out).sample().measure(0);
        return LineMeasure.fromHistogram(
                Arrays.stream(center.points()).mapToDouble(point -> point[0]).toArray(), center.masses());
    }

    @Test
    void defaultsStayWithTheMajority() throws IOException {
        assertThat(firstAxis("fit stray-points.csv").mean()).isBetween(0.0, 1.0);
        for (int seed = 1; seed <= 5; seed++) {
            assertThat(firstAxis("fit eight-of-twenty.csv --cutoff cv --seed " + seed)
                            .mean())
                    .isBetween(1.0, 1.8);
        }
        assertThat(json("fit rain.csv").at("/fits/0/cutoff").asDouble()).isGreaterThan(1);
        assertThat(json("fit ten-year-bins.csv").at("/fits/0/cutoff").asDouble())
                .isGreaterThan(1);
    }

    @Test
    void histogramsInAnArrayGiveAnExactHistogram() {
        assertThat(firstAxis("fit spikes.npy --estimator mean --spacing 1").values())
                .containsExactly(50);
        Path out = folder.resolve("center.npy");
        Run.of("fit", CASES + "spikes.npy --out", out).expect(0);
        assertThat(out).content(StandardCharsets.ISO_8859_1).contains("'shape': (101, )");
    }

    @Test
    @Tag("long")
    void freeSupportOnEntropicPlansReportsTheResidualThatItMeasured() throws IOException {
        JsonNode fit =
                Run.of("fit", CASES + "clouds.csv --eta 0.1 --json").json().at("/fits/0");
        assertThat(fit.get("residual").asDouble()).isPositive();
        assertThat(fit.get("converged").asBoolean())
                .isEqualTo(fit.get("residual").asDouble() <= 1e-7)
                .isNotEqualTo(fit.get("warnings").toString().contains("stopped because"));
    }

    @Test
    @Tag("long")
    void digitsOnALargeCanvasAndIdleOutsideWeightsAreWarnedOf() throws IOException {
        Reading digits = SampleReader.read(Path.of(Run.MNIST));
        List<Barycenter> padded = digits.sample().measures().stream()
                .map(digit -> {
                    double[][] canvas = new double[84][84];
                    IntStream.range(0, digit.size()).forEach(cell -> canvas[cell / 28][cell % 28] = digit.mass(cell));
                    return Barycenter.of(
                            GridMeasure.fromImage(canvas), 0, Convergence.EXACT, Settings.NONE.withCutoff(0));
                })
                .toList();
        CenterFile.at(folder.resolve("canvas.npy"), digits).write(padded);
        assertThat(Run.of("fit", folder.resolve("canvas.npy"), "--estimator mean")
                        .expect(0)
                        .err())
                .contains("blurs the center", "--solver sharp")
                .doesNotContain("--debias");
        assertThat(Run.of("fit", Run.MNIST, "--estimator mean").expect(0).err()).isEmpty();
        assertThat(Run.of("fit", Run.MNIST, "--estimator outside-huber")
                        .expect(0)
                        .err())
                .contains("just the mean");
    }

    @Test
    void influenceOfZeroOnAMedianIsExplained() throws IOException {
        Path far = Files.writeString(folder.resolve("far.csv"), "value\n900\n");
        JsonNode json = Run.of(
                        "analyze influence",
                        Run.FLIGHTS,
                        "--estimator median --contamination 0.001 --levels 0.5 --json --contaminant",
                        far)
                .expect(0)
                .json();
        assertThat(json.at("/influence/0").asDouble()).isZero();
        assertThat(json.get("notes").toString()).contains("flat stretch");
    }

    @Test
    void lostOutputIsAFailure() {
        PrintStream closed = new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8);
        closed.close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(Main.run(
                        List.of("plugins"),
                        new Terminal(closed, new PrintStream(err, true, StandardCharsets.UTF_8), false)))
                .isEqualTo(2);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("standard output");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void replacedFileKeepsItsPermissions() throws IOException {
        Path out = Files.writeString(folder.resolve("private.csv"), "old");
        Files.setPosixFilePermissions(out, PosixFilePermissions.fromString("rw-r-----"));
        Run.of("fit", CASES + "rain.csv --out", out).expect(0);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out)))
                .isEqualTo("rw-r-----");
        assertThat(out).content().startsWith("value,mass");
    }
}
