package org.huberot.report.figure;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.report.figure.Ticks.Tick;

/** Places the legend, panels and axes of a figure at the width of one or two journal columns, and draws them. */
final class Layout {
    static final double SMALL = 7;

    private static final double LARGE = 8;

    /** 85 mm and 178 mm. */
    private static final double ONE_COLUMN = 241;

    private static final double TWO_COLUMNS = 504;
    private static final double LINE = 9.5;
    private static final double CATEGORY = 11;
    private static final double LONGEST_CATEGORY = 90;
    private static final Color GRID = new Color(0xe9e9e9);
    private static final Color FRAME = new Color(0x999999);

    final double width;
    final double height;

    private final Figure figure;
    private final Scale across;
    private final Scale up;
    private final Legend legend;
    private final List<Tick> columns;
    private final List<Tick> rows;
    private final double left;
    private final double top;
    private final double gap;
    private final double strip;
    private final double panelWidth;
    private final double panelHeight;

    Layout(Figure figure) {
        this.figure = figure;
        boolean images = figure.isImages();
        across = figure.scale(true);
        up = figure.scale(false);
        width = figure.columns() > (images ? 2 : 1) ? TWO_COLUMNS : ONE_COLUMN;
        gap = images ? 3 : 9;
        int categories = figure.y().categories().size();
        rows = images
                ? List.of()
                : Ticks.of(up, (int) Math.max(3, Math.min(7, width / figure.columns() * figure.aspect() / 19)));
        left = images
                ? 1
                : 5
                        + (figure.y().title().isEmpty() ? 0 : 12)
                        + Math.min(
                                LONGEST_CATEGORY,
                                rows.stream()
                                        .mapToDouble(tick -> Lettering.width(tick.label(), SMALL))
                                        .max()
                                        .orElse(0));
        panelWidth = (width - left - (images ? 1 : 8) + gap) / figure.columns() - gap;
        panelHeight = categories > 0 ? CATEGORY * categories : panelWidth * figure.aspect();
        columns = images ? List.of() : apart((int) Math.max(3, Math.min(7, panelWidth / 22)));
        legend = new Legend(figure, Math.min(left, 26), width);
        top = legend.height() + 4;
        strip = LINE
                * figure.panels().stream()
                        .mapToInt(panel -> panel.title().size())
                        .max()
                        .orElse(0);
        height = Math.ceil(area(figure.panels().size() - 1).getMaxY() + (images ? 1 : 25));
    }

    /** As many ticks as have room for their labels. */
    private List<Tick> apart(int most) {
        List<Tick> ticks = Ticks.of(across, most);
        boolean crowded = IntStream.range(1, ticks.size())
                .anyMatch(k -> (ticks.get(k).place() - ticks.get(k - 1).place()) * panelWidth
                        < 3
                                + (Lettering.width(ticks.get(k).label(), SMALL)
                                                + Lettering.width(
                                                        ticks.get(k - 1).label(), SMALL))
                                        / 2);
        if (crowded && most == 2) {
            int stride = (int) Math.ceil(ticks.size()
                    * (3
                            + ticks.stream()
                                    .mapToDouble(tick -> Lettering.width(tick.label(), SMALL))
                                    .max()
                                    .orElse(0))
                    / panelWidth);
            return IntStream.range(0, ticks.size())
                    .filter(k -> k % Math.max(2, stride) == 0)
                    .mapToObj(ticks::get)
                    .toList();
        }
        return crowded ? apart(most - 1) : ticks;
    }

    private Rectangle2D area(int panel) {
        int row = panel / figure.columns();
        // A panel with none below it has labels of its own, which reach into the next row's empty place.
        return new Rectangle2D.Double(
                left + panel % figure.columns() * (panelWidth + gap),
                top + strip + row * (strip + panelHeight + 5),
                panelWidth,
                panelHeight);
    }

    void draw(Canvas canvas) {
        canvas.fill(new Rectangle2D.Double(0, 0, width, height), Color.WHITE);
        legend.draw(canvas);
        for (int k = 0; k < figure.panels().size(); k++) {
            Panel panel = figure.panels().get(k);
            Rectangle2D area = area(k);
            for (int line = 0; line < panel.title().size(); line++) {
                label(
                        canvas,
                        panel.title().get(line),
                        panelWidth,
                        area.getCenterX(),
                        area.getY() - 3 - LINE * (panel.title().size() - 1 - line),
                        0.5);
            }
            if (panel.raster().isPresent()) {
                Raster raster = panel.raster().get();
                double across = Math.min(panelWidth, panelHeight * raster.width() / raster.height());
                canvas.image(
                        raster,
                        new Rectangle2D.Double(area.getCenterX() - across / 2, area.getY(), across, panelHeight));
            } else {
                plot(canvas, k);
            }
        }
        Rectangle2D all = area(0).createUnion(area(figure.panels().size() - 1))
                .createUnion(area(Math.min(figure.columns(), figure.panels().size()) - 1));
        title(canvas, figure.x().title(), all.getWidth(), all.getCenterX(), height - 3, false);
        title(
                canvas,
                figure.y().title(),
                2 * Math.min(all.getCenterY(), height - all.getCenterY()),
                8,
                all.getCenterY(),
                true);
    }

    private void plot(Canvas canvas, int index) {
        Rectangle2D area = area(index);
        Marks marks = new Marks(canvas, area, across, up);
        Path2D grid = new Path2D.Double();
        for (Tick tick : columns) {
            double x = marks.x(tick.place());
            grid.append(new Line2D.Double(x, area.getMinY(), x, area.getMaxY()), false);
            // A label at a panel's edge is moved inward, so that it cannot meet the next panel's.
            double reach = Lettering.width(tick.label(), SMALL) / 2 - gap / 2 + 1.5;
            if (index + figure.columns() >= figure.panels().size()) {
                label(
                        canvas,
                        tick.label(),
                        panelWidth,
                        Math.max(area.getMinX() + reach, Math.min(area.getMaxX() - reach, x)),
                        area.getMaxY() + 9,
                        0.5);
            }
        }
        for (Tick tick : rows) {
            double y = marks.y(tick.place());
            grid.append(new Line2D.Double(area.getMinX(), y, area.getMaxX(), y), false);
            if (index % figure.columns() == 0) {
                label(canvas, tick.label(), LONGEST_CATEGORY, area.getX() - 3, y + 2.5, 1);
            }
        }
        canvas.stroke(grid, GRID, 0.5, List.of());
        // Dashed lines lie over solid ones, which then show through the gaps.
        Comparator<Layer> order = Comparator.comparing(
                        (Layer layer) -> !layer.series().isFaint())
                .thenComparing(Layer::mark)
                .thenComparing(layer -> !layer.series().dash().isEmpty());
        canvas.clipped(
                area,
                () -> figure.panels().get(index).layers().stream()
                        .sorted(order)
                        .forEach(layer -> canvas.marks(
                                legend.entry(layer.series()), () -> marks.tips(layer), () -> marks.draw(layer))));
        canvas.stroke(area, FRAME, 0.5, List.of());
    }

    private static void label(Canvas canvas, String text, double room, double x, double y, double anchor) {
        if (!text.isEmpty()) {
            canvas.text(new Canvas.Label(Lettering.fitted(text, SMALL, room), x, y, SMALL, anchor, false));
        }
    }

    private static void title(Canvas canvas, String text, double room, double x, double y, boolean turned) {
        if (!text.isEmpty()) {
            canvas.text(new Canvas.Label(Lettering.fitted(text, LARGE, room), x, y, LARGE, 0.5, turned));
        }
    }
}
