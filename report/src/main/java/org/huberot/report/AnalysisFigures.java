package org.huberot.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.experiments.Scene;

/**
 * The loss curves that chose the cutoffs, and the findings of analyses. A figure is picked by the names of the tables
 * and their columns, whichever analysis made them; findings that fit no figure get their tables.
 */
final class AnalysisFigures {
    static final List<String> BANDS =
            List.of("levels", "estimate", "lower", "upper", "simultaneousLower", "simultaneousUpper");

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
            page.heading(name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1));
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
            byLevel(byLabel, "influence", "influence", "influence", (plot, table, label) -> {})
                    .addTo(
                            page,
                            name,
                            "How far the center's quantile moves for each unit of weight given to the contaminant. Undefined and unbounded values are not drawn.");
        } else if (allHave(
                byLabel, "efficiency", List.of("levels", "efficiency", "simulatedEfficiency", "standardError"))) {
            byLevel(byLabel, "efficiency", "efficiency", "efficiency against the mean", AnalysisFigures::addSimulated)
                    .addTo(
                            page,
                            name,
                            "The mean's variance over the estimator's. The shading is the resampled value with two standard errors.");
        } else if (allHave(byLabel, "bands", BANDS)) {
            byLabel.forEach((label, findings) -> addBands(page, label, findings));
        } else if (allHave(byLabel, "bias", List.of("count", "distance", "bias"))) {
            byLabel.forEach((label, findings) -> addBias(page, label, findings));
        } else if (allHave(byLabel, "outliers", List.of("ids"))
                && allHave(byLabel, "clipped", clippedColumns(scene.sample().dimension()))) {
            byLabel.forEach((label, findings) -> addOutliers(page, scene, label, findings));
        } else {
            byLabel.forEach((label, findings) -> findings.tables()
                    .forEach((title, table) -> page.table(name + "-" + label, table, title + ", for " + label + ".")));
        }
    }

    private static boolean allHave(Map<String, Findings> byLabel, String table, List<String> columns) {
        return byLabel.values().stream()
                .allMatch(findings -> findings.tables().containsKey(table)
                        && findings.table(table).columns().containsAll(columns));
    }

    private static List<String> clippedColumns(int dimension) {
        return dimension == 1
                ? List.of("ids", "fromLevel", "toLevel", "side")
                : List.of("ids", "axis1", "axis2", "axis" + dimension, "mass");
    }

    private static void addSelection(Page page, List<Scene.Center> centers) {
        if (centers.isEmpty()) {
            return;
        }
        page.heading("Choice of the cutoff");
        Plot plot = new Plot("cutoff (logarithmic scale)", "loss").powersOfTen();
        for (int k = 0; k < centers.size(); k++) {
            Scene.Center center = centers.get(k);
            double[] cutoffs = center.curve().stream()
                    .mapToDouble(point -> Math.log10(point.cutoff()))
                    .toArray();
            plot.curve(
                    center.label(),
                    cutoffs,
                    center.curve().stream()
                            .mapToDouble(CutoffChoice.Candidate::loss)
                            .toArray(),
                    k,
                    centers.size());
            plot.points(
                    "chosen",
                    cutoffs,
                    center.curve().stream()
                            .mapToDouble(
                                    point -> point.cutoff() == center.settings().cutoff() ? point.loss() : Double.NaN)
                            .toArray(),
                    Pictures.VERMILION);
        }
        plot.addTo(page, "validation", "The loss of each candidate cutoff other than 0 and infinity.");
    }

    private interface Extra {
        void add(Plot plot, Findings.Table table, int index);
    }

    private static Plot byLevel(
            Map<String, Findings> byLabel, String tableName, String column, String axis, Extra extra) {
        Plot plot = new Plot("quantile level", axis).horizontalRange(0, 1);
        int index = 0;
        for (Map.Entry<String, Findings> each : byLabel.entrySet()) {
            Findings.Table table = each.getValue().tables().get(tableName);
            if (table != null) {
                extra.add(plot, table, byLabel.size() == 1 ? 1 : index);
                plot.curve(each.getKey(), column(table, "levels"), column(table, column), index, byLabel.size());
            }
            index++;
        }
        return plot;
    }

    private static void addSimulated(Plot plot, Findings.Table table, int index) {
        plot.errorBand(
                "resampled",
                column(table, "levels"),
                column(table, "simulatedEfficiency"),
                column(table, "standardError"),
                Pictures.colour(index, 0));
    }

    private static void addBands(Page page, String label, Findings findings) {
        Findings.Table table = findings.table("bands");
        double[] levels = column(table, "levels");
        double[] estimates = column(table, "estimate");
        Function<String, double[]> offset = name -> IntStream.range(0, levels.length)
                .mapToDouble(k -> column(table, name)[k] - estimates[k])
                .toArray();
        Plot plot = new Plot("quantile level", "distance from the estimate").horizontalRange(0, 1);
        plot.band(
                "simultaneous",
                levels,
                offset.apply("simultaneousLower"),
                offset.apply("simultaneousUpper"),
                Pictures.faded(Pictures.BLUE, 50));
        plot.band(
                "pointwise", levels, offset.apply("lower"), offset.apply("upper"), Pictures.faded(Pictures.BLUE, 120));
        plot.addTo(
                page,
                "bands-" + label,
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
            Plot plot = new Plot("inputs replaced", "bias (W1)");
            plot.curve(label, counts, bias, 0, 1);
            plot.addTo(
                    page,
                    "breakdown-" + label,
                    "The bias of " + label + " as inputs are replaced by the farthest corner of the grid.");
            return;
        }
        Plot plot = new Plot("distance of the replaced inputs", "bias (W1)").logarithmic(true, true);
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
            plot.curve(
                    Display.cell(count) + " replaced",
                    Arrays.stream(rows).mapToDouble(row -> distances[row]).toArray(),
                    Arrays.stream(rows).mapToDouble(row -> bias[row]).toArray(),
                    k,
                    shown.length);
        }
        plot.addTo(
                page,
                "breakdown-" + label,
                "The bias of " + label
                        + " as inputs are moved away. A flat curve resists; a rising one has broken down.");
    }

    private static void addOutliers(Page page, Scene scene, String label, Findings findings) {
        if (scene.sample().dimension() == 1) {
            ClippingMap.addTo(page, label, findings);
        } else if (scene.sample().measure(0) instanceof GridMeasure) {
            ImageFigures.addClipping(page, scene, label, findings.table("clipped"));
        } else {
            CloudFigures.addClipping(page, scene, label, findings.table("clipped"));
        }
        Findings.Table ranking = findings.table("outliers");
        page.table(
                "outliers-" + label,
                new Findings.Table(
                        ranking.columns(),
                        ranking.rows().stream().limit(MOST_ROWS).toList()),
                "The inputs farthest from " + label + ".");
    }

    private static void addValues(Page page, String name, Map<String, Findings> byLabel) {
        List<String> keys = byLabel.values().stream()
                .flatMap(findings -> findings.values().keySet().stream())
                .distinct()
                .filter(key -> !key.equals("estimator") && !key.equals("cutoff"))
                .toList();
        page.table(
                name,
                new Findings.Table(
                        Stream.concat(Stream.of("center"), keys.stream()).toList(),
                        byLabel.entrySet().stream()
                                .map(each -> Stream.concat(
                                                Stream.<Object>of(each.getKey()),
                                                keys.stream()
                                                        .map(key -> each.getValue()
                                                                .values()
                                                                .getOrDefault(key, Findings.UNDEFINED)))
                                        .toList())
                                .toList()),
                "The analysis " + name + " in figures.");
        byLabel.values().stream()
                .flatMap(findings -> findings.notes().stream())
                .distinct()
                .forEach(note -> page.text("Note: " + note + "."));
    }
}
