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

    @Test
    void aMovedSkewedSampleIsFirstAndAloneFlagged() throws IOException {
        JsonNode outliers = analyze("outliers", "outliers-shifted-s00.csv", "");
        assertThat(outliers.at("/ids/0").asText()).isEqualTo("s00");
        assertThat(outliers.at("/flagged/0").asBoolean()).isTrue();
        assertThat(outliers.get("flagged")).filteredOn(JsonNode::asBoolean).hasSize(1);
        assertThat(analyze("outliers", "outliers-shifted-s00.csv", "--rank-by distance")
                        .at("/ids/10")
                        .asText())
                .isEqualTo("s00");
    }

    @Test
    void cleanSamplesHaveNoFlagAndFewLowerWeights() throws IOException {
        JsonNode outliers = analyze("outliers", "outliers-clean.csv", "");
        assertThat(outliers.get("flagged")).hasSize(20).noneMatch(JsonNode::asBoolean);
        assertThat(outliers.get("outsideWeight"))
                .filteredOn(weight -> weight.asDouble() < 1)
                .hasSize(4);
    }
}
