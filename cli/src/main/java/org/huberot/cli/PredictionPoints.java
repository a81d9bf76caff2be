package org.huberot.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.huberot.api.Covariates;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.io.CovariateReading;
import org.huberot.report.Display;

/**
 * The points at which {@code regress} predicts.
 *
 * @param notes what was chosen for the user
 */
record PredictionPoints(Covariates points, List<String> notes) {
    static final String OPTION = "--at";

    private static final int MOST_POINTS = 100_000;

    /** One item of the option: an optional name with its sign, and a value. Either may be in double quotes. */
    private static final Pattern ITEM = Pattern.compile(
            "\\G\\s*(?:(\"(?:[^\"]|\"\")*+\"|[^,=\"]++)\\s*=\\s*)?(\"(?:[^\"]|\"\")*+\"|[^,]*+)\\s*(,|$)");

    /** The points that the user or the lack of covariates settles, if any. */
    static Optional<PredictionPoints> asked(Invocation arguments, CovariateReading data) {
        if (data.covariates().names().isEmpty()) {
            if (arguments.has(OPTION)) {
                throw new InvalidInputException("`--at` needs covariates; name their columns in `--covariates`");
            }
            return Optional.of(
                    new PredictionPoints(
                            Covariates.none(1),
                            List.of(
                                    "no covariate was given, so the prediction is one center of all inputs; `--covariates` names them")));
        }
        Optional<Map<String, List<String>>> brought = arguments.covariates().at();
        if (brought.isPresent()) {
            return Optional.of(new PredictionPoints(data.points(brought.get()), List.of()));
        }
        Covariates covariates = data.covariates();
        List<Map<String, List<String>>> grids = arguments.values(OPTION).stream()
                .map(text -> parse(text, covariates))
                .toList();
        return grids.isEmpty() ? Optional.empty() : Optional.of(combining(data, grids));
    }

    /** Every combination within each grid, with the covariates that it leaves out held at a typical value. */
    static PredictionPoints combining(CovariateReading data, List<Map<String, List<String>>> grids) {
        Covariates covariates = data.covariates();
        Map<String, List<String>> columns = new LinkedHashMap<>();
        Set<String> held = new LinkedHashSet<>();
        for (Map<String, List<String>> grid : grids) {
            double count = grid.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
            if (count > MOST_POINTS) {
                throw new InvalidInputException(
                        "`--at` asks for more than " + MOST_POINTS + " points; shorten its lists");
            }
            int run = (int) count;
            for (String name : covariates.names()) {
                List<String> values = grid.containsKey(name) ? grid.get(name) : List.of(typical(covariates, name));
                run /= values.size();
                List<String> column = columns.computeIfAbsent(name, unused -> new ArrayList<>());
                for (int row = 0; row < count; row++) {
                    column.add(values.get(row / run % values.size()));
                }
                if (!grid.containsKey(name)) {
                    held.add(name + " is held at its " + (covariates.isNumeric(name) ? "median" : "commonest category")
                            + ", "
                            + Display.cell(
                                    RegressionResult.inFull(data.cell(data.points(Map.of(name, values)), name, 0))));
                }
            }
        }
        return new PredictionPoints(data.points(columns), List.copyOf(held));
    }

    /** The values of each covariate that an option names. An item without a name adds to the list before it. */
    private static Map<String, List<String>> parse(String text, Covariates covariates) {
        Map<String, List<String>> grid = new LinkedHashMap<>();
        String name = covariates.names().size() == 1 ? covariates.names().get(0) : "";
        Matcher item = ITEM.matcher(text);
        boolean ended = false;
        while (!ended && item.find()) {
            if (item.group(1) != null) {
                name = meant(unquoted(item.group(1)), covariates.names());
                if (grid.containsKey(name)) {
                    throw new InvalidInputException("`--at` names '" + name + "' twice in '" + text
                            + "'; list its values after one name, or repeat the option");
                }
            }
            if (name.isEmpty() || unquoted(item.group(2)).isEmpty()) {
                break;
            }
            grid.computeIfAbsent(name, unused -> new ArrayList<>()).add(unquoted(item.group(2)));
            ended = item.group(3).isEmpty();
        }
        if (!ended) {
            throw new InvalidInputException("`--at` takes NAME=VALUE with commas between several, such as "
                    + covariates.describe(0).replace(", ", ",") + ", but is '" + text + "'");
        }
        return grid;
    }

    /** The covariate of that name in any letter case, or the only one that is cut from that column, as date:month is. */
    private static String meant(String typed, List<String> names) {
        if (names.contains(typed)) {
            return typed;
        }
        List<String> cut = names.stream()
                .filter(name -> name.regionMatches(true, 0, typed + ":", 0, typed.length() + 1))
                .toList();
        return names.stream()
                .filter(typed::equalsIgnoreCase)
                .findFirst()
                .or(() -> cut.size() == 1 ? Optional.of(cut.get(0)) : Optional.empty())
                .orElseThrow(() -> Names.unknown("covariate for --at", typed, names));
    }

    private static String unquoted(String text) {
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
                : text.strip();
    }

    /** A value that occurs: the lower median, or the first of the commonest categories. */
    static String typical(Covariates covariates, String name) {
        if (covariates.isNumeric(name)) {
            return Double.toString(
                    Arrays.stream(covariates.numbers(name)).sorted().toArray()[(covariates.size() - 1) / 2]);
        }
        Map<String, Long> counts =
                covariates.labels(name).stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        return Collections.max(
                covariates.categories(name), Comparator.comparing(label -> counts.getOrDefault(label, 0L)));
    }
}
