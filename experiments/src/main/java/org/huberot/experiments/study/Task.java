package org.huberot.experiments.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.experiments.config.Keys;

/** One estimator on the data of one replicate, for one group and one point of the sweep. */
record Task(Setup setup, String group, int replicate, Setup.Method method) {
    /** Whether two tasks belong to the same table of the summary. */
    boolean sharesCell(Task other) {
        return setup.equals(other.setup) && group.equals(other.group);
    }

    /** The sweep's values and the group, as text for a person. */
    String cell(List<String> sweptKeys) {
        return Stream.concat(
                        IntStream.range(0, sweptKeys.size())
                                .mapToObj(k -> sweptKeys.get(k) + "=" + setup.sweptValues.get(k)),
                        Stream.of(group).filter(name -> !name.isEmpty()).map(name -> "group " + name))
                .collect(Collectors.joining(", "));
    }

    String describe(List<String> sweptKeys) {
        return Stream.of(cell(sweptKeys), "replicate " + (replicate + 1), method.label())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** Runs the task. Its findings are kept whole only if they are to be drawn. */
    Outcome run(Map<InputFile, Pool> pools, boolean drawn, Context base) {
        Draw draw = Draw.of(setup, pools, group, replicate);
        int seed = Hashes.random(setup.seed, group, replicate, "fit").nextInt(Integer.MAX_VALUE);
        Context plain = base.withSettings(base.settings()
                .resolve(List.of(Parameters.THREADS))
                .with(method.settings())
                .with(Parameters.SEED, seed));
        Context context = draw.splits().containsKey(Keys.VALIDATION)
                ? plain.withData(Keys.VALIDATION, draw.split(Keys.VALIDATION))
                : plain;
        List<Outcome.Fitted> fits = new ArrayList<>();
        context.estimatePath(draw.training(), method.cutoffs(), fit -> {
            String series = method.cutoffs().size() == 1
                    ? method.label()
                    : method.label() + " c=" + method.cutoffs().get(fits.size());
            fits.add(assess(series, fit, draw, pools, drawn, context.withCutoffOf(fit)));
        });
        return new Outcome("", fits);
    }

    private Outcome.Fitted assess(
            String series, Barycenter fit, Draw draw, Map<InputFile, Pool> pools, boolean drawn, Context context) {
        boolean converged = fit.converged();
        List<Outcome.Measurement> measurements = new ArrayList<>();
        for (Metric metric : setup.metrics) {
            Metric.Value value = metric.measure(fit, draw, context);
            measurements.add(new Outcome.Measurement(metric.label(), "", value.value()));
            converged &= value.converged();
        }
        Map<String, Outcome.StoredFindings> analyses = new LinkedHashMap<>();
        for (Setup.Inquiry inquiry : setup.inquiries) {
            if (inquiry.labels().contains(method.label()) && (replicate == 0 || inquiry.everyReplicate())) {
                Findings findings =
                        inquiry.analysis().analyze(draw.training(), withInputs(inquiry, draw, pools, context));
                converged &= findings.converged();
                flatten(inquiry.analysis().name(), findings, measurements);
                if (drawn) {
                    analyses.put(inquiry.analysis().name(), Outcome.StoredFindings.of(findings));
                }
            }
        }
        List<String> notes = Stream.concat(
                        fit.notes().stream(), fit.cutoffChoice().stream().flatMap(choice -> choice.warnings().stream()))
                .toList();
        List<List<Double>> curve = fit.cutoffChoice().filter(choice -> drawn).stream()
                .flatMap(choice -> choice.curve().stream())
                .map(point -> List.of(point.cutoff(), point.loss()))
                .toList();
        return new Outcome.Fitted(
                series,
                fit.settings().asText(),
                converged,
                measurements,
                notes,
                replicate == 0 ? atoms(fit.center()) : List.of(),
                curve,
                analyses);
    }

    /** Unless the config names a contaminant, it is the first contaminated distribution of the training data. */
    private static Context withInputs(Setup.Inquiry inquiry, Draw draw, Map<InputFile, Pool> pools, Context context) {
        Context filled = context.withSettings(context.settings().with(inquiry.settings()));
        if (draw.cleanInTraining() < draw.training().size()) {
            filled = filled.withData("contaminant", Sample.of(draw.training().measure(draw.cleanInTraining())));
        }
        for (Map.Entry<String, InputFile> file : inquiry.files().entrySet()) {
            filled = filled.withData(
                    file.getKey(),
                    Pool.sample(
                            Objects.requireNonNull(pools.get(file.getValue())).members("")));
        }
        return filled;
    }

    /** The numbers of some findings. A row of their first table is named by as many leading cells as tell it apart. */
    private static void flatten(String name, Findings findings, List<Outcome.Measurement> measurements) {
        findings.values()
                .forEach((key, value) -> number(value)
                        .filter(number -> !key.equals(Parameters.CUTOFF.name()))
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
