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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandardizeTest {
    @TempDir
    Path folder;

    /** Ten towns with like incomes. The last has heights that are 2 m too great. */
    private Path towns() throws IOException {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>(List.of("town,income,height"));
        for (int row = 0; row < 200; row++) {
            rows.add("t" + row / 20 + "," + (40_000 + 9000 * random.nextGaussian()) + ","
                    + (1.7 + 0.1 * random.nextGaussian() + (row >= 180 ? 2 : 0)));
        }
        return Files.write(folder.resolve("towns.csv"), rows);
    }

    @Test
    void warningNamesTheColumnsAndItsAdviceFindsTheOddTown() throws IOException {
        Object[] input = {towns(), "--id town --value income,height --json"};
        Run plain = Run.of("analyze outliers", input[0], input[1]).expect(0);
        assertThat(plain.err()).contains("'income' spreads over 20 times as far as 'height'", "--standardize");
        assertThat(plain.json().get("flagged")).noneMatch(JsonNode::asBoolean);
        assertThat(Run.of("analyze outliers", input[0], input[1], "--scores-only")
                        .expect(0)
                        .err())
                .containsOnlyOnce("the inputs that stand far out along that one");

        Path report = folder.resolve("report.html");
        Run advised =
                Run.of("analyze outliers", input[0], input[1], "--standardize").expect(0);
        assertThat(advised.err()).doesNotContain("--standardize");
        JsonNode found = advised.json();
        assertThat(found.at("/ids/0").asText()).isEqualTo("t9");
        assertThat(found.at("/flagged/0").asBoolean()).isTrue();
        assertThat(found.at("/distance/0").asDouble()).isCloseTo(20, within(5.0));
        assertThat(found.at("/where/0").asText()).matches("\\[\\S+e\\+04, \\S+e\\+04] x \\[3\\.\\d+, [34]\\.\\d+]");

        Run.of("fit", input[0], input[1], "--standardize --report", report).expect(0);
        assertThat(Files.readString(report)).contains("in units of its robust spread");
        assertThat(Run.of("analyze breakdown", input[0], input[1], "--standardize")
                        .expect(2)
                        .err())
                .contains("but not the analysis breakdown");
    }

    @Test
    void estimatorOfAStudyCanStandardise() throws IOException {
        JsonNode fit = Run.of("fit", towns(), "--id town --value income,height --standardize --json")
                .expect(0)
                .json();
        Path config = Files.writeString(folder.resolve("study.yaml"), """
                version: 1
                data: {path: towns.csv, id: town, value: "income,height"}
                estimators: [{name: huber, standardize: true}]
                metrics: [objective]
                """);
        JsonNode study = Run.of("run", config, "--no-report --json --out", folder.resolve("run"))
                .expect(0)
                .json();
        assertThat(study.findValues("mean"))
                .anyMatch(mean ->
                        Math.abs(mean.asDouble() / fit.at("/fits/0/objective").asDouble() - 1) < 1e-9);
    }
}
