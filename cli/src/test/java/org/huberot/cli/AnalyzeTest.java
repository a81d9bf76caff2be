package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            bands --levels 0.25,0.5 --confidence 0.9 ~ levels estimate standardError lower upper
            efficiency --replicates 20 ~ levels variance efficiency standardError
            breakdown ~ replaced breakdownPoint
            outliers ~ ids score flagged distance outsideWeight clippedShare where
            certificate ~ lower upper gap
            """)
    void eachAnalysisRunsOnTheFlightDelays(String analysis, String fields) throws IOException {
        assertThat(Run.of("analyze", analysis, Run.FLIGHTS, "--json")
                        .expect(0)
                        .json()
                        .fieldNames())
                .toIterable()
                .contains(fields.split(" "));
        assertThat(Run.of("analyze", analysis, Run.FLIGHTS).expect(0).out())
                .contains("Read 90 distributions", "cutoff: 4.9852");
    }

    @Test
    void centerWrittenByFitCanBeCertified(@TempDir Path folder) throws IOException {
        Path center = folder.resolve("center.npy");
        String problem = Run.MNIST + " --resize 7 --select 0,1,8 --cutoff 0.2 --solver lp";
        Run.of("fit", problem, "--out", center).expect(0);
        assertThat(Run.of("analyze certificate", problem, "--json --center", center)
                        .expect(0)
                        .json()
                        .get("gap")
                        .asDouble())
                .isLessThan(1e-10);
        assertThat(Run.of("analyze certificate", Run.FLIGHTS, "--center", Run.MNIST)
                        .expect(2)
                        .err())
                .contains("but the input's are on the line");
    }

    @Test
    void farContaminantHasTheBoundAsItsInfluence(@TempDir Path folder) throws IOException {
        Path contaminant = Files.writeString(folder.resolve("storm.csv"), "delay\n900\n950\n");
        JsonNode json = Run.of("analyze influence", Run.FLIGHTS, "--levels 0.1,0.9 --json --contaminant", contaminant)
                .expect(0)
                .json();
        assertThat(json.get("levels").toString()).isEqualTo("[0.1,0.9]");
        assertThat(json.get("influence")).isEqualTo(json.get("bound"));
        assertThat(Run.of("analyze influence", Run.FLIGHTS, "--estimator median --levels 0.5 --json")
                        .expect(0)
                        .json()
                        .at("/influence/0")
                        .isNull())
                .isTrue();
    }
}
