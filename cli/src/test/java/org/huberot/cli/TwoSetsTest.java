package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TwoSetsTest {
    private static Path file(Path folder, String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void twoSetsGiveTheirBlockOfAllPairsAtTheSameAutomaticCutoff(@TempDir Path folder) throws IOException {
        String first = "a,0\na,1\nb,2\nb,5\n";
        String second = "c,1\nc,3\nd,4\nd,4.5\ne,30\ne,31\n";
        JsonNode all = Run.of("transport --json", file(folder, "all.csv", "id,value\n" + first + second))
                .expect(0)
                .json();
        JsonNode block = Run.of(
                        "transport --json",
                        file(folder, "first.csv", "id,value\n" + first),
                        "--to",
                        file(folder, "second.csv", "id,value\n" + second))
                .expect(0)
                .json();
        assertThat(block.get("targetIds").toString()).isEqualTo("[\"c\",\"d\",\"e\"]");
        assertThat(block.get("warnings")).isEqualTo(all.get("warnings"));
        assertThat(block.get("cutoff").asDouble()).isCloseTo(all.get("cutoff").asDouble(), within(1e-12));
        for (int row = 0; row < 2; row++) {
            for (int column = 0; column < 3; column++) {
                assertThat(block.get("costs").get(row).get(column).asDouble())
                        .isCloseTo(all.get("costs").get(row).get(2 + column).asDouble(), within(1e-10));
            }
        }
    }

    @Test
    void coordinatesOfTheSecondSetAreMatchedByName(@TempDir Path folder) throws IOException {
        for (String names : List.of("cd4,cd8", "x,y")) {
            String[] axes = names.split(",", -1);
            Path first = file(folder, "first.csv", "id," + names + "\na,0.5,10.5\na,1.5,10.5\n");
            Path second = file(folder, "second.csv", "id," + axes[1] + "," + axes[0] + "\nb,14.5,3.5\nb,14.5,4.5\n");
            Path out = folder.resolve("out.csv");
            Run.of("transport --distance --id id --value", names, first, "--to", second, "--out", out)
                    .expect(0);
            assertThat(Files.readAllLines(out)).containsExactly("id,b", "a,5.0");
        }
    }

    @Test
    void coordinatesWithOtherNamesAreRefused(@TempDir Path folder) throws IOException {
        Path first = file(folder, "first.csv", "id,cd4,cd8\na,0.5,10.5\na,1.5,10.5\n");
        Path second = file(folder, "second.csv", "id,cd4,cd3\nb,14.5,3.5\nb,14.5,4.5\n");
        assertThat(Run.of("transport --distance --id id --value cd4,cd8", first, "--to", second)
                        .expect(2)
                        .err())
                .contains("cd8", "cd3");
    }

    @Test
    void secondSetThatIsUnclearIsOfferedNoLayoutThatTheFirstWouldRefuse(@TempDir Path folder) throws IOException {
        Path first = file(folder, "first.csv", "id,10,20,30\na,2,3,4\n");
        String rows = ",10,20,30\n2012,2,3,4\n2013,2,3,4\n";
        assertThat(Run.of("transport --cost w1", first, "--to", file(folder, "stray.csv", "y" + rows))
                        .expect(2)
                        .err())
                .contains("column y", "the input's layout and names of columns")
                .doesNotContain("--layout");
        assertThat(Run.of("transport --cost w1 --json", first, "--to", file(folder, "alike.csv", "id" + rows))
                        .expect(0)
                        .json()
                        .get("costs")
                        .toString())
                .isEqualTo("[[0.0,0.0]]");
    }

    @Test
    void secondSetIsNotOverwritten(@TempDir Path folder) throws IOException {
        Path second = file(folder, "second.csv", "id,value\nb,1\nb,2\n");
        assertThat(Run.of("transport", Run.FLIGHTS, "--to", second, "--out", second)
                        .expect(2)
                        .err())
                .contains("also an input");
    }
}
