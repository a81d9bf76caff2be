package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the example configs and the example plugin of each release. */
class ReleasedExamplesTest {
    /** What an example needs, or what makes it small. Each also has only one replicate. */
    private static final Map<String, String> OPTIONS = Map.of(
            "mnist.yaml", " --set data.resize=10",
            "sharp.yaml", " --set data.resize=10",
            "star-spiral.yaml", " --set data.side=10",
            "score-bias.yaml", " --set data.cells=40",
            "point-clouds.yaml", " --set data.points=6",
            "inside-vs-outside-2d.yaml", " --set data.points=5 --set splits.train.size=7",
            "flight-times.yaml", " --set data.mesh=24",
            "plugin.yaml", " --plugins plugin.jar");

    @TempDir
    Path folder;

    static Stream<Arguments> examples() {
        return Release.each(release -> Release.list(release.file("examples")));
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("examples")
    void exampleStillRuns(Release release, String example) throws IOException {
        release.setUp(folder);
        Release.copy(release.file("examples"), folder);
        Path data = Release.copy(Path.of("../examples/data"), folder.resolve("data"));
        Files.write(data.resolve("london_underground.csv"), stations());
        Run run = Release.run(
                folder, "run " + example + " --set replicates=1 --out fresh" + OPTIONS.getOrDefault(example, ""));
        assertThat(run.expect(0).out()).contains("all converged");
    }

    /** A table in the form of the London data, which are not in the repository. */
    private static List<String> stations() {
        IntFunction<String> clock = quarter -> String.format("%02d%02d", (2 + quarter / 4) % 24, quarter % 4 * 15);
        List<String> rows = new ArrayList<>(List.of("Station;"
                + IntStream.range(0, 96)
                        .mapToObj(k -> clock.apply(k) + "-" + clock.apply(k + 1))
                        .collect(Collectors.joining(";"))));
        for (int station = 0; station < 40; station++) {
            int peak = (station < 35 ? 20 : 60) + station % 7;
            rows.add("s" + station + ";"
                    + IntStream.range(0, 96)
                            .mapToObj(k -> String.valueOf(Math.max(0, 4 - Math.abs(k - peak))))
                            .collect(Collectors.joining(";")));
        }
        return rows;
    }

    static Stream<Arguments> analyses() {
        return Release.each(release -> List.of(
                "influence --contaminant far.csv",
                "influence",
                "efficiency --replicates 10",
                "influence --estimator outside-huber",
                "bands"));
    }

    @ParameterizedTest
    @MethodSource("analyses")
    void solverPluginGetsTheClosedFormsOfTheBuiltInOne(Release release, String analysis) throws IOException {
        release.setUp(folder);
        String line = "analyze " + analysis.replaceFirst("^\\w+", "$0 line.csv")
                + " --plugins plugin.jar --cutoff 0.9 --levels 0.1,0.6 --json --solver ";
        JsonNode builtIn = Release.run(folder, line + "quantile").expect(0).json();
        JsonNode plugged = Release.run(folder, line + "bisection").expect(0).json();
        assertThat(builtIn.toString()).doesNotContain("null");
        assertThat(Losses.between(builtIn, plugged, ""))
                .singleElement()
                .asString()
                .contains("solver", "bisection");
    }

    /** The plugin of 2cee555 cannot declare that it is exact, so it is judged by its results. */
    @ParameterizedTest
    @ValueSource(strings = {"sinkhorn", "lp", "bisection --steps 4 --tolerance 10"})
    void solverThatIsNotExactOnTheLineGetsNoClosedForm(String solver) throws IOException {
        new Release("2cee555").setUp(folder);
        String line = "analyze influence line.csv --select 0-3 --contaminant far.csv --plugins plugin.jar --cutoff 0.9";
        JsonNode json = Release.run(folder, line + " --json --solver " + solver).json();
        assertThat(json.get("method").asText()).isEqualTo("refitting");
    }
}
