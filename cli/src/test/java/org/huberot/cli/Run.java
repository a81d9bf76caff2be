package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command line inside the test's JVM. */
record Run(int code, String out, String err) {
    static final String FLIGHTS = "../examples/data/flight-delays.csv";
    static final String MNIST = "../examples/data/mnist-ones-and-zeros.npy";

    /** Each piece is a path, or text that is split at spaces. */
    static Run of(Object... pieces) {
        List<String> args = Arrays.stream(pieces)
                .flatMap(piece -> piece instanceof Path
                        ? Stream.of(piece.toString())
                        : Arrays.stream(piece.toString().split(" ")))
                .toList();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                args,
                new Terminal(
                        new PrintStream(out, true, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8),
                        false));
        return new Run(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    Run expect(int expected) {
        assertThat(code).as(err).isEqualTo(expected);
        return this;
    }

    JsonNode json() throws IOException {
        assertThat(out.lines()).as(err).hasSize(1);
        return new ObjectMapper().readTree(out);
    }
}
