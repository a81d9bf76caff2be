package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows that the comparison with a release fails when it should, and only then. */
class ReleaseGuardTest {
    private static JsonNode object(String fields) throws IOException {
        return new ObjectMapper().readTree("{" + fields.replace('`', '"') + "}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `gap`: 1                      | `gap`: 1.0000001, `new`: 2         | 0
            `gap`: 1                      | `gap`: 1.00001                     | 1
            `gap`: null                   | `new`: null                        | 1
            `gap`: 1                      | `gap`: `1`                         | 1
            `blur`: `0.25`                | `blur`: `0.2500000001`             | 0
            `blur`: `0.25`                | `blur`: `0.26`                     | 1
            `kernel`: `offset-vector`     | `kernel`: `offset-scalar`          | 0
            `kernel`: `offset-vector`     | `kernel`: `matrix`                 | 1
            `seconds`: 1                  | `seconds`: 2                       | 0
            `seconds`: 1                  | `seconds`: null                    | 1
            `notes`: [`a`]                | `notes`: [`b`, `c`]                | 0
            `notes`: [`a`]                | `notes`: []                        | 1
            `input`: `3 clouds`           | `input`: `3 sets of points`        | 0
            `input`: `3 clouds`           | `input`: `4 clouds`                | 1
            `enum`: [`a`, `b`]            | `enum`: [`c`, `b`, `a`]            | 0
            `enum`: [`a`, `b`]            | `enum`: [`c`, `b`]                 | 1
            `fits`: [{`a`: 1}, {`a`: 2}]  | `fits`: [{`a`: 2}, {`a`: 1}]       | 2
            `weights`: [1]                | `weights`: [1, 0]                  | 1
            """)
    void onlyWhatAUserWouldMissIsALoss(String released, String now, int losses) throws IOException {
        assertThat(Losses.between(object(released), object(now), "")).hasSize(losses);
    }

    @Test
    void correctedValueIsRequiredInPlaceOfTheReleasedOne() throws IOException {
        JsonNode released = object("`cost`: `huber`, `solver`: `lp`, `gap`: 1");
        JsonNode corrected = Corrections.applied(
                List.of(
                        new Corrections.Value("/cost", "null", "unused"),
                        new Corrections.Value("/solver", Corrections.ABSENT, "unused"),
                        new Corrections.Value("/gap", Corrections.ANY, "wrong")),
                released,
                "");
        assertThat(Losses.between(corrected, object("`cost`: null, `gap`: 2"), ""))
                .isEmpty();
        assertThat(Losses.between(corrected, object("`cost`: `huber`, `solver`: `lp`"), ""))
                .hasSize(3);
    }

    @Test
    void everyCorrectionChangesSomethingThatWasRecorded() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(Release.ROOT)) {
            files = all.filter(file -> file.toString().matches(".*\\.(json|csv)"))
                    .filter(file -> !file.getParent().endsWith("inputs"))
                    .toList();
        }
        for (Corrections.Value value : Corrections.VALUES) {
            assertThat(files).as(value.toString()).anySatisfy(file -> {
                JsonNode released = Release.read(file);
                String place = Release.ROOT.relativize(file).toString().replace('\\', '/');
                assertThat(Corrections.applied(List.of(value), released, place).equals(released))
                        .isFalse();
            });
        }
    }
}
