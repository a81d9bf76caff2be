package org.huberot.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CargoTest {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    /** The ids z and a, with one value each. */
    private static final Map<String, Object> FRAME = Map.of(
            "kind",
            "frame",
            "columns",
            List.of(
                    Map.of("name", "id", "rows", 3, "texts", List.of("z", "a", "gone")),
                    Map.of("name", "value", "rows", 3)));

    private final List<String> warnings = new ArrayList<>();

    private Reading read(Map<String, Object> request, Settings options, double... numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(numbers);
        try (Payload payload = Payload.receive(new ByteArrayInputStream(bytes.array()), numbers.length);
                Cargo cargo = new Cargo(MAPPER.valueToTree(request), payload, List.of(), warnings::add)) {
            return cargo.input().orElseThrow().read(options, Space.euclidean(), totals -> {});
        }
    }

    private static List<Integer> shuffled(int count, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, random);
        return order;
    }

    private static Map<String, Object> labels(List<?> texts) {
        return Map.of("texts", texts);
    }

    /** Every number says by its digits where it belongs: distribution, point and coordinate. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void shuffledCloudsKeepTheirCoordinatesMassesWeightsAndGroups(int seed) throws IOException {
        Random random = new Random(seed);
        DoubleStream.Builder numbers = DoubleStream.builder();
        List<Integer> clouds = shuffled(4, random);
        List<Object> axes = new ArrayList<>();
        for (int cloud : clouds) {
            List<Integer> points = shuffled(5, random);
            List<Integer> coordinates = shuffled(3, random);
            axes.add(List.of(labels(points), labels(coordinates)));
            points.forEach(point -> coordinates.forEach(axis -> numbers.add(100 * cloud + 10 * point + axis)));
        }
        List<Integer> owners = shuffled(4, random);
        List<Object> massAxes = new ArrayList<>();
        for (int cloud : owners) {
            List<Integer> points = shuffled(5, random);
            massAxes.add(List.of(labels(points)));
            points.forEach(point -> numbers.add(1 + cloud + point));
        }
        List<Integer> weighted = shuffled(4, random);
        List<Integer> grouped = shuffled(4, random);
        Map<String, Object> masses = Map.of(
                "count", 4, "shapes", Collections.nCopies(4, List.of(5)), "names", labels(owners), "axes", massAxes);
        Map<String, Object> data = Map.of(
                "kind",
                "clouds",
                "count",
                4,
                "shapes",
                Collections.nCopies(4, List.of(5, 3)),
                "names",
                labels(clouds),
                "axes",
                axes,
                "masses",
                masses,
                "groups",
                Map.of("values", grouped.stream().map(cloud -> "g" + cloud).toList(), "labels", labels(grouped)));
        Map<String, Object> weights =
                Map.of("values", weighted.stream().map(cloud -> cloud + 1).toList(), "labels", labels(weighted));

        Reading reading = read(
                Map.of("data", data, "weights", weights),
                Settings.NONE,
                numbers.build().toArray());

        Sample sample = reading.sample();
        for (int k = 0; k < 4; k++) {
            int cloud = Integer.parseInt(sample.ids().get(k));
            assertThat(reading.groups().get(k)).isEqualTo("g" + cloud);
            assertThat(sample.weight(k)).isCloseTo((cloud + 1) / 10.0, within(1e-15));
            Measure measure = sample.measure(k);
            for (int atom = 0; atom < 5; atom++) {
                int point = (int) measure.coordinate(atom, 0) / 10 % 10;
                assertThat(measure.mass(atom)).isCloseTo((1 + cloud + point) / (15 + 5.0 * cloud), within(1e-15));
                for (int axis = 0; axis < 3; axis++) {
                    assertThat(measure.coordinate(atom, axis))
                            .isEqualTo(100 * cloud
                                    + 10 * point
                                    + Integer.parseInt(reading.coordinateNames().get(axis)));
                }
            }
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void weightsOfAFrameMayNameADistributionThatWasLeftOutButNoOther() throws IOException {
        Map<String, Object> request = Map.of(
                "data",
                FRAME,
                "weights",
                Map.of("values", List.of(9, 5, 1), "labels", labels(List.of("a", "gone", "z"))));
        assertThat(read(request, Settings.NONE, 0, 1, 2, 100, 0, Double.NaN)
                        .sample()
                        .weights())
                .containsExactly(new double[] {0.1, 0.9}, within(1e-15));
        assertThatThrownBy(() -> read(request, Settings.NONE, 0, 1, 1, 100, 0, 0))
                .hasMessageContaining("'gone' besides");
    }

    @Test
    void weightsWithoutNamesAreDoubtedOnlyWhereSortingWouldMoveThem() throws IOException {
        Settings weights = Settings.of(Map.of("weights", "9,1"));
        read(Map.of("data", FRAME), weights, 1, 0, 0, 1, 2, 3);
        assertThat(warnings).isEmpty();
        read(Map.of("data", FRAME), weights, 0, 1, 1, 1, 2, 3);
        assertThat(warnings).singleElement().asString().contains("first appear, 'z', 'a'");
    }

    /** The worker knows the table reader's question by its words, so this fails if they change. */
    @Test
    void strayColumnAmongHistogramsIsNamedWithAdviceThatFitsThem() {
        List<Object> axes = List.of(List.of(labels(List.of("y", "10", "20", "30"))));
        Map<String, Object> data =
                Map.of("kind", "histograms", "count", 2, "table", true, "shapes", List.of(List.of(4)), "axes", axes);
        assertThatThrownBy(() -> read(Map.of("data", data), Settings.NONE, 2012, 2, 3, 4, 2013, 2, 3, 4))
                .hasMessageStartingWith(
                        "histograms: every column must be a bin, but 'y' is not labelled like the others");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1.0, true",
        "100000, 1e+05, true",
        "7, 007, false",
        "TRUE, True, true",
        "2024-01-05, 2024-01-05 00:00:00.000, true",
        "2024-01-05T10:00:00, 2024-01-05 10:00:00, true",
        "2024-01-05, 2024-01-05 10:00:00, false",
        "a, A, false"
    })
    void labelIsOneHoweverItsContainerWritesIt(String first, String second, boolean same) {
        assertThat(Labels.of(List.of(first)).match(Labels.of(List.of(second))).isPresent())
                .isEqualTo(same);
    }
}
