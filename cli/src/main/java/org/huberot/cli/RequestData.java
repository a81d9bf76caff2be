package org.huberot.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.api.Settings;
import org.huberot.experiments.design.Hashes;
import org.huberot.io.Dataset;
import org.huberot.io.ReadOptions;

/** The distributions in a request. Its kind says what their numbers are, so nothing about them is guessed. */
final class RequestData {
    private RequestData() {}

    static Invocation.Data read(String name, JsonNode node) {
        Dataset data = new Dataset(name);
        String kind = node.path("kind").asText();
        Settings implied =
                switch (kind) {
                    case "frame" -> frame(data, node);
                    case "histograms" -> histograms(data, node);
                    case "samples", "clouds", "images" -> arrays(data, node, kind);
                    default ->
                        throw Names.unknown(
                                "kind of data", kind, List.of("samples", "histograms", "clouds", "images", "frame"));
                };
        return new Invocation.Data(data, implied, () -> "sha256-" + Hashes.of(node.toString()));
    }

    private static Settings frame(Dataset data, JsonNode node) {
        for (JsonNode column : node.path("columns")) {
            if (column.has("numbers")) {
                data.addColumn(column.path("name").asText(), Packed.read(column.path("numbers")));
            } else {
                data.addColumn(column.path("name").asText(), Request.texts(column.path("texts")));
            }
        }
        return Settings.NONE;
    }

    private static Settings arrays(Dataset data, JsonNode node, String kind) {
        List<JsonNode> shapes = node.path("shapes").valueStream().toList();
        List<String> ids = labels(node, "ids", shapes.size());
        List<String> groups = labels(node, "groups", shapes.size());
        double[] values = Packed.read(node.path("values"));
        double[] masses = Packed.read(node.path("masses"));
        int value = 0;
        int mass = 0;
        for (int k = 0; k < shapes.size(); k++) {
            int[] shape = shapes.get(k).valueStream().mapToInt(JsonNode::asInt).toArray();
            int size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
            int rows = masses.length == 0 ? 0 : shape[0];
            data.addArray(
                    ids.get(k),
                    groups.get(k),
                    shape,
                    Arrays.copyOfRange(values, value, Math.min(values.length, value + size)),
                    Arrays.copyOfRange(masses, mass, Math.min(masses.length, mass + rows)),
                    node.path("white").asDouble());
            value += size;
            mass += rows;
        }
        return kind.equals("images")
                ? Settings.NONE
                : Settings.NONE.with(ReadOptions.LAYOUT, ReadOptions.Layout.SAMPLES);
    }

    /** A wide table, so that labels of bins mean what they do in a file. */
    private static Settings histograms(Dataset data, JsonNode node) {
        int count = node.path("shapes").size();
        double[] values = Packed.read(node.path("values"));
        int width = count == 0 ? 0 : values.length / count;
        if (width == 0) {
            throw new InvalidInputException("histograms: there is no histogram with a bin");
        }
        List<String> bins = bins(node.path("bins"), width);
        data.addColumn("(id)", labels(node, "ids", count));
        if (node.has("groups")) {
            data.addColumn("(group)", labels(node, "groups", count));
        }
        for (int bin = 0; bin < width; bin++) {
            int column = bin;
            data.addColumn(
                    bins.get(bin),
                    IntStream.range(0, count)
                            .mapToDouble(row -> values[row * width + column])
                            .toArray());
        }
        Settings wide = Settings.NONE
                .with(ReadOptions.LAYOUT, ReadOptions.Layout.WIDE)
                .with(ReadOptions.ID, "(id)")
                .with(ReadOptions.DECIMAL, ReadOptions.Decimal.POINT);
        return node.has("groups") ? wide.with(ReadOptions.GROUP_BY, "(group)") : wide;
    }

    /** Labels, positions, or one edge more than there are bins. */
    private static List<String> bins(JsonNode node, int width) {
        List<String> given = node.isArray()
                ? Request.texts(node)
                : Arrays.stream(Packed.read(node))
                        .mapToObj(edge -> Double.isFinite(edge)
                                ? BigDecimal.valueOf(edge).stripTrailingZeros().toPlainString()
                                : String.valueOf(edge))
                        .toList();
        if (given.size() == width + 1 && !node.isArray()) {
            return IntStream.range(0, width)
                    .mapToObj(bin -> "[" + given.get(bin) + ", " + given.get(bin + 1) + ")")
                    .toList();
        }
        if (given.size() != width) {
            throw new InvalidInputException("the histograms have " + width + " bins, so bins must be " + width
                    + " positions or labels, or " + (width + 1) + " edges, but has " + given.size());
        }
        return given;
    }

    private static List<String> labels(JsonNode node, String name, int count) {
        if (!node.has(name)) {
            return IntStream.range(0, count)
                    .mapToObj(k -> name.equals("ids") ? String.valueOf(k) : "")
                    .toList();
        }
        List<String> labels = Request.texts(node.path(name));
        if (labels.size() != count || labels.contains("")) {
            throw new InvalidInputException(
                    name + " must have one name for each of the " + count + " distributions, but has "
                            + labels.stream().filter(label -> !label.isEmpty()).count());
        }
        return labels;
    }
}
