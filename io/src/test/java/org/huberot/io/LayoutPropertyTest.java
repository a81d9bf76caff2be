package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One sample, written in many layouts with stray columns and in any order, is read as itself or refused. */
class LayoutPropertyTest {
    private static final int ROUNDS = 60;

    @TempDir
    Path folder;

    /** Histograms over bins ten wide, whose midpoints are also written as raw observations and as quantiles. */
    @SuppressWarnings("ArrayRecordComponent") // Draws are never compared.
    private record Drawn(int[][] counts) {
        int bins() {
            return counts[0].length;
        }

        double[] sample(int input) {
            return IntStream.range(0, bins())
                    .boxed()
                    .flatMapToDouble(
                            bin -> DoubleStream.generate(() -> 10 * bin + 5).limit(counts[input][bin]))
                    .toArray();
        }
    }

    private enum Form {
        OBSERVATIONS,
        WEIGHTED,
        LONG_BINS,
        EDGES,
        WIDE,
        BY_YEAR,
        LISTS,
        LONG_QUANTILES,
        WIDE_QUANTILES,
        HUB
    }

    /** Every input has 20 observations, so that its quantiles at the middles of twentieths are those observations. */
    private static Drawn draw(Random random) {
        int[][] counts = new int[3 + random.nextInt(4)][3 + random.nextInt(5)];
        for (int[] histogram : counts) {
            random.ints(20, 0, histogram.length).forEach(bin -> histogram[bin]++);
        }
        return new Drawn(counts);
    }

    private static List<Map<String, Object>> rows(Form form, Drawn drawn, int input) {
        int[] counts = drawn.counts()[input];
        double[] sample = drawn.sample(input);
        IntFunction<String> range = bin -> 10 * bin + "-" + (10 * bin + 10);
        IntFunction<Double> level = k -> (2 * k + 1) / 40.0;
        IntStream bins = IntStream.range(0, drawn.bins());
        IntStream items = IntStream.range(0, sample.length);
        Stream<Map<String, Object>> rows =
                switch (form) {
                    case OBSERVATIONS -> items.mapToObj(k -> Map.of("depth", sample[k]));
                    case WEIGHTED -> bins.mapToObj(bin -> Map.of("value", 10 * bin + 5, "mass", counts[bin]));
                    case LONG_BINS -> bins.mapToObj(bin -> Map.of("age", range.apply(bin), "count", counts[bin]));
                    case EDGES ->
                        bins.mapToObj(bin -> Map.of("lower", 10 * bin, "upper", 10 * bin + 10, "n", counts[bin]));
                    case WIDE -> Stream.of(bins.boxed().collect(Collectors.toMap(range::apply, bin -> counts[bin])));
                    case BY_YEAR ->
                        bins.mapToObj(
                                bin -> Map.of("age", range.apply(bin), "2010", counts[bin], "2020", 3 * counts[bin]));
                    case LISTS -> Stream.of(Map.of("draws", '"' + Arrays.toString(sample) + '"'));
                    case LONG_QUANTILES -> items.mapToObj(k -> Map.of("level", level.apply(k), "value", sample[k]));
                    case WIDE_QUANTILES ->
                        Stream.of(items.boxed().collect(Collectors.toMap(k -> (5 * k + 2.5) + "%", k -> sample[k])));
                    case HUB ->
                        items.mapToObj(k -> Map.of(
                                "output_type", "quantile", "output_type_id", level.apply(k), "value", sample[k]));
                };
        return rows.toList();
    }

    private static String write(Form form, Drawn drawn, Random random) {
        String id = form == Form.HUB ? "model_id" : random.nextBoolean() ? "id" : "town";
        int strays = random.nextInt(16);
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int input = 0; input < drawn.counts().length; input++) {
            for (Map<String, Object> cells : rows(form, drawn, input)) {
                Map<String, Object> row = new TreeMap<>(cells);
                row.put(id, "T" + (char) ('a' + input));
                List<Map.Entry<String, Object>> extra = List.of(
                        Map.entry("code", 100 + 7 * input),
                        Map.entry("unit", "kg"),
                        Map.entry("area", 3.5 + input),
                        Map.entry(
                                "note",
                                "said " + (char) ('a' + random.nextInt(26)) + (char) ('a' + random.nextInt(26))));
                IntStream.range(0, extra.size())
                        .filter(k -> (strays >> k & 1) == 1)
                        .forEach(
                                k -> row.put(extra.get(k).getKey(), extra.get(k).getValue()));
                rows.add(row);
            }
        }
        List<String> names = new ArrayList<>(rows.get(0).keySet());
        Collections.shuffle(names, random);
        Collections.shuffle(rows, random);
        return String.join(",", names) + "\n"
                + rows.stream()
                        .map(row -> names.stream()
                                .map(name -> row.get(name).toString())
                                .collect(Collectors.joining(",")))
                        .collect(Collectors.joining("\n"));
    }

    /** The quantiles of the mean center, which are the means of the inputs' quantiles. */
    private static double[] center(Reading reading) {
        return IntStream.range(0, 20)
                .mapToDouble(k -> reading.sample().lines().stream()
                        .mapToDouble(line -> line.quantile((k + 0.5) / 20))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(Form.class)
    void theCenterIsTheSameOrTheTableIsRefused(Form form) {
        Random random = new Random(form.name().hashCode());
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Drawn drawn = draw(random);
            String text = write(form, drawn, random);
            List<Path> file = List.of(new Samples(folder).write("data.csv", text));
            Reading reading;
            try {
                reading = SampleReader.read(file, Settings.NONE);
            } catch (InvalidInputException refusal) {
                assertThat(refusal).as(text).hasMessageContaining("--");
                continue;
            }
            read++;
            double[] expected = IntStream.range(0, 20)
                    .mapToDouble(k -> IntStream.range(0, drawn.counts().length)
                            .mapToDouble(input -> drawn.sample(input)[k])
                            .average()
                            .orElseThrow())
                    .toArray();
            assertThat(center(reading)).as(text).containsExactly(expected, within(1e-9));
            Reading pinned = SampleReader.read(file, reading.account().options());
            assertThat(Samples.spell(pinned)).as(text).isEqualTo(Samples.spell(reading));
            assertThat(pinned.account().roles())
                    .as(text)
                    .isEqualTo(reading.account().roles());
        }
        assertThat(read).as("tables that were read").isGreaterThan(ROUNDS / 8);
    }
}
