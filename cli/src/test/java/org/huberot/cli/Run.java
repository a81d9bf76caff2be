package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command line inside the test's JVM. */
record Run(int code, String out, String err) {
    static final String FLIGHTS = "../examples/data/flight-delays.csv";
    static final String MNIST = "../examples/data/mnist-ones-and-zeros.npy";

    static final String READING = "src/test/resources/reading";

    /** An argument that is not split. */
    record Word(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    /** Each piece is a path, a word, or text that is split at spaces. */
    static Run of(Object... pieces) {
        List<String> args = Arrays.stream(pieces)
                .flatMap(piece -> piece instanceof Path || piece instanceof Word
                        ? Stream.of(piece.toString())
                        : Arrays.stream(piece.toString().split(" ")).filter(word -> !word.isEmpty()))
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

    /** The first quantile if levels were asked for, the heaviest point on a circle, and otherwise the mean of the first center in a file. */
    static double typical(Path center, JsonNode json) throws IOException {
        JsonNode fit = json.at("/fits/0");
        List<double[]> atoms = Files.readAllLines(center).stream()
                .skip(1)
                .filter(line -> line.startsWith(fit.path("group").asText()))
                .map(line -> line.split(",", -1))
                .map(cells -> new double[] {
                    Double.parseDouble(cells[cells.length - 2]), Double.parseDouble(cells[cells.length - 1])
                })
                .toList();
        if (fit.has("levels")) {
            return atoms.get(0)[1];
        }
        return fit.path("settings").has("period")
                ? Collections.max(atoms, Comparator.comparingDouble(atom -> atom[1]))[0]
                : atoms.stream().mapToDouble(atom -> atom[0] * atom[1]).sum();
    }
}
