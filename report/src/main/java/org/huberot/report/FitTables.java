package org.huberot.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Convergence;
import org.huberot.api.Diagnostic;
import org.huberot.api.Facts;
import org.huberot.api.Findings;
import org.huberot.api.Sample;
import org.huberot.experiments.Json;
import org.huberot.experiments.Scene;
import org.huberot.io.Reading;

/** The tables that sum up some fits, for the terminal and for reports. */
public final class FitTables {
    private static final Set<String> OWN_COLUMNS =
            Set.of("center", "objective", "solver", "epsilon", "gap", "exact", "iterations", "residual", "converged");

    private FitTables() {}

    /** Like {@link #shapes(List, List)}, with the coordinates of clouds called by their positions. */
    public static Optional<Findings.Table> shapes(List<Fit> fits) {
        int dimension = fits.stream()
                .mapToInt(fit -> fit.result().center().dimension())
                .max()
                .orElse(0);
        return shapes(
                fits,
                IntStream.rangeClosed(1, dimension)
                        .mapToObj(axis -> "axis" + axis)
                        .toList());
    }

    /** Where the centers lie, if they are on the line, on a circle, on labels or ordinary clouds. */
    public static Optional<Findings.Table> shapes(List<Fit> fits, List<String> coordinateNames) {
        return ShapeTables.of(
                fits.stream()
                        .map(fit -> Scene.Center.plain(fit.label(), fit.result().center()))
                        .toList(),
                coordinateNames);
    }

    /** How each fit was computed. A column that applies to none of them is left out. */
    public static Findings.Table computations(List<Fit> fits) {
        Map<String, Function<Fit, Object>> columns = new LinkedHashMap<>();
        columns.put("center", Fit::label);
        columns.put("objective", fit -> fit.result().objective());
        Map<String, Function<Facts, Object>> facts = new LinkedHashMap<>();
        facts.put("solver", own -> Json.cell(own.solver()));
        facts.put("epsilon", own -> Json.cell(own.epsilon()));
        for (Fit fit : fits) {
            for (String name : fit.facts().diagnostics().keySet()) {
                // The kernel changes only the time, so it is left to the JSON.
                if (!name.equals(Diagnostic.KERNEL.name())) {
                    String heading = name.equals(Diagnostic.CERTIFIED_GAP.name())
                            ? "gap"
                            : OWN_COLUMNS.contains(name) ? name + " (diagnostic)" : name.replace('-', ' ');
                    facts.putIfAbsent(heading, own -> own.diagnostics().getOrDefault(name, Findings.UNDEFINED));
                }
            }
        }
        facts.forEach((heading, cell) -> {
            if (fits.stream().anyMatch(fit -> !cell.apply(fit.facts()).equals(Findings.UNDEFINED))) {
                columns.put(heading, fit -> cell.apply(fit.facts()));
            }
        });
        if (fits.stream().allMatch(fit -> fit.result().convergence().equals(Convergence.EXACT))) {
            columns.put("exact", fit -> true);
        } else {
            columns.put("iterations", fit -> fit.result().convergence().iterations());
            if (!fits.stream()
                    .allMatch(fit -> fit.facts()
                            .get(Diagnostic.CERTIFIED_GAP)
                            .equals(Optional.of(fit.result().convergence().residual())))) {
                columns.put("residual", fit -> fit.result().convergence().residual());
            }
            columns.put("converged", fit -> fit.result().converged());
        }
        return new Findings.Table(
                List.copyOf(columns.keySet()),
                fits.stream()
                        .map(fit -> columns.values().stream()
                                .map(column -> column.apply(fit))
                                .toList())
                        .toList());
    }

    /** How cutoffs were chosen, which inputs lost weight, and the notes of the fits. */
    public static List<String> remarks(List<Fit> fits, Reading reading) {
        Map<String, Sample> groups = reading.byGroup();
        Set<String> remarks = new LinkedHashSet<>();
        for (Fit fit : fits) {
            Sample sample = Objects.requireNonNull(groups.get(fit.group()));
            Barycenter result = fit.result();
            result.cutoffChoice()
                    .ifPresent(choice -> remarks.add("Cutoff " + Display.cell(choice.cutoff())
                            + (fit.group().isEmpty() ? "" : " for " + fit.group()) + ": " + choice.reason() + "."));
            IntToDoubleFunction kept = i -> result.inputWeights().get(i) / sample.weight(i);
            double most =
                    Arrays.stream(sample.weighted()).mapToDouble(kept).max().orElseThrow();
            List<Integer> lowered = Arrays.stream(sample.weighted())
                    .filter(i -> kept.applyAsDouble(i) < 0.999 * most)
                    .boxed()
                    .sorted(Comparator.comparingDouble(kept::applyAsDouble))
                    .toList();
            if (!lowered.isEmpty()) {
                remarks.add(fit.label() + " gave " + lowered.size()
                        + " of the inputs less than full weight; the least went to "
                        + lowered.stream()
                                .limit(5)
                                .map(i -> sample.ids().get(i) + " ("
                                        + Display.number(100 * kept.applyAsDouble(i) / most, 2) + "%)")
                                .collect(Collectors.joining(", "))
                        + ".");
            }
            result.notes().forEach(note -> remarks.add("Note: " + note + "."));
        }
        return List.copyOf(remarks);
    }
}
