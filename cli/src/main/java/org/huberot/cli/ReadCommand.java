package org.huberot.cli;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Mentions;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.experiments.Json;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;
import org.huberot.report.Display;

/** {@code huberot read}. */
final class ReadCommand implements Command {
    private static final int MOST_DISTRIBUTIONS = 6;

    private final Invocation arguments;
    private final Inputs inputs;
    private final Terminal terminal;

    @Inject
    ReadCommand(Invocation arguments, Inputs inputs, Terminal terminal) {
        this.arguments = arguments;
        this.inputs = inputs;
        this.terminal = terminal;
    }

    static void declare(Options options) {
        options.json().inputs(List.of(Parameters.SPACE), true);
    }

    @Override
    public int run() {
        Reading reading = inputs.read();
        Findings.Table first = first(reading);
        List<String> options = options(reading);
        if (arguments.has("--json")) {
            Json json = new Json()
                    .put("input", reading.summary())
                    .put("ids", reading.sample().ids())
                    .put("roles", reading.account().roles())
                    .put("options", options)
                    .put(
                            "first",
                            first.rows().stream()
                                    .map(row -> fields(first.columns(), row))
                                    .toList());
            terminal.print(reading.groups().isEmpty() ? json : json.put("groups", reading.groups()));
            return Terminal.DONE;
        }
        terminal.print("Read " + reading.summary() + ".");
        if (!reading.account().roles().isEmpty()) {
            terminal.print(roles(reading.account().roles()));
        }
        terminal.print(
                first.rows().size() < reading.sample().size()
                        ? "The first " + first.rows().size() + " distributions"
                        : "The distributions",
                first);
        terminal.print("");
        terminal.print(
                options.isEmpty()
                        ? "This reading needs no options."
                        : "These options give the same reading: "
                                + options.stream().map(Mentions::word).collect(Collectors.joining(" ")));
        return Terminal.DONE;
    }

    /** Neighbouring columns with one role share a row. */
    private static Findings.Table roles(Map<String, String> roles) {
        List<String> names = List.copyOf(roles.keySet());
        List<String> each = List.copyOf(roles.values());
        List<List<Object>> rows = new ArrayList<>();
        for (int from = 0, to = 1; to <= names.size(); to++) {
            if (to == names.size() || !each.get(to).equals(each.get(from))) {
                List<String> run = names.subList(from, to);
                rows.add(List.of(
                        run.size() > 4
                                ? run.get(0) + ".." + run.get(run.size() - 1) + " (" + run.size() + " columns)"
                                : String.join(", ", run),
                        each.get(from)));
                from = to;
            }
        }
        return new Findings.Table(List.of("column", "role"), rows);
    }

    private static Findings.Table first(Reading reading) {
        Sample sample = reading.sample();
        List<Map<String, Object>> rows = IntStream.range(0, Math.min(MOST_DISTRIBUTIONS, sample.size()))
                .mapToObj(k -> outline(reading, k))
                .toList();
        return new Findings.Table(
                List.copyOf(rows.get(0).keySet()),
                rows.stream()
                        .<List<Object>>map(row -> List.copyOf(row.values()))
                        .toList());
    }

    /** A mean is shown only where it means something, and otherwise the heaviest point. */
    private static Map<String, Object> outline(Reading reading, int position) {
        Measure measure = reading.sample().measure(position);
        Map<String, Object> cells = new LinkedHashMap<>();
        if (!reading.groups().isEmpty()) {
            cells.put("group", reading.groups().get(position));
        }
        cells.put("id", reading.sample().ids().get(position));
        cells.put("weight", reading.sample().weight(position));
        cells.put("points", measure.support().length);
        if (measure.isOnLine()) {
            LineMeasure line = LineMeasure.from(measure);
            cells.put("least", line.quantile(0));
            cells.put("median", line.quantile(0.5));
            cells.put("greatest", line.quantile(1));
            cells.put("mean", line.mean());
        } else if (measure.isEuclidean() || measure.space().chart().isPresent()) {
            for (int axis = 0; axis < Math.min(MOST_DISTRIBUTIONS, measure.dimension()); axis++) {
                int along = axis;
                cells.put(
                        "mean " + reading.coordinateNames().get(axis),
                        IntStream.range(0, measure.size())
                                .mapToDouble(atom -> measure.mass(atom) * measure.coordinate(atom, along))
                                .sum());
            }
        } else {
            int heaviest = IntStream.range(0, measure.size())
                    .boxed()
                    .max(Comparator.comparingDouble(measure::mass))
                    .orElseThrow();
            cells.put(
                    "heaviest",
                    measure.space().cells(measure.points()[heaviest]).stream()
                            .map(Display::cell)
                            .collect(Collectors.joining(", ")));
            cells.put("mass", measure.mass(heaviest));
        }
        return cells;
    }

    private static Json fields(List<String> names, List<Object> cells) {
        Json json = new Json();
        IntStream.range(0, names.size()).forEach(k -> json.put(names.get(k), cells.get(k)));
        return json;
    }

    /** The reading's options and the space's, as the arguments of a command. */
    private List<String> options(Reading reading) {
        List<String> words = new ArrayList<>();
        Map<String, String> pinned = reading.account().options().asText();
        for (Parameter<?> option : ReadOptions.ALL) {
            String value = pinned.get(option.name());
            if (value != null && option.kind() != Parameter.Kind.FLAG) {
                words.addAll(List.of("--" + option.name(), value));
            } else if ("true".equals(value)) {
                words.add("--" + option.name());
            }
        }
        arguments.settings().asText().forEach((name, value) -> words.addAll(List.of("--" + name, value)));
        return words;
    }
}
