package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command {@code regress}, on a balanced design whose least squares are differences of means. */
class RegressTest {
    private static final int COUNT = 24;

    @TempDir
    Path folder;

    private final double[] medians = new double[COUNT];
    private Path table;

    private static int dose(int input) {
        return input / 2;
    }

    @BeforeEach
    void write() throws IOException {
        Random random = new Random(4);
        for (int i = 0; i < COUNT; i++) {
            medians[i] = 10 + 2 * dose(i) + 5 * (i % 2) + 0.2 * random.nextDouble();
        }
        table = write("data.csv", 0);
    }

    /** Each input is its median and one to either side. The eighth is moved. */
    private Path write(String name, double slip) throws IOException {
        List<String> rows = new ArrayList<>(List.of("id,dose,sex,value"));
        for (int i = 0; i < COUNT; i++) {
            for (int side = -1; side <= 1; side++) {
                rows.add("p" + i + "," + dose(i) + "," + (i % 2 == 0 ? "f" : "m") + ","
                        + (medians[i] + side + (i == 7 ? slip : 0)));
            }
        }
        return Files.write(folder.resolve(name), rows);
    }

    private double slope() {
        return IntStream.range(0, COUNT)
                        .mapToDouble(i -> (dose(i) - 5.5) * medians[i])
                        .sum()
                / IntStream.range(0, COUNT)
                        .mapToDouble(i -> Math.pow(dose(i) - 5.5, 2))
                        .sum();
    }

    /** The least-squares median for the sex 0 or 1. */
    private double expected(double dose, int sex) {
        return IntStream.range(0, COUNT / 2)
                        .mapToDouble(k -> medians[2 * k + sex])
                        .average()
                        .orElseThrow()
                + slope() * (dose - 5.5);
    }

    @Test
    void jsonAndFileHoldLeastSquaresAtEachCombinationOfThePoints() throws IOException {
        Path out = folder.resolve("out.csv");
        Run run = Run.of(
                        "regress",
                        table,
                        "--covariates dose,sex --estimator mean --levels 0.9,0.5 --at dose=2,8,sex=m,f --json --out",
                        out)
                .expect(0);
        JsonNode json = run.json();
        assertThat(run.err()).isEmpty();
        assertThat(json.get("levels")).hasToString("[0.5,0.9]");
        assertThat(json.get("coefficients").fieldNames()).toIterable().containsExactly("(intercept)", "dose", "sex=m");
        assertThat(json.at("/coefficients/dose/0").asDouble()).isCloseTo(slope(), within(1e-9));
        assertThat(json.at("/coefficients/(intercept)/1").asDouble()).isCloseTo(expected(0, 0) + 1, within(1e-9));
        assertThat(json.get("predictions")).hasSize(4);
        List<String> rows = Files.readAllLines(out);
        assertThat(rows).hasSize(9).first().asString().startsWith("dose,sex,level,value,standardError,lower,upper");
        for (int k = 0; k < 4; k++) {
            JsonNode point = json.get("predictions").get(k);
            double median = expected(k < 2 ? 2 : 8, 1 - k % 2);
            assertThat(point.at("/at/sex").asText()).isEqualTo(k % 2 == 0 ? "m" : "f");
            assertThat(point.at("/quantiles/0").asDouble()).isCloseTo(median, within(1e-9));
            assertThat(median)
                    .isStrictlyBetween(
                            point.at("/lower/0").asDouble(),
                            point.at("/upper/0").asDouble());
            assertThat(Double.parseDouble(rows.get(2 + 2 * k).split(",", -1)[3]))
                    .isCloseTo(median + 1, within(1e-9));
        }
    }

    @Test
    void summaryFlagsTheMovedInputAndSaysWhatWasHeld() throws IOException {
        Path moved = write("moved.csv", 300);
        Path page = folder.resolve("page.html");
        assertThat(Run.of("regress", moved, "--covariates dose,sex --report", page)
                        .expect(0)
                        .out())
                .contains(
                        "sex (2 categories, against 'f')", "sex is held at its commonest category, f", "95% intervals")
                .containsPattern("Flagged as far from the model, 1 of 24:\\s+id .*\\s+p7 ");
        assertThat(page).content().contains("Regression of moved.csv", "p7");
        JsonNode quick = Run.of(
                        "regress", moved, "--covariates dose,sex --levels 0.5 --at dose=3,sex=m --no-inference --json")
                .expect(0)
                .json();
        assertThat(quick.at("/predictions/0/quantiles/0").asDouble()).isCloseTo(expected(3, 1), within(0.1));
        assertThat(quick.fieldNames()).toIterable().doesNotContain("coefficients", "tests", "residuals");
    }

    @Test
    void secondTableInAnotherOrderGivesTheSameModelAndIsNeverOverwritten() throws IOException {
        List<String> rows = new ArrayList<>(List.of("arm;id;amount", "1;other;1,5"));
        for (int i = COUNT - 1; i >= 0; i--) {
            rows.add(i % 2 + ";p" + i + ";" + dose(i) + ",5");
        }
        Path side = Files.write(folder.resolve("side.csv"), rows);
        String options =
                "--id id --value value --categorical arm --estimator mean --levels 0.5 --json --covariate-table";
        Run run = Run.of("regress", table, options, side).expect(0);
        assertThat(run.err()).contains("left out 1 row without a distribution: 'other' in row 2");
        assertThat(run.json().at("/coefficients/amount/0").asDouble()).isCloseTo(slope(), within(1e-9));
        assertThat(run.json().at("/coefficients/arm=1/0").asDouble())
                .isCloseTo(expected(0, 1) - expected(0, 0), within(1e-9));
        Run.of("regress", table, options, side, "--out", side).expect(2);
        assertThat(Files.readAllLines(side)).isEqualTo(rows);
    }

