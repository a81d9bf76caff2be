package org.huberot.experiments.design;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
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
import org.huberot.api.Trial;
import org.huberot.experiments.config.Keys;

/** Runs one task: draws the data, fits a method, and measures and analyses each fit. */
public final class TaskRunner {
    private final Sampler sampler;
    private final Collection<Yardstick> metrics;
    private final TrueCenter truth;
    private final Collection<Inquiry> inquiries;
    private final Pools pools;

    @Inject
    TaskRunner(
            Sampler sampler,
            Map<String, Yardstick> metrics,
            TrueCenter truth,
            Map<String, Inquiry> inquiries,
            Pools pools) {
        this.sampler = sampler;
        this.metrics = List.copyOf(metrics.values());
        this.truth = truth;
        this.inquiries = List.copyOf(inquiries.values());
        this.pools = pools;
    }

    void readFiles(Consumer<String> warnings) {
        inquiries.forEach(inquiry -> inquiry.files().values().forEach(file -> pools.read(file, warnings)));
    }

    /** Findings are kept whole only if they are to be drawn. */
    public Outcome run(Method method, String group, int replicate, boolean drawn, Context task) {
        Draw draw = sampler.draw(group, replicate);
        Set<String> warnings = new ConcurrentSkipListSet<>();
        Context plain = method.context(task, sampler.fitSeed(group, replicate), warnings::add);
        Context context = draw.splits().containsKey(Keys.VALIDATION)
                ? plain.withData(Keys.VALIDATION, draw.split(Keys.VALIDATION))
                : plain;
        List<Inquiry> due = inquiries.stream()
                .filter(inquiry ->
                        inquiry.labels().contains(method.label()) && (replicate == 0 || inquiry.everyReplicate()))
                .toList();
        List<Outcome.Fitted> fits = new ArrayList<>();
        context.estimatePath(draw.training(), method.cutoffs(), fit -> {
            fits.add(assess(method, fits.size(), fit, draw, due, drawn, replicate == 0, context.withCutoffOf(fit))
                    .withNotes(warnings));
            warnings.clear();
        });
        return new Outcome("", fits);
    }

    private Outcome.Fitted assess(
            Method method,
            int cutoff,
            Barycenter fit,
            Draw draw,
            List<Inquiry> due,
            boolean drawn,
            boolean first,
            Context context) {
        boolean converged = fit.converged();
        List<Outcome.Measurement> measurements = new ArrayList<>();
        Map<String, Sample> data = new HashMap<>(draw.splits());
        truth.get().ifPresent(known -> data.put(Trial.TRUTH, Sample.of(known.center())));
        truth.own(method, cutoff).ifPresent(known -> data.put(Trial.OWN_CENTER, Sample.of(known.center())));
        Trial trial = Trial.of(fit, context, draw.training(), draw.cleanInTraining(), data);
        Map<String, String> compared = new LinkedHashMap<>();
        for (Yardstick metric : metrics) {
            converged &= metric.measure(trial, measurements, compared);
        }
        Map<String, Outcome.StoredFindings> analyses = new LinkedHashMap<>();
        for (Inquiry inquiry : due) {
            Findings findings = inquiry.run(draw, pools, context);
            converged &= findings.converged();
            flatten(inquiry.label(), findings, measurements);
            if (drawn) {
                analyses.put(inquiry.label(), Outcome.StoredFindings.of(findings));
            }
        }
        List<String> notes =
                Stream.concat(fit.notes().stream(), fit.warnings().stream()).toList();
        List<List<Double>> curve = fit.cutoffChoice().filter(choice -> drawn).stream()
                .flatMap(choice -> choice.curve().stream())
                .map(point -> List.of(point.cutoff(), point.loss()))
                .toList();
        return new Outcome.Fitted(
                method.series(cutoff),
                fit.settings().asText(),
                converged,
                measurements,
                notes,
                first ? atoms(fit.center()) : List.of(),
                curve,
                analyses,
                compared);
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
