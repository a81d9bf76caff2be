package org.huberot.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.Sample;
import org.huberot.experiments.Scene;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Axis.Spacing;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Series;

/**
 * The loss curves that chose the cutoffs, and the findings of analyses. A figure is picked by the names of the tables
 * and their columns, whichever analysis made them; findings that fit no figure get their tables.
 */
final class AnalysisFigures {
    static final List<String> BANDS =
            List.of("levels", "estimate", "lower", "upper", "simultaneousLower", "simultaneousUpper");

    static final Axis LEVELS = Axis.linear("quantile level").between(0, 1);

    private static final int MOST_ROWS = 10;
    private static final int MOST_CURVES = 7;

    private AnalysisFigures() {}

    /** A column of numbers, with NaN where a cell is undefined. */
    static double[] column(Findings.Table table, String name) {
        return table.column(name).stream()
                .mapToDouble(cell -> cell instanceof Number number ? number.doubleValue() : Double.NaN)
                .toArray();
    }

    static void addTo(Page page, Scene scene) {
        addSelection(
                page,
                scene.centers().stream()
                        .filter(center -> !center.curve().isEmpty())
                        .toList());
        for (String name : scene.centers().stream()
                .flatMap(center -> center.analyses().keySet().stream())
                .distinct()
                .toList()) {
            page.heading(Display.sentence(page.naming.of(name)));
            Map<String, Findings> byLabel = new LinkedHashMap<>();
            scene.centers()
                    .forEach(center -> Optional.ofNullable(center.analyses().get(name))
                            .ifPresent(findings -> byLabel.put(center.label(), findings)));
            addFigures(page, scene, name, byLabel);
            addValues(page, name, byLabel);
        }
    }

    private static void addFigures(Page page, Scene scene, String name, Map<String, Findings> byLabel) {
        if (allHave(byLabel, "influence", List.of("levels", "influence"))) {
            List<Layer> layers = new ArrayList<>();
            byLabel.forEach((label, findings) ->
                    layers.add(byLevel(page.looks.of(label), findings.table("influence"), "influence")));
            page.figure(
                    name,
                    Figure.of(LEVELS, Axis.linear("influence"), layers),
                    "How far the center's quantile moves for each unit of weight given to the contaminant. Undefined and unbounded values are not drawn.");
        } else if (allHave(byLabel, "efficiency", EfficiencyFigure.COLUMNS)) {
            EfficiencyFigure.addTo(page, name, byLabel, scene.sample().weighted().length);
        } else if (allHave(byLabel, "bands", BANDS)) {
            byLabel.forEach((label, findings) -> addBands(page, label, findings));
        } else if (allHave(byLabel, "differences", DifferenceFigure.COLUMNS)) {
            byLabel.values().forEach(findings -> DifferenceFigure.addTo(page, name, findings));
        } else if (allHave(byLabel, "bias", List.of("count", "distance", "bias"))) {
            byLabel.forEach((label, findings) -> addBias(page, label, findings));
        } else if (allHave(byLabel, "outliers", List.of("ids"))
                && allHave(byLabel, "clipped", clippedColumns(scene.sample()))) {
            byLabel.forEach((label, findings) -> addOutliers(page, scene, label, findings));
        } else {
            byLabel.forEach((label, findings) -> findings.tables()
                    .forEach((title, table) ->
                            page.table(Tabular.of(name + "-" + title + "-" + label, title + ", for " + label, table))));
        }
    }

    private static boolean allHave(Map<String, Findings> byLabel, String table, List<String> columns) {
        return byLabel.values().stream()
                .allMatch(findings -> findings.tables().containsKey(table)
                        && findings.table(table).columns().containsAll(columns));
    }

    private static List<String> clippedColumns(Sample sample) {
        return sample.isOnLine()
                ? List.of("ids", "fromLevel", "toLevel", "side")
                : List.of("ids", "axis1", "axis" + sample.dimension(), "mass");
    }

    private static void addSelection(Page page, List<Scene.Center> centers) {
        if (centers.isEmpty()) {
            return;
        }
        page.heading("Choice of the cutoff");
        List<Layer> layers = new ArrayList<>();
        for (Scene.Center center : centers) {
            List<Layer.Datum> curve = center.curve().stream()
                    .filter(point -> point.cutoff() > 0 && Double.isFinite(point.cutoff()))
                    .map(point -> Layer.Datum.at(point.cutoff(), point.loss()))
                    .toList();
            layers.add(new Layer(Mark.CURVE, page.looks.of(center.label()), "", curve));
            layers.add(new Layer(
                    Mark.DOTS,
                    Series.solid("chosen", Looks.VERMILION, 3.5),
                    center.label(),
                    curve.stream()
                            .filter(point -> point.x() == center.cutoff().orElse(Double.NaN))
                            .toList()));
        }
        page.figure(
                "validation",
                Figure.of(
                        page.naming.axis("cutoff", page.naming.of("cutoff"), Spacing.LOG),
                        Axis.linear("held-out loss"),
                        layers),
                "The loss of each candidate cutoff other than 0 and infinity.");
    }

    static Layer byLevel(Series series, Findings.Table table, String column) {
        return Layer.of(Mark.CURVE, series, column(table, "levels"), column(table, column));
    }

