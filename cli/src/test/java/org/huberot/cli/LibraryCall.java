package org.huberot.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.huberot.HuberOt;
import org.huberot.api.Barycenter;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.io.SampleReader;

/**
 * What a Java result says of itself, for a line {@code NAME fit|transport FILE SETTING=VALUE...}.
 *
 * <p>{@code .ci/make-release-fixtures} runs this file against the jars of a release, so it uses only their public API.
 */
final class LibraryCall {
    private static final ObjectMapper JSON = new ObjectMapper();

    private LibraryCall() {}

    /** Takes a file of such lines, and the folder in which to write NAME.json for each. */
    public static void main(String[] arguments) throws IOException {
        for (String line : Files.readAllLines(Path.of(arguments[0]))) {
            Files.writeString(Path.of(arguments[1], line.split(" ", 2)[0] + ".json"), result(line, Path.of("")) + "\n");
        }
    }

    static ObjectNode result(String line, Path folder) {
        String[] words = line.split(" ", -1);
        HuberOt method = HuberOt.huber();
        Settings reading = Settings.NONE;
        for (String setting : Arrays.copyOfRange(words, 3, words.length)) {
            String[] pair = setting.split("=", 2);
            if (pair[0].equals("array")) {
                reading = reading.with(pair[0], pair[1]);
            } else {
                method = method.with(
                        pair[0],
                        pair[1].endsWith(".csv") ? folder.resolve(pair[1]).toString() : pair[1]);
            }
        }
        Sample sample =
                SampleReader.read(List.of(folder.resolve(words[2])), reading).sample();
        return words[1].equals("fit")
                ? json(method.fit(sample))
                : json(method.transport(sample.measure(0), sample.measure(1)));
    }

    private static ObjectNode json(Barycenter fit) {
        ObjectNode json = json(fit.settings()).put("objective", fit.objective()).put("converged", fit.converged());
        fit.cutoffChoice().ifPresent(choice -> json.set("cutoffChoice", json(choice.settings())));
        return json;
    }

    private static ObjectNode json(Transport transport) {
        return json(transport.settings()).put("cost", transport.cost()).put("approximate", transport.isApproximate());
    }

    private static ObjectNode json(Settings settings) {
        return JSON.createObjectNode().set("settings", JSON.valueToTree(settings.asText()));
    }
}
