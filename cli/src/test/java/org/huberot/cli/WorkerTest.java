package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerTest {
    /** The end of a request, with its numbers. */
    private static final String THREE = """
            "data":{"kind":"samples","count":3,"table":true,"shapes":[[1]]},"numbers":3}
            """ + bytes(1, 1, 90);

    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

    /** One character for each byte. */
    private static String bytes(double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return new String(bytes.array(), StandardCharsets.ISO_8859_1);
    }

    private void serve(String... requests) throws Exception {
        PrintStream out = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8) {
            @Override
            public void writeBytes(byte[] message) {
                lines.add(new String(message, StandardCharsets.US_ASCII).strip());
            }
        };
        new Worker(new Channel(out))
                .serve(new ByteArrayInputStream(String.join("\n", requests).getBytes(StandardCharsets.ISO_8859_1)));
        assertThat(reply().get("protocol").asInt()).isEqualTo(Worker.PROTOCOL);
    }

    private JsonNode reply() throws Exception {
        String line = lines.take();
        assertThat(line).startsWith(Channel.MARK);
        JsonNode message = new ObjectMapper().readTree(line.substring(Channel.MARK.length()));
        return message.has("task") ? reply() : message;
    }

    @Test
    void badLineAndBadOptionAreAnsweredAndTheNextRequestStillRuns() throws Exception {
        serve(
                "not json",
                "{\"id\":1,\"command\":\"fit\",\"options\":{\"max-iterations\":[\"0\"]}," + THREE,
                "{\"id\":2,\"command\":\"fit\",\"options\":{\"cutoff\":[\"1\"]}," + THREE);
        assertThat(reply().get("error").asText()).contains("not JSON");
        assertThat(reply().get("error").asText()).startsWith("max_iterations must be");
        JsonNode reply = reply();
        assertThat(reply.get("id").asInt()).isEqualTo(2);
        assertThat(Packed.read(reply.at("/result/fits/0/center/points"))).containsExactly(1.5);
    }

    @Test
    void flagOfARequestLeavesOutTheReportOnlyIfItIsTrue(@TempDir Path folder) throws Exception {
        String request = """
                {"id":1,"command":"run","folder":%s,"options":{"out":["%s"],"no-report":["%2$s"]},\
                "config":"{version: 1, data: {generator: gaussian}, splits: {train: {size: 2}}, estimators: [mean]}"}""";
        String caller = new ObjectMapper()
                .writer()
                .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                .writeValueAsString(folder.toString());
        serve(request.formatted(caller, true), request.formatted(caller, false));
        assertThat(reply().at("/result/tasks").asInt()).isOne();
        assertThat(reply().at("/result/tasks").asInt()).isOne();
        assertThat(folder.resolve("true/results.csv")).hasSameBinaryContentAs(folder.resolve("false/results.csv"));
        assertThat(folder.resolve("true/report.html")).doesNotExist();
        assertThat(folder.resolve("false/report.html")).exists();
    }

    @Test
    void numbersBeyondWhatTheHeapKeepsArriveWholeAndTheNextRequestFollowsThem() throws Exception {
        int each = 200_001;
        double[] values = new double[2 * each];
        // The bytes of these hold line feeds.
        Arrays.setAll(values, k -> k < each ? 3.25 + k % 2 : 5.25 + k % 2);
        serve("""
                {"id":1,"command":"fit","options":{"estimator":["mean"]},\
                "data":{"kind":"samples","count":2,"table":true,"shapes":[[%d]]},"numbers":%d}
                """.formatted(each, values.length) + bytes(values), "{\"id\":2,\"command\":\"fit\"," + THREE);
        JsonNode center = reply().at("/result/fits/0/center");
        assertThat(Packed.read(center.get("points"))).containsExactly(4.25, 4.75, 5.25);
        assertThat(Packed.read(center.get("masses"))[1]).isCloseTo(1.0 / each, within(1e-12));
        assertThat(reply().get("id").asInt()).isEqualTo(2);
    }

    @Test
    void cancellationEndsItsOwnRequestAlone() throws Exception {
        serve(
                "{\"id\":1,\"command\":\"cancel\"}",
                "{\"id\":1,\"command\":\"analyze\",\"subject\":\"bands\"," + THREE,
                "{\"id\":2,\"command\":\"fit\"," + THREE);
        assertThat(reply().get("kind").asText()).isEqualTo("cancelled");
        assertThat(reply().at("/result/fits/0/converged").asBoolean()).isTrue();
    }
}
