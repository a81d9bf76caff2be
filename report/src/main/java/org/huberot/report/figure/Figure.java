package org.huberot.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Findings;

/**
 * Panels on shared axes: the one description from which every format is drawn.
 *
 * @param aspect a panel's height over its width, unless the vertical axis has categories
 */
public record Figure(Axis x, Axis y, List<Panel> panels, int columns, double aspect) {
    private static final int MOST_COLUMNS = 4;

    public static Figure of(Axis x, Axis y, List<Layer> layers) {
        return of(x, y, List.of(Panel.of(List.of(), layers)), 1);
    }

    /** Panels in rows of this length, if that is few enough, and otherwise in rows that are about equally full. */
    public static Figure of(Axis x, Axis y, List<Panel> panels, int rowLength) {
        int columns = rowLength > 1 && rowLength <= MOST_COLUMNS ? rowLength : evenly(panels.size(), MOST_COLUMNS);
        return new Figure(x, y, panels, columns, columns > 2 ? 0.9 : 0.68);
    }

    public static Figure ofImages(List<Panel> panels, int mostColumns) {
        Raster first = panels.get(0).raster().orElseThrow();
        return new Figure(
                Axis.linear(""),
                Axis.linear(""),
                panels,
                evenly(panels.size(), mostColumns),
                Math.min(1.5, (double) first.height() / first.width()));
    }

    /** The length of rows that hold so many panels most evenly. */
    public static int evenly(int panels, int mostColumns) {
        int rows = Math.max(1, (panels + mostColumns - 1) / mostColumns);
        return Math.max(1, (panels + rows - 1) / rows);
    }

    /** Whether there is nothing to draw. */
    public boolean isEmpty() {
        return !isImages()
                && layers().allMatch(layer ->
                        layer.values(true).count() == 0 || layer.values(false).count() == 0);
    }

    /** Whether some points lie on the edge of a logarithmic axis, for being zero or less. */
    public boolean hasPointsOnEdge() {
        Scale across = scale(true);
        Scale up = scale(false);
        return layers().anyMatch(layer -> layer.values(true).anyMatch(across::isOnEdge)
                || layer.values(false).anyMatch(up::isOnEdge));
    }

    /** All that is plotted. Of images, the pixels that have mass. */
    public Findings.Table table() {
        List<List<Object>> rows = new ArrayList<>();
        for (Panel panel : panels) {
            String title = String.join(", ", panel.title());
            panel.raster()
                    .ifPresent(raster -> IntStream.range(0, raster.masses().size())
                            .filter(cell -> raster.masses().get(cell) > 0)
                            .forEach(cell -> rows.add(List.of(
                                    title,
                                    cell / raster.width(),
                                    cell % raster.width(),
                                    raster.masses().get(cell),
                                    raster.marked().get(cell)))));
            for (Layer layer : panel.layers()) {
                layer.data()
                        .forEach(each -> rows.add(List.of(
                                title,
                                layer.series().name(),
                                layer.part(),
                                cell(each.x(), x.categories()),
                                cell(each.y(), y.categories()),
                                cell(each.lower(), List.of()),
                                cell(each.upper(), List.of()))));
            }
        }
        return new Findings.Table(
                isImages()
                        ? List.of("panel", "row", "column", "mass", "orange")
                        : List.of("panel", "series", "part", "x", "y", "lower", "upper"),
                rows);
    }

    private static Object cell(double value, List<String> categories) {
        return Double.isNaN(value)
                ? Findings.UNDEFINED
                : categories.isEmpty() ? (Object) value : categories.get((int) Math.round(value));
    }

    boolean isImages() {
        return panels.stream().anyMatch(panel -> panel.raster().isPresent());
    }

    Stream<Layer> layers() {
        return panels.stream().flatMap(panel -> panel.layers().stream());
    }

    Scale scale(boolean horizontal) {
        return Scale.of(
                horizontal ? x : y,
                layers().flatMapToDouble(layer -> layer.values(horizontal)).toArray(),
                horizontal
                        ? new double[0]
                        : layers().flatMapToDouble(Layer::errorBarEnds).toArray());
    }

    /** The same with its scales fixed by other figures too, so that all of them can be compared. */
    public Figure sharingAxes(List<Panel> all) {
        Figure whole = new Figure(x, y, all, columns, aspect);
        return new Figure(whole.scale(true).fixed(), whole.scale(false).fixed(), panels, columns, aspect);
    }
}
