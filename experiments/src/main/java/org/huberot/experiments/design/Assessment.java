package org.huberot.experiments.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Findings;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Trial;

/** Gathers what the metrics and analyses say of one fit. One that fails costs neither the fit nor the others' values. */
final class Assessment {
    private final Barycenter fit;
    private final boolean drawn;
    private final List<Outcome.Measurement> measurements = new ArrayList<>();
    private final Map<String, String> compared = new LinkedHashMap<>();
    private final Map<String, Outcome.StoredFindings> analyses = new LinkedHashMap<>();
    private final Map<String, String> failures = new LinkedHashMap<>();
    private final List<List<List<Double>>> predictions = new ArrayList<>();
    private boolean converged;

    /** Findings and the curve of cutoffs are kept whole only if they are to be drawn. */
    Assessment(Barycenter fit, boolean drawn) {
        this.fit = fit;
        this.drawn = drawn;
        converged = fit.converged();
    }

    /** Keeps a prediction of a regression for the pictures. */
    void keep(Barycenter prediction) {
        predictions.add(atoms(prediction.center()));
        converged &= prediction.converged();
    }

    void measure(Yardstick metric, Trial trial) {
        attempt("metric", metric.label(), () -> metric.measure(trial, measurements, compared));
    }

    void analyse(String label, Supplier<Findings> analysis) {
        attempt("analysis", label, () -> {
            Findings findings = analysis.get();
            flatten(label, findings);
            if (drawn) {
                analyses.put(label, Outcome.StoredFindings.of(findings));
            }
            return findings.converged();
        });
    }

    /** The step says whether it converged. */
    private void attempt(String noun, String label, BooleanSupplier step) {
        int before = measurements.size();
        try {
            converged &= step.getAsBoolean();
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            measurements.subList(before, measurements.size()).clear();
            failures.put(label, "the " + noun + " '" + label + "' failed: " + Outcome.reason(e));
        }
    }

    Collection<String> errors() {
        return failures.values();
    }

    Outcome.Fitted stored(String series, Collection<String> warnings, boolean withCenter) {
        List<String> notes = Stream.of(fit.notes(), fit.warnings(), warnings)
                .flatMap(Collection::stream)
                .distinct()
                .toList();
        List<List<Double>> curve = fit.cutoffChoice().filter(choice -> drawn).stream()
                .flatMap(choice -> choice.curve().stream())
                .map(point -> List.of(point.cutoff(), point.loss()))
                .toList();
        return new Outcome.Fitted(
                series,
                fit.settings().asText(),
                StoredFacts.of(fit.facts()),
                converged,
                measurements,
                notes,
                withCenter ? atoms(fit.center()) : List.of(),
                curve,
                analyses,
                compared,
                List.copyOf(failures.keySet()),
                predictions);
    }

    /** The numbers of some findings, where a value that is true counts as 1. A row of their first table is named by as many leading cells as tell it apart. */
    private void flatten(String name, Findings findings) {
        findings.values()
                .forEach((key, value) -> number(value instanceof Boolean holds ? (holds ? 1 : 0) : value)
                        .filter(number -> !key.equals(Parameters.CUTOFF.name())
                                && !(key.equals(Parameters.COST.name()) && number.isNaN()))
                        .ifPresent(number -> measurements.add(new Outcome.Measurement(name + "." + key, "", number))));
        findings.tables().values().stream().findFirst().ifPresent(table -> {
            int keys = table.rows().stream().map(row -> row.get(0)).distinct().count()
                            == table.rows().size()
                    ? 1
                    : 2;
            for (List<Object> row : table.rows()) {
                String at = row.stream().limit(keys).map(String::valueOf).collect(Collectors.joining(" "));
                for (int column = keys; column < row.size(); column++) {
                    String metric = name + "." + table.columns().get(column);
                    number(row.get(column))
                            .ifPresent(number -> measurements.add(new Outcome.Measurement(metric, at, number)));
                }
            }
        });
    }

    private static Optional<Double> number(Object cell) {
        return cell instanceof Number number
                ? Optional.of(number.doubleValue())
                : cell.equals(Findings.UNDEFINED) ? Optional.of(Double.NaN) : Optional.empty();
    }

    private static List<List<Double>> atoms(Measure center) {
        double[][] points = center.points();
        return IntStream.range(0, points.length)
                .mapToObj(atom -> DoubleStream.concat(Arrays.stream(points[atom]), DoubleStream.of(center.mass(atom)))
                        .boxed()
                        .toList())
                .toList();
    }
}
