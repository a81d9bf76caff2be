package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/** Reference cases, from exact arithmetic, SciPy and POT as each file's {@code source} says, and small inputs. */
final class Fixtures {
    private Fixtures() {}

    static Stream<JsonNode> cases(String file) throws IOException {
        try (InputStream in = Fixtures.class.getResourceAsStream("/reference/" + file + ".json")) {
            return each(new ObjectMapper().readTree(in).get("cases"));
        }
    }

    static Stream<JsonNode> each(JsonNode array) {
        return IntStream.range(0, array.size()).mapToObj(array::get);
    }

    static double[] numbers(JsonNode array) {
        return each(array).mapToDouble(JsonNode::asDouble).toArray();
    }

    static LineMeasure line(JsonNode node) {
        return LineMeasure.fromHistogram(numbers(node.get("values")), numbers(node.get("masses")));
    }

    static Sample images(JsonNode node) {
        Grid grid = Grid.of(each(node.get("shape")).mapToInt(JsonNode::asInt).toArray());
        return Sample.of(each(node.get("images"))
                        .map(image -> GridMeasure.fromMasses(grid, numbers(image)))
                        .toList())
                .withWeights(numbers(node.get("weights")));
    }

    static Sample randomImages(Random random, int count, int... shape) {
        Grid grid = Grid.of(shape);
        return Sample.of(Stream.generate(() -> GridMeasure.fromMasses(
                        grid,
                        IntStream.range(0, grid.size())
                                .mapToDouble(cell -> cell == 0 || random.nextBoolean() ? 0.1 + random.nextDouble() : 0)
                                .toArray()))
                .limit(count)
                .toList());
    }

    static Sample randomLines(Random random, int count) {
        return Sample.of(IntStream.range(0, count)
                .map(i -> 1 + random.nextInt(7))
                .mapToObj(atoms -> LineMeasure.fromHistogram(
                        random.doubles(atoms, -5, 5).toArray(),
                        random.doubles(atoms, 0.1, 1).toArray()))
                .toList());
    }

    static GridMeasure peak(int cells, double centre, double width) {
        return GridMeasure.fromMasses(
                Grid.of(cells),
                IntStream.range(0, cells)
                        .mapToDouble(i -> Math.exp(-Math.pow((i / (cells - 1.0) - centre) / width, 2) / 2))
                        .toArray());
    }

    static double deviation(LineMeasure measure) {
        double mean = measure.mean();
        return Math.sqrt(IntStream.range(0, measure.size())
                .mapToDouble(i -> measure.mass(i) * Math.pow(measure.value(i) - mean, 2))
                .sum());
    }

    static double l1(double[] first, double[] second) {
        assertThat(first).hasSameSizeAs(second);
        return IntStream.range(0, first.length)
                .mapToDouble(i -> Math.abs(first[i] - second[i]))
                .sum();
    }
}