    @Test
    void localRegressionInAVeryWideWindowIsTheStraightLine() throws IOException {
        JsonNode json = Run.of(
                        "regress",
                        table,
                        "--covariates dose --where sex=f --local --bandwidth 1e6 --estimator mean --levels 0.5 --at 5.5 --json")
                .expect(0)
                .json();
        assertThat(json.get("regressor").asText()).isEqualTo("local");
        assertThat(json.at("/bandwidth/dose").asDouble()).isEqualTo(1e6);
        assertThat(json.at("/predictions/0/quantiles/0").asDouble()).isCloseTo(expected(5.5, 0), within(1e-6));
    }

    private Path withCovariates(String names, IntFunction<String> cells) throws IOException {
        List<String> rows = new ArrayList<>(List.of("id," + names + ",value"));
        for (int row = 0; row < 2 * COUNT; row++) {
            rows.add("p" + row / 2 + "," + cells.apply(row / 2) + "," + (medians[row / 2] + row % 2));
        }
        return Files.write(folder.resolve("other.csv"), rows);
    }

    @Test
    void defaultPointsOfAPowerAreRowsOfInputsAndTheReportWarnsOfItsFigures() throws IOException {
        Path page = folder.resolve("page.html");
        Path powers = withCovariates("x,square", i -> dose(i) + "," + dose(i) * dose(i));
        Run run = Run.of("regress", powers, "--covariates x,square --dependence none --json --report", page)
                .expect(0);
        assertThat(run.err()).doesNotContain("extrapolation");
        assertThat(run.json().get("notes").toString()).contains("real input");
        assertThat(run.json().get("predictions"))
                .hasSize(5)
                .allSatisfy(point -> assertThat(point.at("/at/square").asDouble())
                        .isEqualTo(Math.pow(point.at("/at/x").asDouble(), 2)));
        assertThat(page).content().contains("combinations that no input has");
    }

    @ParameterizedTest
    @CsvSource({"huber, 24", "mean, 24", "huber, 8"})
    void defaultPointsLeaveOutAMiscodedValue(String estimator, int count) throws IOException {
        Path coded = withCovariates("b", i -> i == 0 ? "-999" : String.valueOf(i % 2));
        Files.write(coded, Files.readAllLines(coded).subList(0, 1 + 2 * count));
        Run run = Run.of("regress", coded, "--covariates b --json --estimator", estimator)
                .expect(0);
        assertThat(run.err()).doesNotContain("extrapolation");
        assertThat(run.json().get("predictions"))
                .extracting(point -> point.at("/at/b").asInt())
                .containsExactly(0, 1);
    }

    @Test
    void pointMayNameTheColumnOfACutDateAndIsPrintedInFull() throws IOException {
        Path dated = withCovariates("date,x", i -> "2021-0" + (1 + i % 9) + "-15," + (1_000_000 + i));
        assertThat(Run.of("regress", dated, "--covariates date:month,x --at date=2021-03-01,x=1000003.25")
                        .expect(0)
                        .out())
                .containsPattern("2021-03\\S* +1000003\\.25");
    }

    @Test
    void withoutCovariatesTheOnePredictionIsTheCenterOfFit() throws IOException {
        Path moved = write("moved.csv", 300);
        Path out = folder.resolve("out.csv");
        Path page = folder.resolve("page.html");
        Path center = folder.resolve("center.csv");
        String options = "--id id --value value";
        JsonNode fit = Run.of("fit", moved, options, "--json --out", center)
                .expect(0)
                .json()
                .at("/fits/0");
        JsonNode json = Run.of("regress", moved, options, "--levels 0.5 --json --out", out)
                .expect(0)
                .json();
        assertThat(json.get("predictions")).hasSize(1);
        assertThat(json.get("cutoff").asDouble()).isCloseTo(fit.get("cutoff").asDouble(), within(1e-9));
        // The center has three atoms.
        double median = Double.parseDouble(Files.readAllLines(center).get(2).split(",", -1)[0]);
        assertThat(json.at("/predictions/0/quantiles/0").asDouble()).isCloseTo(median, within(1e-6));
        assertThat(Files.readAllLines(out)).hasSize(2).first().asString().startsWith("level,value,");
        assertThat(Run.of("regress", moved, options, "--report", page).expect(0).out())
                .contains("Covariates: none.", "no covariate was given", "--covariates names them");
        assertThat(page).content().contains("With no covariate", "p7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
    --id id --value value --at 3 ~ 2 ~ --at needs covariates
    --covariates dos ~ 2 ~ dose
    --covariates dose,sex --at 3 ~ 2 ~ such as dose=0,sex=f
    --covariates dose,sex --at dos=3 ~ 2 ~ unknown covariate for --at
    --covariates dose,sex --at dose=3,dose=4 ~ 2 ~ names 'dose' twice
    --covariates dose,sex --at dose=high ~ 2 ~ takes numbers
    --covariates dose,sex --at sex=x ~ 2 ~ category of sex
    --covariates dose --categorical sex ~ 2 ~ unknown covariate for --categorical
    --covariates dose --local --regressor linear ~ 2 ~ keep one
    --covariates dose --cutoff 1,2 ~ 2 ~ one cutoff
    --covariates dose,sex --bandwidth 2 ~ 0 ~ --bandwidth has no effect
    --covariates dose,sex --at dose=90 ~ 0 ~ extrapolation
    """)
    void mistakeIsNamed(String options, int code, String message) {
        assertThat(Run.of("regress", table, options).expect(code).err()).contains(message);
    }
}
