package org.huberot.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Base64;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.experiments.Json;

/** Numbers in messages: the little-endian bytes of doubles in Base64, which keeps every bit. */
final class Packed {
    private Packed() {}

    static double[] read(JsonNode node) {
        DoubleBuffer buffer = ByteBuffer.wrap(Base64.getDecoder().decode(node.asText()))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer();
        double[] numbers = new double[buffer.remaining()];
        buffer.get(numbers);
        return numbers;
    }

    static Json.Literal of(double[] numbers) {
        return joined(new double[][] {numbers});
    }

    /** A text of JSON. It is written as it is, since no letter of Base64 needs an escape. */
    static Json.Literal joined(double[][] rows) {
        long count = Arrays.stream(rows).mapToLong(row -> row.length).sum();
        ByteBuffer bytes =
                ByteBuffer.allocate(Math.toIntExact(Double.BYTES * count)).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(rows).forEach(bytes.asDoubleBuffer()::put);
        return new Json.Literal('"' + Base64.getEncoder().encodeToString(bytes.array()) + '"');
    }

    /** The masses of a center, with its grid or its points. */
    static Json of(Measure center) {
        Json json = new Json()
                .put("masses", of(center.masses()))
                .put("onLine", center.isOnLine())
                .put("dimension", center.dimension());
        center.space().period().ifPresent(turn -> json.put("period", turn));
        if (!center.space().labels().isEmpty()) {
            json.put("labels", center.space().labels());
        }
        if (center instanceof GridMeasure cells) {
            return json.put("shape", Arrays.stream(cells.grid().shape()).boxed().toList())
                    .put("spacing", of(cells.grid().spacings()));
        }
        double[] points = new double[center.size() * center.dimension()];
        Arrays.setAll(points, k -> center.coordinate(k / center.dimension(), k % center.dimension()));
        return json.put("points", of(points));
    }
}
