package org.huberot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.huberot.api.Findings;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.experiments.Scene;
import org.huberot.experiments.config.ReportOptions;
import org.huberot.io.OutputFile;
import org.huberot.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CloudReportTest {
    @TempDir
    Path folder;

    /** Five normal clouds, whose points are changed by a function of the input's number. The first input serves as the center. */
    private static Scene scene(int points, int dimension, BiConsumer<Integer, double[]> change) {
        Random random = new Random(1);
        Sample sample = Sample.of(IntStream.range(0, 5)
                .mapToObj(input -> {
                    double[][] cloud = new double[points][dimension];
                    for (double[] point : cloud) {
                        Arrays.setAll(point, axis -> random.nextGaussian());
                        change.accept(input, point);
                    }
                    return PointCloud.fromSamples(cloud);
                })
                .toList());
        return new Scene(
                sample,
                5,
                Reading.defaultNames(dimension),
                List.of(),
                List.of(Scene.Center.plain("c", sample.measure(0))));
    }

    private static List<List<Integer>> pairs(Scene scene, int most) {
        return CoordinatePairs.of(scene, new TypicalInput(scene.sample()), most).stream()
                .map(pair -> List.of(pair.across(), pair.up()))
                .toList();
    }

    private String draw(Scene scene) throws IOException {
        Page page = new Page("", new Naming(ReportOptions.NONE), new Looks(scene.centers()));
        SceneFigures.addAll(page, scene);
        assertThat(page.write(OutputFile.at(folder.resolve("page.html")), folder))
                .isEmpty();
        return Files.readString(folder.resolve("page.html")).replace("&#39;", "'");
    }

    @Test
    void tableHasTheMomentsAndQuantilesOfEachCoordinateByName() {
        Measure center = PointCloud.fromMasses(new double[][] {{0, 5e300}, {4, 1e300}}, new double[] {1, 4});
        Findings.Table table = ShapeTables.of(List.of(Scene.Center.plain("c", center)), List.of("a", "b"))
                .orElseThrow();
        assertThat(table.column("coordinate")).containsExactly("a", "b");
        assertThat(table.numbers("mean")[0]).isCloseTo(3.2, within(1e-12));
        assertThat(table.numbers("sd")[0]).isCloseTo(1.6, within(1e-12));
        assertThat(table.numbers("sd")[1]).isCloseTo(1.6e300, within(1e288));
        assertThat(table.numbers("5%")).containsExactly(0, 1e300);
        assertThat(table.numbers("75%")).containsExactly(4, 1e300);
        assertThat(table.numbers("95%")).containsExactly(4, 5e300);
    }

    @Test
    void pairsShowTheOddInputThenClustersThenACorrelationWhateverTheUnits() {
        Scene scene = scene(600, 12, (input, point) -> {
            point[3] += input == 4 ? 5 : 0;
            point[10] *= input == 2 ? 4e-6 : 1e-6;
            point[5] += 3 * Math.signum(point[5]);
            point[8] = 1e6 * (point[8] + 3 * Math.signum(point[8]));
            point[7] += point[1];
            point[0] = 2;
        });
        assertThat(pairs(scene, 3)).containsExactly(List.of(3, 10), List.of(5, 8), List.of(1, 7));
    }

    @Test
    void rowsAreRoundedByTheirOwnSpread() {
        assertThat(Rounding.within(10000.12341, 0.0123)).isEqualTo("10000.1234");
        assertThat(Rounding.within(-0.000657, 3.17)).isEqualTo("0.00");
        assertThat(Rounding.within(2.5e300, 1.6e300)).isEqualTo("2.50e300");
    }

    @Test
    void fewCoordinatesAreShownInAllPairs() {
        assertThat(pairs(scene(5, 3, (input, point) -> {}), 6))
                .containsExactly(List.of(0, 1), List.of(0, 2), List.of(1, 2));
    }

    @Test
    void thinningFollowsTheMassAndNotTheOrderOfTheRows() {
        double[][] points = IntStream.range(0, 40_000)
                .mapToObj(k -> new double[] {k % 4, k})
                .toArray(double[][]::new);
        double[] masses = Arrays.stream(points).mapToDouble(point -> point[0]).toArray();
        double[] kinds = Dots.column(Dots.of(PointCloud.fromMasses(points, masses), 1000), 0);
        for (int kind = 0; kind < 4; kind++) {
            double wanted = kind;
            assertThat(Arrays.stream(kinds).filter(each -> each == wanted).count() / 1000.0)
                    .isCloseTo(kind / 6.0, within(0.05));
        }
    }

    @Test
    void largeCloudsGiveASmallPageThatSaysWhatItLeavesOut() throws IOException {
        String page = draw(scene(5000, 30, (input, point) -> point[29] += input == 4 ? 1e9 : 0));
        assertThat(page)
                .hasSizeLessThan(1_500_000)
                .contains("6 of the 435 pairs", "of the inputs' 25000 points", "off the scale: 1 in all", ">x30<");
    }

    @Test
    void spreadsAreInUnitsOfTheMedianInput() throws IOException {
        double[] signs = {1};
        String page = draw(scene(2, 2, (input, point) -> {
            signs[0] = -signs[0];
            point[0] = signs[0] * (input + 1);
            point[1] = 7;
        }));
        assertThat(page).doesNotContain("thinned", "NaN");
        assertThat(folder.resolve("figures/spreads.csv")).content().contains(",c,,0.3333333333333333,x,");
    }
}
