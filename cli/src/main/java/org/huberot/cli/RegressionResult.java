package org.huberot.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.Measure;
import org.huberot.experiments.Json;
import org.huberot.io.CovariateReading;
import org.huberot.io.OutputFile;
import org.huberot.io.Reading;
import org.huberot.report.Display;
import org.huberot.report.Fit;

/**
 * What {@code regress} found, in the shapes in which it is printed and written.
 *
 * @param fits the prediction at each point
 * @param levels those at which quantiles are reported; none off the line
 */
record RegressionResult(
        CovariateReading data,
        PredictionPoints at,
        List<Fit> fits,
        Findings findings,
        Findings bands,
        List<Double> levels) {
    static final List<String> BAND =
            List.of("standardError", "lower", "upper", "simultaneousLower", "simultaneousUpper");

    private static final List<String> KNOWN_TABLES = List.of("coefficients", "tests", "residuals", "bandwidths");

    boolean converged() {
        return findings.converged()
                && bands.converged()
                && fits.stream().allMatch(fit -> fit.result().converged());
    }

    /** The rows of a table by the names of its columns; none if there is no such table. */
    static List<Map<String, Object>> rows(Findings findings, String name) {
        Findings.Table table = findings.tables().get(name);
        List<Map<String, Object>> rows = new ArrayList<>();
        for (List<Object> cells : table == null ? List.<List<Object>>of() : table.rows()) {
            Map<String, Object> row = new LinkedHashMap<>();
            IntStream.range(0, cells.size())
                    .forEach(
                            k -> row.put(Objects.requireNonNull(table).columns().get(k), cells.get(k)));
            rows.add(row);
        }
        return rows;
    }

    static Object cell(Map<String, Object> row, String column) {
        return row.getOrDefault(column, Findings.UNDEFINED);
    }

    /** The rows of a table with levels for each value of a column, and among those at each of the reported levels. */
    private Map<String, List<Map<String, Object>>> byLevel(Findings source, String table, String column) {
        Map<String, List<Map<String, Object>>> groups = new LinkedHashMap<>();
        for (Map<String, Object> row : rows(source, table)) {
            int level = levels.indexOf(cell(row, "level"));
            if (level >= 0) {
                groups.computeIfAbsent(
                                Display.cell(cell(row, column)),
                                unused -> new ArrayList<>(Collections.nCopies(levels.size(), Map.of())))
                        .set(level, row);
            }
        }
        return groups;
    }

    Map<String, List<Map<String, Object>>> coefficients() {
        return byLevel(findings, "coefficients", "term");
    }

    /** For each point, its band at each level; none if there are no bands. */
    List<List<Map<String, Object>>> bandsByPoint() {
        Map<String, List<Map<String, Object>>> byRow = byLevel(bands, "bands", "row");
        return IntStream.range(0, fits.size())
                .mapToObj(row -> byRow.getOrDefault(String.valueOf(row), List.of()))
                .toList();
    }

    List<Double> quantiles(int point) {
        return levels.stream().map(fits.get(point).result().line()::quantile).toList();
    }

    /** The covariates of a point, as the user would write them. */
    Map<String, Object> point(int row) {
        return point(data, at.points().select(row));
    }

    static Map<String, Object> point(CovariateReading data, Covariates one) {
        Map<String, Object> cells = new LinkedHashMap<>();
        data.covariates().names().forEach(name -> cells.put(name, data.cell(one, name, 0)));
        return cells;
    }

    /** A cell of a point as one that is printed without rounding. */
    static Object inFull(Object cell) {
        if (cell instanceof Double number && Double.isFinite(number)) {
            BigDecimal exact = BigDecimal.valueOf(number).stripTrailingZeros();
            return exact.scale() < 0 && Math.abs(number) < 1e15 ? exact.setScale(0) : exact;
        }
        return cell;
    }

    List<String> notes() {
        return Stream.of(
                        findings.notes().stream(),
                        bands.notes().stream(),
                        fits.stream().flatMap(fit -> fit.result().notes().stream()),
                        at.notes().stream())
                .flatMap(notes -> notes)
                .distinct()
                .toList();
    }

    Json json(boolean served) {
        Reading reading = data.reading();
        Json json = new Json();
        findings.values().forEach(json::put);
        json.put("levels", levels);
        Map<String, List<Map<String, Object>>> coefficients = coefficients();
        if (!coefficients.isEmpty()) {
            Json estimates = new Json();
            Json intervals = new Json();
            coefficients.forEach((term, rows) -> {
                estimates.put(term, column(rows, "estimate"));
                intervals.put(term, withBand(new Json(), rows));
            });
            json.put("coefficients", estimates).put("coefficientBands", intervals);
        }
        findings.tables().forEach((name, table) -> {
            if (name.equals("tests")) {
                json.put(name, rows(findings, name));
            } else if (name.equals("bandwidths")) {
                Json widths = new Json();
                rows(findings, name)
                        .forEach(row -> widths.put(cell(row, "covariate").toString(), cell(row, "bandwidth")));
                json.put("bandwidth", widths);
            } else if (name.equals("residuals") || !KNOWN_TABLES.contains(name)) {
                Json columns = new Json();
                table.columns().stream()
                        .filter(column -> !(name.equals("residuals") && column.equals("id")))
                        .forEach(column ->
                                columns.put(column, cells(table.column(column), served && name.equals("residuals"))));
                json.put(name, columns);
            }
        });
        json.put("predictions", predictions(served)).put("ids", reading.sample().ids());
        Covariates covariates = data.covariates();
        Json values = new Json();
        Json categories = new Json();
        for (String name : covariates.names()) {
            if (covariates.isNumeric(name)) {
                values.put(name, served ? Packed.of(covariates.numbers(name)) : covariates.numbers(name));
            } else {
                values.put(name, covariates.labels(name));
                categories.put(name, covariates.categories(name));
            }
        }
        return json.put("covariates", values)
                .put("categories", categories)
                .put("covariateUnits", data.units())
                .put("converged", converged())
                .put("input", reading.summary())
                .put("coordinates", reading.coordinateNames());
    }

    /** Spelling a number for each input, and reading it back, would take a good part of the time of a fit. */
    private static Object cells(List<Object> cells, boolean packed) {
        return packed && cells.stream().allMatch(cell -> cell instanceof Double number && !number.isNaN())
                ? Packed.of(cells.stream().mapToDouble(Double.class::cast).toArray())
                : cells;
    }

    private List<Json> predictions(boolean served) {
        List<List<Map<String, Object>>> all = bandsByPoint();
        List<Json> predictions = new ArrayList<>();
        for (int row = 0; row < fits.size(); row++) {
            Barycenter result = fits.get(row).result();
            Json json = (served
                            ? fits.get(row).json().put("weights", cells(List.copyOf(result.inputWeights()), true))
                            : new Json())
                    .put("at", point(row));
            if (!levels.isEmpty()) {
                json.put("quantiles", quantiles(row));
            }
            if (!all.get(row).isEmpty()) {
                withBand(json, all.get(row));
            }
            FitCommand.describeCenter(json, fits.get(row), data.reading(), served);
            predictions.add(json.putMessages("warnings", result.warnings()).put("converged", result.converged()));
        }
        return predictions;
    }

    private static Json withBand(Json json, List<Map<String, Object>> rows) {
        BAND.forEach(name -> json.put(name, column(rows, name)));
        return json;
    }

    private static List<Object> column(List<Map<String, Object>> rows, String name) {
        return rows.stream().map(row -> cell(row, name)).toList();
    }

    /** The covariates of each point, then its quantiles with their bands or, off the line, its atoms. */
    void write(OutputFile file) {
        List<List<Map<String, Object>>> all = bandsByPoint();
        List<String> band = all.stream().allMatch(List::isEmpty) ? List.of() : BAND;
        List<String> names = data.reading().sample().dimension() == 1
                ? List.of("value")
                : data.reading().coordinateNames();
        List<String> header = new ArrayList<>(data.covariates().names());
        for (String own : levels.isEmpty()
                ? Stream.concat(names.stream(), Stream.of("mass")).toList()
                : Stream.concat(Stream.of("level", "value"), band.stream()).toList()) {
            String name = own;
            while (header.contains(name)) {
                name += "_";
            }
            header.add(name);
        }
        file.writeCsv(header, csv -> {
            for (int row = 0; row < fits.size(); row++) {
                Collection<Object> lead = point(row).values();
                for (List<Object> cells : levels.isEmpty()
                        ? atoms(fits.get(row).result().center())
                        : quantileRows(row, all.get(row), band)) {
                    csv.add(Stream.concat(lead.stream(), cells.stream()).toList());
                }
            }
        });
    }

    private List<List<Object>> quantileRows(int point, List<Map<String, Object>> own, List<String> band) {
        List<Double> quantiles = quantiles(point);
        List<List<Object>> rows = new ArrayList<>();
        for (int k = 0; k < levels.size(); k++) {
            List<Object> row = new ArrayList<>(List.of(levels.get(k), quantiles.get(k)));
            for (String name : band) {
                row.add(own.isEmpty() ? Findings.UNDEFINED : cell(own.get(k), name));
            }
            rows.add(row);
        }
        return rows;
    }

    private static List<List<Object>> atoms(Measure center) {
        double[][] points = center.points();
        List<List<Object>> rows = new ArrayList<>();
        for (int atom = 0; atom < points.length; atom++) {
            rows.add(new ArrayList<>(center.space().cells(points[atom])));
            rows.get(atom).add(center.mass(atom));
        }
        return rows;
    }
}
