package org.huberot.cli;

import static org.huberot.cli.RegressionResult.cell;
import static org.huberot.cli.RegressionResult.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Findings;
import org.huberot.api.Measure;
import org.huberot.io.Reading;
import org.huberot.report.Display;

/** Prints a regression for a person. */
record RegressionSummary(RegressionResult result, Terminal terminal) {
    /** With their intervals, three levels fill a line. */
    private static final List<Double> OF_COEFFICIENTS = List.of(0.1, 0.5, 0.9);

    private static final List<Double> OF_PREDICTIONS = List.of(0.05, 0.25, 0.5, 0.75, 0.95);
    private static final int MOST_FLAGGED = 8;
    private static final int MOST_ROWS = 45;
    private static final int DIGITS = 4;

    /** The model is named in words such as "linear regression, huber c=1.2". */
    void print(String model) {
        terminal.print("Read " + result.data().reading().summary() + ".");
        terminal.print("Covariates: " + result.data().summary() + ".");
        String widths = rows(result.findings(), "bandwidths").stream()
                .map(row -> brief(cell(row, "bandwidth")) + " in " + cell(row, "covariate"))
                .collect(Collectors.joining(" and "));
        terminal.print("Fitted a " + model + (widths.isEmpty() ? "" : ", with the bandwidth " + widths) + ".");
        coefficients();
        Findings.Table tests = result.findings().tables().get("tests");
        if (tests != null && !tests.rows().isEmpty()) {
            table(
                    "Tests that a covariate has no effect at any level",
                    tests.columns().stream().map(Display::words).toList(),
                    tests.rows());
        }
        flagged();
        predictions();
        terminal.print("");
        result.notes().stream()
                .filter(note -> !terminal.hasWarned(note))
                .forEach(note -> terminal.print("Note: " + note + "."));
    }

    private void coefficients() {
        List<Integer> shown = nearest(OF_COEFFICIENTS);
        List<List<Object>> lines = new ArrayList<>();
        result.coefficients().forEach((term, rows) -> {
            List<Object> line = new ArrayList<>(List.of(term));
            shown.stream()
                    .map(rows::get)
                    .forEach(row -> line.add(brief(cell(row, "estimate"))
                            + (cell(row, "lower") instanceof Number
                                    ? " [" + brief(cell(row, "lower")) + ", " + brief(cell(row, "upper")) + "]"
                                    : "")));
            lines.add(line);
        });
        String intervals = result.findings().values().get("confidence") instanceof Double confidence
                ? ", with " + percent(confidence) + " intervals"
                : "";
        if (!lines.isEmpty()) {
            table("Coefficients of the quantiles" + intervals, header(List.of("term"), shown), lines);
        }
    }

    private void flagged() {
        List<Map<String, Object>> residuals = rows(result.findings(), "residuals");
        if (residuals.isEmpty()) {
            return;
        }
        List<List<Object>> lines = residuals.stream()
                .filter(row -> Boolean.TRUE.equals(row.get("flagged")))
                .sorted(Comparator.comparingDouble(
                        row -> cell(row, "score") instanceof Number score ? -score.doubleValue() : 0))
                .map(row -> List.of(cell(row, "id"), cell(row, "distance"), cell(row, "score")))
                .toList();
        if (lines.isEmpty()) {
            terminal.print("");
            terminal.print("No input is flagged as far from the model.");
        } else {
            table(
                    "Flagged as far from the model, " + lines.size() + " of " + residuals.size()
                            + (lines.size() > MOST_FLAGGED ? ", the farthest first" : ""),
                    List.of("id", "distance", "score"),
                    lines.subList(0, Math.min(lines.size(), MOST_FLAGGED)));
        }
    }

    private void predictions() {
        List<Integer> shown = nearest(OF_PREDICTIONS);
        Reading reading = result.data().reading();
        List<String> names = new ArrayList<>(result.data().covariates().names());
        Measure first = result.fits().get(0).result().center();
        int axes = shown.isEmpty() && first.isEuclidean() ? Math.min(first.dimension(), OF_PREDICTIONS.size()) : 0;
        reading.coordinateNames().stream().limit(axes).forEach(name -> names.add("mean " + name));
        names.addAll(shown.isEmpty() ? List.of("atoms") : List.of());
        List<List<Object>> lines = new ArrayList<>();
        for (int row = 0; row < result.fits().size(); row++) {
            List<Object> line = new ArrayList<>(result.point(row).values());
            line.replaceAll(RegressionResult::inFull);
            Measure center = result.fits().get(row).result().center();
            if (shown.isEmpty()) {
                Arrays.stream(axes > 0 ? center.centroid() : new double[0])
                        .limit(axes)
                        .forEach(line::add);
                line.add(center.support().length);
            } else {
                shown.stream().map(result.quantiles(row)::get).forEach(line::add);
            }
            lines.add(line);
        }
        table(shown.isEmpty() ? "Predictions" : "Predicted quantiles", header(names, shown), lines);
    }

    /** The positions of the levels to show: all if they are few, and otherwise those nearest to the wanted ones. */
    private List<Integer> nearest(List<Double> wanted) {
        List<Double> levels = result.levels();
        List<Integer> all = IntStream.range(0, levels.size()).boxed().toList();
        return levels.size() <= wanted.size()
                ? all
                : wanted.stream()
                        .map(level ->
                                Collections.min(all, Comparator.comparingDouble(k -> Math.abs(levels.get(k) - level))))
                        .distinct()
                        .toList();
    }

    private List<String> header(List<String> lead, List<Integer> shown) {
        return Stream.concat(
                        lead.stream(),
                        shown.stream().map(k -> percent(result.levels().get(k))))
                .toList();
    }

    /** The names are the user's own, and so are not taken apart as camel case. */
    private void table(String title, List<String> header, List<List<Object>> lines) {
        terminal.print("");
        terminal.print(title + ":");
        Display.table(header, lines.subList(0, Math.min(lines.size(), MOST_ROWS)))
                .forEach(terminal::print);
        if (lines.size() > MOST_ROWS) {
            terminal.print("... and " + (lines.size() - MOST_ROWS) + " more rows; --json gives all.");
        }
    }

    private static String percent(double share) {
        return Display.cell(100 * share) + "%";
    }

    private static String brief(Object cell) {
        return cell instanceof Double number ? Display.number(number, DIGITS) : Display.cell(cell);
    }
}
