package org.huberot.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds {@code settings()} of the results of the Java API to each release. */
class ReleasedSettingsTest {
    static Stream<Arguments> calls() {
        return Release.each(release -> release.lines("library-calls.txt"));
    }

    @ParameterizedTest
    @MethodSource("calls")
    void everyKeyIsStillThereWithItsValue(Release release, String line) throws IOException {
        Path inputs = Release.ROOT.resolve("inputs");
        String result = LibraryCall.result(line, inputs).toString().replace(inputs + "/", "");
        release.assertKept("library/" + line.split(" ", 2)[0] + ".json", new ObjectMapper().readTree(result));
    }
}
