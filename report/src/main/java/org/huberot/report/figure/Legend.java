package org.huberot.report.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The named series of a figure, in rows above its panels. */
final class Legend {
    private static final double ROW = 11;
    private static final double SAMPLE = 20;
    private static final double LONGEST_NAME = 190;
    private static final Scale UNIT = new Scale(Axis.linear(""), false, 0, 1);

    private final Map<String, Layer> entries = new LinkedHashMap<>();
    private final List<String> names;
    private final List<Rectangle2D> places = new ArrayList<>();

    Legend(Figure figure, double left, double right) {
        figure.layers()
                .filter(layer -> !layer.series().name().isEmpty()
                        && layer.values(false).findAny().isPresent())
                .forEach(layer -> entries.merge(
                        layer.series().name(),
                        layer,
                        (first, other) -> first.mark() == Layer.Mark.BAND ? other : first));
        names = List.copyOf(entries.keySet());
        double x = left;
        double y = 1;
        for (String name : names) {
            double width = SAMPLE + 3 + Lettering.width(shown(name), Layout.SMALL);
            if (x > left && x + width > right) {
                x = left;
                y += ROW;
            }
            places.add(new Rectangle2D.Double(x, y, width, ROW));
            x += width + 8;
        }
    }

    private static String shown(String name) {
        return Lettering.fitted(name, Layout.SMALL, LONGEST_NAME);
    }

    double height() {
        return places.isEmpty() ? 0 : places.get(places.size() - 1).getMaxY();
    }

    /** Negative if the series has no entry. */
    int entry(Series series) {
        return names.indexOf(series.name());
    }

    void draw(Canvas canvas) {
        for (Layer layer : entries.values()) {
            int entry = entry(layer.series());
            Rectangle2D place = places.get(entry);
            canvas.key(entry, place, () -> {
                sample(
                        layer,
                        new Marks(canvas, new Rectangle2D.Double(place.getX(), place.getY(), SAMPLE, ROW), UNIT, UNIT));
                canvas.text(new Canvas.Label(
                        shown(layer.series().name()),
                        place.getX() + SAMPLE + 3,
                        place.getMaxY() - 3,
                        Layout.SMALL,
                        0,
                        false));
            });
        }
    }

    private static void sample(Layer layer, Marks marks) {
        Series series = layer.series();
        double[] middle = {0.5};
        switch (layer.mark()) {
            case BAND, BAR, WHISKER -> marks.draw(Layer.span(Layer.Mark.BAR, series, 0.5, 0.2, 1));
            case DOTS -> marks.draw(Layer.of(Layer.Mark.DOTS, series.withWidth(4), middle, middle));
            case MARKERS, PINS -> marks.draw(Layer.of(Layer.Mark.MARKERS, series, middle, middle));
            case LINE, CURVE ->
                marks.draw(Layer.of(
                        Layer.Mark.LINE,
                        series.withWidth(Math.max(1, series.width())),
                        new double[] {0, 1},
                        new double[] {0.5, 0.5}));
        }
        if (layer.mark() == Layer.Mark.CURVE) {
            marks.draw(Layer.of(Layer.Mark.MARKERS, series, middle, middle));
        }
    }
}