    private static void addBands(Page page, String label, Findings findings) {
        Findings.Table table = findings.table("bands");
        double[] levels = column(table, "levels");
        double[] estimates = column(table, "estimate");
        Function<String, double[]> offset = name -> IntStream.range(0, levels.length)
                .mapToDouble(k -> column(table, name)[k] - estimates[k])
                .toArray();
        Series look = page.looks.of(label);
        List<Layer> layers = List.of(
                Layer.band(
                        look.faded(50).named("simultaneous"),
                        levels,
                        offset.apply("simultaneousLower"),
                        offset.apply("simultaneousUpper")),
                Layer.band(look.faded(120).named("pointwise"), levels, offset.apply("lower"), offset.apply("upper")));
        page.figure(
                "bands-" + label,
                Figure.of(LEVELS, Axis.linear("distance from the estimate"), layers),
                "The width of the "
                        + (findings.values().get("confidence") instanceof Number level
                                ? Display.number(100 * level.doubleValue(), 4) + "% "
                                : "")
                        + "bands around " + label + ".");
    }

    private static void addBias(Page page, String label, Findings findings) {
        Findings.Table table = findings.table("bias");
        double[] counts = column(table, "count");
        double[] distances = column(table, "distance");
        double[] bias = column(table, "bias");
        if (Arrays.stream(distances).distinct().count() == 1) {
            page.figure(
                    "breakdown-" + label,
                    Figure.of(
                            Axis.linear("inputs replaced"),
                            Axis.linear("bias (W1)"),
                            List.of(Layer.of(Mark.CURVE, page.looks.of(label), counts, bias))),
                    "The bias of " + label + " as inputs are replaced by the farthest place that the center can have.");
            return;
        }
        List<Layer> layers = new ArrayList<>();
        // One replaced input, and the counts nearest to that at which the center breaks down.
        double turning = findings.values().get("replaced") instanceof Number count
                ? count.doubleValue()
                : counts[counts.length - 1];
        double[] shown = Arrays.stream(counts)
                .distinct()
                .boxed()
                .sorted(Comparator.comparingDouble(count -> count == 1 ? 0 : Math.abs(count - turning)))
                .limit(MOST_CURVES)
                .sorted()
                .mapToDouble(Double::doubleValue)
                .toArray();
        for (int k = 0; k < shown.length; k++) {
            double count = shown[k];
            int[] rows = IntStream.range(0, counts.length)
                    .filter(row -> counts[row] == count)
                    .toArray();
            layers.add(Layer.of(
                    Mark.CURVE,
                    Looks.numbered(Display.cell(count) + " replaced", k),
                    Arrays.stream(rows).mapToDouble(row -> distances[row]).toArray(),
                    Arrays.stream(rows).mapToDouble(row -> bias[row]).toArray()));
        }
        page.figure(
                "breakdown-" + label,
                Figure.of(
                        Axis.of("distance of the replaced inputs", Spacing.LOG),
                        Axis.of("bias (W1)", Spacing.LOG),
                        layers),
                "The bias of " + label
                        + " as inputs are moved away. A flat curve resists; a rising one has broken down.");
    }

    private static void addOutliers(Page page, Scene scene, String label, Findings findings) {
        if (scene.sample().isOnLine()) {
            ClippingMap.addTo(page, label, findings);
        } else if (scene.sample().measure(0) instanceof GridMeasure) {
            ImageFigures.addClipping(page, scene, label, findings.table("clipped"));
        } else if (scene.sample().dimension() > 1) {
            new CloudFigures(page, scene).addClipping(label, findings.table("clipped"));
        }
        Findings.Table ranking = findings.table("outliers");
        page.table(Tabular.of(
                "outliers-" + label,
                "The oddest inputs, and their distances from " + label,
                new Findings.Table(
                        ranking.columns(),
                        ranking.rows().stream().limit(MOST_ROWS).toList())));
    }

    /** Values that differ between centers make a table. Those that all share, such as settings, make a sentence. */
    private static void addValues(Page page, String name, Map<String, Findings> byLabel) {
        List<String> keys = byLabel.values().stream()
                .flatMap(findings -> findings.values().keySet().stream())
                .distinct()
                .filter(key -> !key.equals("estimator") && !key.equals("cutoff"))
                .toList();
        Function<String, List<Object>> values = key -> byLabel.values().stream()
                .map(findings -> findings.values().getOrDefault(key, Findings.UNDEFINED))
                .toList();
        List<String> varying = keys.stream()
                .filter(key -> values.apply(key).stream().distinct().count() > 1)
                .toList();
        String shared = keys.stream()
                .filter(key ->
                        !varying.contains(key) && !values.apply(key).get(0).equals(Findings.UNDEFINED))
                .map(key -> Display.words(key) + " = "
                        + Tabular.Cell.of(values.apply(key).get(0)).text())
                .collect(Collectors.joining(", "));
        if (!shared.isEmpty()) {
            page.text("For " + String.join(" and ", byLabel.keySet()) + ", the analysis has " + shared + ".");
        }
        if (!varying.isEmpty()) {
            List<List<Object>> rows = new ArrayList<>();
            byLabel.forEach((label, findings) -> rows.add(Stream.concat(
                            Stream.<Object>of(label),
                            varying.stream().map(key -> findings.values().getOrDefault(key, Findings.UNDEFINED)))
                    .toList()));
            page.table(Tabular.of(
                    name,
                    "The analysis " + name + " for each center",
                    new Findings.Table(
                            Stream.concat(Stream.of("center"), varying.stream()).toList(), rows)));
        }
        byLabel.values().stream()
                .flatMap(findings -> findings.notes().stream())
                .distinct()
                .forEach(note -> page.text("Note: " + note + "."));
    }
}
