package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Single draws of designs on which a band or a ranking misleads unless the program is careful. */
class InferenceCasesTest {
    private static JsonNode analyze(String name, String file, String options) throws IOException {
        return Run.of("analyze " + name, "src/test/resources/cases/" + file, "--json " + options)
                .expect(0)
                .json();
    }

    @Test
    void thirtyInputsCannotBoundTheirTopTwentieth() throws IOException {
        JsonNode bands = analyze("bands", "bands-quantile-cost.csv", "--cost quantile --asymmetry 0.95");
        assertThat(bands.get("trusted")).hasSize(19).noneMatch(JsonNode::asBoolean);
        assertThat(bands.get("warnings").toString()).contains("too few inputs lie beyond the center");
    }

    @Test
    void aBandBelowZeroForPositiveDataIsNoted() throws IOException {
        JsonNode bands = analyze("bands", "band-below-zero.csv", "--levels 0.25,0.5");
        assertThat(bands.at("/simultaneousLower/0").asDouble()).isNegative();
        assertThat(bands.get("notes").toString()).contains("below zero");
        assertThat(analyze("bands", "outliers-clean.csv", "--levels 0.5 --cutoff 1")
                        .get("notes")
                        .toString())
                .doesNotContain("below zero");
    }
}
