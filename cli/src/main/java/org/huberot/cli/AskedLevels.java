package org.huberot.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.experiments.Json;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;
import org.huberot.report.Display;
import org.huberot.report.Fit;

/** The levels of {@code fit --levels}, at which centers on the line are given by their quantiles. */
record AskedLevels(Map<String, List<Double>> byGroup) {
    private static final Parameter<List<Double>> PARAMETER = Parameter.numbers(
            "levels",
            "Give the center as its quantiles at these levels, after the columns of its group.",
            "numbers from 0 to 1",
            level -> level >= 0 && level <= 1);
    private static final String OPTION = "--" + PARAMETER.name();
    /** Stands for the levels of the inputs' own quantiles. */
    private static final String GIVEN = "given";

    static void declare(Options options) {
        options.value(OPTION, "P,P...", PARAMETER.description() + " 'given' takes those of a table of quantiles.");
    }

    /** The levels, if any were asked for. They are checked against the data and the output before any fit begins. */
    static Optional<AskedLevels> of(Invocation arguments, Reading reading, Terminal terminal) {
        return arguments.value(OPTION).map(text -> {
            if (!reading.sample().isOnLine()) {
                throw new InvalidInputException("`--levels` needs data on the line, but these are "
                        + reading.sample().kind());
            }
            if (arguments
                    .value("--out")
                    .filter(name -> !name.toLowerCase(Locale.ROOT).endsWith(".csv"))
                    .isPresent()) {
                throw new InvalidInputException(
                        "quantiles are written as CSV, so with `--levels` the name of `--out` must end in .csv");
            }
            Map<String, List<Double>> byGroup = new HashMap<>();
            for (String group : reading.groups().isEmpty() ? List.of("") : new LinkedHashSet<>(reading.groups())) {
                List<Double> given = reading.account().levels().getOrDefault(group, List.of());
                if (text.equals(GIVEN) && given.isEmpty()) {
                    throw new InvalidInputException(
                            "the inputs are not quantiles at shared levels; list the levels, as in `--levels 0.25,0.5,0.75`");
                }
                List<Double> levels = text.equals(GIVEN) ? given : PARAMETER.parse(text);
                if (!given.isEmpty()) {
                    warnOfUnknown(levels, given, reading, terminal);
                }
                byGroup.put(group, levels);
            }
            return new AskedLevels(byGroup);
        });
    }

    /** Tables of quantiles say nothing beyond their outermost levels, and as steps nothing between them. */
    private static void warnOfUnknown(List<Double> levels, List<Double> given, Reading reading, Terminal terminal) {
        Map<Boolean, List<Double>> unknown = levels.stream()
                .filter(level -> !given.contains(level))
                .collect(Collectors.partitioningBy(
                        level -> level < given.get(0) || level > given.get(given.size() - 1)));
        List<Double> beyond = unknown.getOrDefault(true, List.of());
        List<Double> between = unknown.getOrDefault(false, List.of());
        if (!beyond.isEmpty()) {
            terminal.warn("the levels " + beyond
                    + " lie beyond those that every input has, where an input is held at its outermost quantile");
        }
        if (!between.isEmpty() && !reading.account().options().has(ReadOptions.BETWEEN_LEVELS.name())) {
            terminal.warn("the inputs have no quantiles at the levels " + between
                    + ", so those at the nearest levels stand in; give `--between-levels linear` to interpolate");
        }
    }

    List<Double> ofGroup(String group) {
        return Objects.requireNonNull(byGroup.get(group));
    }

    Json addTo(Json json, Fit fit) {
        List<Double> levels = ofGroup(fit.group());
        return json.put("levels", levels)
                .put(
                        "quantiles",
                        levels.stream()
                                .map(LineMeasure.from(fit.result().center())::quantile)
                                .toList());
    }

    /** A row for each center, with a blank at a level that its group lacks. */
    Findings.Table table(List<Fit> fits) {
        List<Double> levels = byGroup.values().stream()
                .flatMap(List::stream)
                .distinct()
                .sorted()
                .toList();
        List<List<Object>> rows = new ArrayList<>();
        for (Fit fit : fits) {
            LineMeasure center = LineMeasure.from(fit.result().center());
            Stream<Object> cells =
                    levels.stream().map(level -> ofGroup(fit.group()).contains(level) ? center.quantile(level) : "");
            rows.add(Stream.concat(Stream.of(fit.label()), cells).toList());
        }
        return new Findings.Table(
                Stream.concat(Stream.of("center"), levels.stream().map(Display::cell))
                        .toList(),
                rows);
    }
}
