package org.huberot.experiments.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.experiments.Json;
import org.huberot.experiments.design.KeyUse;
import org.huberot.experiments.design.Outcome;
import org.huberot.experiments.design.Pool;
import org.huberot.experiments.design.Transect;
import org.huberot.io.CsvRows;
import org.huberot.io.OutputFile;
import org.huberot.io.Reading;

/** Streams the stored outcomes, in task order, into the CSV files of a run. */
final class ResultFiles {
    private final Study study;
    private final Journal journal;

    ResultFiles(Study study, Journal journal) {
        this.study = study;
        this.journal = journal;
    }

    /** Writes one row for each measurement, and sums them up on the way. */
    Summary writeResults(Path file, KeyUse use, Context context) {
        Summary summary = new Summary(study.config.sweptKeys(), new Baselines(study, journal), context);
        OutputFile.at(file)
                .writeCsv(
                        header(List.of("replicate", "estimator", "cutoff", "metric", "at", "value", "status")), csv -> {
                            for (int number = 0; number < study.size(); number++) {
                                Task task = study.task(number);
                                Outcome outcome = journal.read(number);
                                summary.add(task, outcome);
                                if (!outcome.fits().isEmpty()) {
                                    task.method().noteKeys(outcome.idleKeys(), use);
                                }
                                writeRows(task, outcome, csv);
                            }
                        });
        summary.close();
        return summary;
    }

    /** A task, a metric or an analysis that failed has one row without a value. */
    private void writeRows(Task task, Outcome outcome, CsvRows csv) {
        if (outcome.fits().isEmpty()) {
            csv.add(result(task, Findings.UNDEFINED, new Outcome.Measurement("", "", Double.NaN), "failed"));
        }
        for (Outcome.Fitted fit : outcome.fits()) {
            Object cutoff = Json.cell(fit.cutoff());
            fit.measurements()
                    .forEach(each -> csv.add(result(task, cutoff, each, fit.converged() ? "ok" : "unconverged")));
            fit.failed()
                    .forEach(label ->
                            csv.add(result(task, cutoff, new Outcome.Measurement(label, "", Double.NaN), "failed")));
        }
    }

    private List<Object> result(Task task, Object cutoff, Outcome.Measurement measurement, String status) {
        return row(
                task,
                List.of(
                        task.replicate() + 1,
                        task.method().label(),
                        cutoff,
                        measurement.metric(),
                        measurement.at(),
                        measurement.value(),
                        status));
    }

    /** Writes the centers of the first replicate. If a sweep mixes dimensions, the missing coordinates are NA. */
    void writeCenters(Path file) {
        int dimension = fitsOfFirstReplicates()
                .flatMap(number -> journal.read(number).fits().stream()
                        .mapToInt(fit -> fit.center().get(0).size() - 1))
                .max()
                .orElse(1);
        List<String> names = dimension == 1
                ? List.of("value")
                : study.pools.all().values().stream()
                        .map(Pool::coordinateNames)
                        .filter(known -> known.size() == dimension)
                        .findFirst()
                        .orElse(Reading.defaultNames(dimension));
        boolean withAt = study.designs.stream().anyMatch(design -> design.regresses);
        List<String> columns = Stream.of(
                        List.of("estimator", "cutoff"),
                        withAt ? List.of("at") : List.<String>of(),
                        names,
                        List.of("mass"))
                .flatMap(List::stream)
                .toList();
        OutputFile.at(file)
                .writeCsv(
                        header(columns),
                        csv -> fitsOfFirstReplicates().forEach(number -> writeCenters(number, withAt, dimension, csv)));
    }

    /** A regression has a center at each row of its transect, which the column {@code at} names. */
    private void writeCenters(int number, boolean withAt, int dimension, CsvRows csv) {
        Task task = study.task(number);
        for (Outcome.Fitted fit : journal.read(number).fits()) {
            Optional<Covariates> rows = task.design().regresses
                    ? Optional.of(Transect.of(task.design().sampler.draw(task.group(), 0))
                            .rows())
                    : Optional.empty();
            List<List<List<Double>>> centers = rows.isPresent() ? fit.predictions() : List.of(fit.center());
            for (int k = 0; k < centers.size(); k++) {
                List<Object> lead = new ArrayList<>(List.of(task.method().label(), Json.cell(fit.cutoff())));
                if (withAt) {
                    lead.add(rows.isPresent() ? rows.get().describe(k) : "");
                }
                for (List<Double> atom : centers.get(k)) {
                    List<Object> cells = new ArrayList<>(lead);
                    double[] point = atom.stream()
                            .limit(atom.size() - 1L)
                            .mapToDouble(Double::doubleValue)
                            .toArray();
                    cells.addAll(task.design().sampler.space().cells(point));
                    cells.addAll(Collections.nCopies(dimension - point.length, Double.NaN));
                    cells.add(atom.get(point.length));
                    csv.add(row(task, cells));
                }
            }
        }
    }

    private IntStream fitsOfFirstReplicates() {
        return IntStream.range(0, study.size())
                .filter(number -> study.task(number).replicate() == 0);
    }

    private List<String> header(List<String> rest) {
        return Stream.of(study.config.sweptKeys(), study.isGrouped() ? List.of("group") : List.<String>of(), rest)
                .flatMap(List::stream)
                .toList();
    }

    private List<Object> row(Task task, List<?> rest) {
        return Stream.of(task.design().sweptValues, study.isGrouped() ? List.of(task.group()) : List.of(), rest)
                .<Object>flatMap(List::stream)
                .toList();
    }
}
