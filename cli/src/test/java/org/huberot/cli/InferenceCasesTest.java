package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Single draws of designs on which a band or a ranking misleads unless the program is careful. */
class InferenceCasesTest {
    private static JsonNode analyze(String name, String file, String options) throws IOException {
        return Run.of("analyze " + name, "src/test/resources/cases/" + file, "--json " + options)
                .expect(0)
                .json();
    }

    private static JsonNode compare(String file, String options) throws IOException {
        JsonNode found = analyze("compare", "compare-" + file + ".csv", "--group-by group " + options);
        assertThat(IntStream.range(0, found.get("lower").size())
                        .anyMatch(k -> found.get("lower").get(k).asDouble() > 0
                                || found.get("upper").get(k).asDouble() < 0))
                .as("the band leaves out zero exactly if the test rejects")
                .isEqualTo(found.get("pValue").asDouble() <= 0.05);
        return found;
    }

    @Test
    void oneLawIsNotRejectedForItsNumbersOfObservations() throws IOException {
        JsonNode found = compare("same-law-unequal-observations", "");
        assertThat(found.get("pValue").asDouble()).isGreaterThan(0.05);
        assertThat(found.get("notes").toString()).contains("20 observations in 'few' and 100 in 'many'", "thinned");
    }

    @Test
    void unequalSpreadsAreAllowedForAndNamed() throws IOException {
        JsonNode found = compare("equal-sizes-unequal-spread", "");
        assertThat(found.get("pValue").asDouble()).isGreaterThan(0.05);
        assertThat(found.get("notes").toString()).contains("the spreads are unequal");
    }

    @Test
    void aSeriesWithoutDatesGetsAWarningWhoseAdviceHoldsTheLevel() throws IOException {
        assertThat(compare("serial-null", "").get("warnings").toString()).contains("--dependence serial");
        assertThat(compare("serial-null", "--dependence serial").get("pValue").asDouble())
                .isGreaterThan(0.05);
    }

    @Test
    void subjectsInTheSameOrderGetAHintWhoseAdviceFindsTheDifference() throws IOException {
        JsonNode unpaired = compare("paired", "");
        assertThat(unpaired.get("pValue").asDouble()).isGreaterThan(0.05);
        assertThat(unpaired.get("notes").toString()).contains("--paired-by order");
        assertThat(compare("paired", "--paired-by order").get("pValue").asDouble())
                .isLessThan(0.003);
    }

    /** The same subjects, in a column of their own whose numbers could be taken for values, and in another order. */
    @Test
    void aColumnPairsTheInputsWhateverTheirOrder(@TempDir Path folder) throws IOException {
        List<String> rows = Files.readAllLines(Path.of("src/test/resources/cases/compare-paired.csv"));
        List<String> labelled = new ArrayList<>(rows.subList(1, rows.size()));
        labelled.replaceAll(row -> row + "," + Integer.parseInt(row.substring(1, 3)) % 15);
        Collections.reverse(labelled.subList(150, 300));
        labelled.add(0, "visit,group,value,subject");
        Path file = Files.write(folder.resolve("visits.csv"), labelled);
        String quick = "--group-by group --levels 0.5 --cutoff 1 --json ";
        JsonNode expected =
                analyze("compare", "compare-paired.csv", "--group-by group --levels 0.5 --cutoff 1 --paired-by order");
        for (String options :
                List.of("--paired-by subject", "--id visit --paired-by subject", "--id subject --paired-by id")) {
            JsonNode found =
                    Run.of("analyze compare", file, quick + options).expect(0).json();
            for (String field : List.of("pValue", "blocks", "lower", "upper")) {
                assertThat(found.get(field)).as(options + ": " + field).isEqualTo(expected.get(field));
            }
        }
        assertThat(Run.of("analyze compare", file, quick + "--id subject")
                        .expect(0)
                        .json()
                        .get("notes")
                        .toString())
                .contains("ids recur", "--paired-by id");
        Run.of("analyze compare", file, quick + "--paired-by visit").expect(2);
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
