package org.huberot.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Space;
import org.huberot.io.Reading;

/** What a request from Python or R asks of a transport beyond the command's options. It is the request's subject, in JSON. */
final class TransportOrder {
    private static final ObjectMapper MAPPER = new ObjectMapper(new JsonFactory()
            .setStreamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build()));

    private final JsonNode root;

    private TransportOrder(JsonNode root) {
        this.root = root;
    }

    /** An empty text asks for nothing more. */
    static TransportOrder parse(String subject) {
        try {
            return new TransportOrder(MAPPER.readTree(subject));
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("the subject of a transport is not JSON: " + e.getOriginalMessage(), e);
        }
    }

    boolean wantsPlans() {
        return root.path("plans").asBoolean();
    }

    boolean wantsPotentials() {
        return root.path("potentials").asBoolean();
    }

    boolean wantsArrays() {
        return wantsPlans() || wantsPotentials();
    }

    Optional<CostMatrix> matrix() {
        return Optional.ofNullable(root.get("matrix"))
                .map(node -> new CostMatrix(texts(node, "rows"), texts(node, "columns"), numbers(node, "values")));
    }

    /** A fitted center as the second set. It comes back as it was sent, so no reading option touches it. */
    Optional<Reading> center(Sample input) {
        return Optional.ofNullable(root.get("center")).map(form -> {
            String place = form.path("space").asText();
            if (!place.equals(input.space().description())) {
                throw new InvalidInputException("the center lies " + place + ", but the data are " + input.kind()
                        + "; give the fit's `--space`");
            }
            Sample center = Sample.of(List.of("center"), List.of(measure(form, input.space())));
            return new Reading(center, "a center", texts(form, "coordinates"), List.of(), List.of());
        });
    }

    private static Measure measure(JsonNode form, Space space) {
        double[] masses = numbers(form, "masses");
        if (form.has("shape")) {
            Grid grid = Grid.of(
                    form.path("shape").valueStream().mapToInt(JsonNode::asInt).toArray());
            return GridMeasure.fromMasses(grid.withSpacings(numbers(form, "spacing")), masses);
        }
        double[] coordinates = numbers(form, "points");
        if (form.path("onLine").asBoolean()) {
            return LineMeasure.fromHistogram(coordinates, masses);
        }
        List<String> labels = texts(form, "labels");
        if (!labels.equals(space.labels())) {
            if (!Set.copyOf(labels).equals(Set.copyOf(space.labels()))) {
                throw new InvalidInputException("the center has other labels than the space of the data");
            }
            Arrays.setAll(coordinates, atom -> space.labels().indexOf(labels.get((int) coordinates[atom])));
        }
        int dimension = form.path("dimension").asInt();
        double[][] points = new double[masses.length][];
        Arrays.setAll(points, atom -> Arrays.copyOfRange(coordinates, atom * dimension, (atom + 1) * dimension));
        return PointCloud.fromMasses(points, masses).in(space);
    }

    private static List<String> texts(JsonNode node, String name) {
        return Request.texts(node.path(name));
    }

    private static double[] numbers(JsonNode node, String name) {
        return Packed.read(node.path(name));
    }
}
