package org.huberot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Plugins;
import org.huberot.api.Regression;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.io.OutputFile;
import org.huberot.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegressionReportTest {
    private static final Plugins PLUGINS = Plugins.load();
    private static final int SIZE = 24;
    private static final double[] X = IntStream.range(0, SIZE).asDoubleStream().toArray();

    @TempDir
    Path folder;

    /** A row of a figure's CSV. */
    private record Plotted(String panel, String series, String part, String x, String y, String lower, String upper) {}

    /** Three equal atoms, so that the quantiles at 0.1, 0.5 and 0.9 are the middle − 1, the middle and the middle + 1. */
    private static Measure about(double middle) {
        return LineMeasure.fromSamples(middle - 1, middle, middle + 1);
    }

    private static Reading reading(IntFunction<Measure> input, List<String> groups) {
        Sample sample = Sample.of(
                IntStream.range(0, SIZE).mapToObj(i -> "d" + i).toList(),
                IntStream.range(0, SIZE).mapToObj(input).toList());
        return new Reading(sample, "made up", Reading.defaultNames(sample.dimension()), List.of(), groups);
    }

    private static Page page(IntFunction<Measure> input, Covariates covariates, Settings settings, Covariates at) {
        Reading reading = reading(input, List.of());
        Regression model = Context.of(PLUGINS, settings).regress(reading.sample(), covariates);
        return RegressionReport.of("title", reading, covariates, Map.of(), model, model.findings(), at);
    }

    private static List<Plotted> plotted(Page page, String figure, String panel, String series) {
        Findings.Table table = page.figures().getOrDefault(figure, new Findings.Table(List.of(), List.of()));
        return table.rows().stream()
                .map(row -> row.stream().map(Object::toString).toList())
                .map(row ->
                        new Plotted(row.get(0), row.get(1), row.get(2), row.get(3), row.get(4), row.get(5), row.get(6)))
                .filter(row -> row.panel().equals(panel) && row.series().equals(series))
                .toList();
    }

    private static double number(String cell) {
        return Double.parseDouble(cell);
    }

    @Test
    void curvesFollowTheTrendAndTheFarInputIsNamedAtTheEdge() throws IOException {
        Random random = new Random(1);
        Page page = page(
                i -> about(2 * i + 0.1 * random.nextGaussian() + (i == 7 ? 1e6 : 0)),
                Covariates.of("x", X),
                Settings.NONE,
                Covariates.of("x", 3, 500));
        assertThat(plotted(page, "quantiles-x", "90% quantile", "fitted"))
                .hasSizeGreaterThan(20)
                .allSatisfy(row -> assertThat(number(row.y())).isCloseTo(2 * number(row.x()) + 1, within(0.2)));
        assertThat(plotted(page, "quantiles-x", "median", "95% band"))
                .isNotEmpty()
                .allSatisfy(row ->
                        assertThat(number(row.upper()) - number(row.lower())).isBetween(0.01, 0.5));
        assertThat(plotted(page, "quantiles-x", "median", "d7"))
                .singleElement()
                .satisfies(row -> assertThat(number(row.y())).isCloseTo(1e6 + 14, within(1.0)));
        assertThat(plotted(page, "coefficient-x", "", "estimate"))
                .hasSize(19)
                .allSatisfy(row -> assertThat(number(row.y())).isCloseTo(2, within(0.02)));
        assertThat(plotted(page, "coefficient-x", "", "at all levels at once")).hasSize(19);

        assertThat(page.write(OutputFile.at(folder.resolve("page.html")), folder))
                .isEmpty();
        assertThat(Files.readString(folder.resolve("page.html")).replace("&#x3D;", "="))
                .contains(
                        "The data show a change with x",
                        "1 is flagged as far from its prediction: d7.",
                        "One input lies beyond the axes")
                .contains("x=500 lies far outside the data", "tables/flagged.tex", "tables/tests.tex")
                .doesNotContain("NaN");
    }

    @Test
    void inputsAreAdjustedForTheOtherCovariates() {
        List<String> kinds =
                IntStream.range(0, SIZE).mapToObj(i -> i % 3 == 0 ? "a" : "b").toList();
        Page page = page(
                i -> about(2 * i + (i % 3 == 0 ? 0 : 100)),
                Covariates.of("x", X).withLabels("kind", kinds),
                Settings.NONE.with("estimator", "mean"),
                Covariates.none(0));
        // The commonest kind is b, and the median of x is 11.
        assertThat(plotted(page, "quantiles-x", "median", "inputs"))
                .hasSize(SIZE)
                .allSatisfy(row -> assertThat(number(row.y())).isCloseTo(2 * number(row.x()) + 100, within(1e-6)));
        assertThat(plotted(page, "quantiles-kind", "10% quantile", "inputs"))
                .hasSize(SIZE)
                .allSatisfy(row -> assertThat(number(row.x())).isCloseTo(row.y().equals("a") ? 21 : 121, within(1e-6)));
        assertThat(plotted(page, "coefficient-kind", "b", "estimate"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(number(row.y())).isCloseTo(100, within(1e-6)));
    }

    @Test
    void localModelMarksTheBandwidthWithTheLeastLoss() {
        Page page = page(
                i -> about(5 * Math.sin(i / 3.0)),
                Covariates.of("x", X),
                Settings.NONE.with("regressor", "local"),
                Covariates.none(0));
        double least = plotted(page, "bandwidth", "", "candidates").stream()
                .mapToDouble(row -> number(row.y()))
                .min()
                .orElseThrow();
        assertThat(plotted(page, "bandwidth", "", "chosen"))
                .singleElement()
                .satisfies(row -> assertThat(number(row.y())).isCloseTo(least, within(1e-5 * least)));
        assertThat(plotted(page, "quantiles-x", "median", "95% band")).isNotEmpty();
        assertThat(page.figures()).containsKeys("quantiles-x", "predictions-x").doesNotContainKey("coefficient-x");
    }

    @Test
    void predictedImagesStandInTheOrderOfTheCovariate() {
        Page page = page(
                i -> {
                    double[][] image = new double[2][4];
                    image[0][i / 6] = 1;
                    return GridMeasure.fromImage(image);
                },
                Covariates.of("x", X),
                Settings.NONE.with("regressor", "local").with("bandwidth", "1").with("estimator", "mean"),
                Covariates.none(0));
        Findings.Table pixels = page.figures().getOrDefault("predictions-x", new Findings.Table(List.of(), List.of()));
        double[] columns = pixels.column("panel").stream()
                .distinct()
                .mapToDouble(panel -> pixels.rows().stream()
                        .filter(row -> row.get(0).equals(panel))
                        .mapToDouble(row -> (Integer) row.get(2) * (Double) row.get(3))
                        .sum())
                .toArray();
        assertThat(Arrays.stream(columns).mapToLong(Math::round).toArray())
                .hasSize(7)
                .isSorted()
                .startsWith(0)
                .endsWith(3);
    }

    @Test
    void covariateThatStandsForDatesStatesItsUnit() throws IOException {
        Reading reading = reading(i -> about(i + i % 3), List.of());
        Covariates days = Covariates.of("day", X);
        Regression model = Context.of(PLUGINS, Settings.NONE).regress(reading.sample(), days);
        RegressionReport.of(
                        "title",
                        reading,
                        days,
                        Map.of("day", "days since 2024-01-01"),
                        model,
                        model.findings(),
                        Covariates.none(0))
                .write(OutputFile.at(folder.resolve("page.html")), folder);
        assertThat(Files.readString(folder.resolve("page.html")))
                .contains("When day (days since 2024-01-01) grows by 1");
    }

    @Test
    void modelWithoutCovariatesShowsItsCenter() {
        Page page = page(i -> about(i % 5), Covariates.none(SIZE), Settings.NONE, Covariates.none(0));
        assertThat(page.figures()).containsOnlyKeys("intercept", "predictions");
    }

    /** The report of the means of three groups, whose inputs lie at 10 times the group's position in the list. */
    private static Page grouped(String... names) {
        Reading reading = reading(
                i -> about(10 * (i % 3)),
                IntStream.range(0, SIZE).mapToObj(i -> names[i % 3]).toList());
        Context context = Context.of(PLUGINS, Settings.NONE.with("estimator", "mean"));
        List<Fit> fits = reading.byGroup().entrySet().stream()
                .map(group -> Fit.of(context.estimate(group.getValue()), context.estimator(), group.getKey()))
                .toList();
        return FitReport.of("title", reading, fits, new FitReport.Examination(fits.get(0), Map.of(), List.of()), 1);
    }

    private static List<String> trend(String... names) {
        return plotted(grouped(names), "trend", "median", "mean").stream()
                .map(row -> Display.number(number(row.x()), 6) + " " + Display.number(number(row.y()), 6))
                .toList();
    }

    @Test
    void groupsThatAreNumbersOrDatesGetATrendInTheirOrder() {
        assertThat(trend("10", "9", "-1.5")).containsExactly("-1.5 20", "9 10", "10 0");
        assertThat(trend("2024-03-01", "2024-02", "2024-02-02T12:00")).containsExactly("0 10", "1.5 20", "29 0");
        assertThat(trend("1990-01-01", "2000-07-02", "2010-01-01")).containsExactly("1990 0", "2000.5 10", "2010 20");
        assertThat(grouped("1", "2", "c").figures()).doesNotContainKey("trend");
        assertThat(grouped("1", "01", "2").figures()).doesNotContainKey("trend");
    }

    @Test
    void coloursOfOrderedGroupsGrowLighter() {
        Page page = grouped("10", "9", "-1.5");
        List<Color> colours = List.of("-1.5", "9", "10").stream()
                .map(group -> page.looks.of(group + ": mean").colour())
                .toList();
        assertThat(colours.stream()
                        .map(colour -> 2 * colour.getRed() + 7 * colour.getGreen() + colour.getBlue())
                        .toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }
}
