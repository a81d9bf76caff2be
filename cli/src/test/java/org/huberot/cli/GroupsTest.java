package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Groups, composite ids and filters on the command line. */
class GroupsTest {
    @TempDir
    Path folder;

    /** Each month of a city is the same four days, moved by the city's own amount. */
    private Path weather() throws IOException {
        StringBuilder table = new StringBuilder("city,date,quality,temperature\n");
        for (int day = 0; day < 48; day++) {
            int month = day % 24 / 4;
            table.append(day < 24 ? "Oslo" : "Rome")
                    .append(",2024-0")
                    .append(1 + month)
                    .append("-0")
                    .append(1 + day % 4)
                    .append(",good,")
                    .append((day < 24 ? 0 : 10) + month + day % 4)
                    .append("\n");
        }
        return Files.writeString(folder.resolve("weather.csv"), table + "Rome,2024-01-09,bad,999\n");
    }

    @Test
    void oneCommandGivesACenterForEachCity() throws IOException {
        Path out = folder.resolve("centers.csv");
        JsonNode json = Run.of(
                        "fit",
                        weather(),
                        "--group-by city --id date:month --where quality=good --where city=Oslo,Rome --estimator mean --json --out",
                        out,
                        "--report",
                        folder.resolve("r.html"))
                .expect(0)
                .json();
        assertThat(json.get("fits").findValuesAsText("group")).containsExactly("Oslo", "Rome");
        assertThat(json.get("groups")).hasSize(12);
        assertThat(Files.readAllLines(out).stream().map(line -> line.replaceFirst("(\\.5)0+\\d,", "$1,")))
                .containsExactly(
                        "group,value,mass",
                        "Oslo,2.5,0.25",
                        "Oslo,3.5,0.25",
                        "Oslo,4.5,0.25",
                        "Oslo,5.5,0.25",
                        "Rome,12.5,0.25",
                        "Rome,13.5,0.25",
                        "Rome,14.5,0.25",
                        "Rome,15.5,0.25");
    }

    @Test
    void anAnalysisRunsOnEachGroup() throws IOException {
        Path out = folder.resolve("outliers.csv");
        JsonNode groups = Run.of("analyze outliers", weather(), "--group-by city --id date:month --json --out", out)
                .expect(0)
                .json()
                .get("groups");
        assertThat(groups.get(1).get("ids").get(0).asText()).isEqualTo("2024-01");
        assertThat(Files.readAllLines(out)).hasSize(13).first().asString().startsWith("group,ids,score");
    }

    @Test
    void aRepeatedIdAddsAColumn() throws IOException {
        assertThat(Run.of("fit", weather(), "--id city --id date:month --json")
                        .expect(0)
                        .json()
                        .get("ids"))
                .hasSize(12);
    }

    @Test
    void spreadBinsGiveTheCutoffOfTheUnbinnedData() throws IOException {
        String bins = "src/test/resources/cases/ten-year-bins.csv";
        assertThat(Run.of("fit", bins, "--within-bins uniform --json")
                        .expect(0)
                        .json()
                        .at("/fits/0/cutoff")
                        .asDouble())
                .isCloseTo(2.37, within(0.03));
        assertThat(Run.of("fit", bins).expect(0).err()).contains("--within-bins uniform");
    }
}
