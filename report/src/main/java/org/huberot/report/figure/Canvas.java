package org.huberot.report.figure;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Supplier;

/** What a format must be able to draw. Lengths are in points, from the top left. */
interface Canvas {
    /** One line of text. Its anchor is 0 for the start, 0.5 for the middle and 1 for the end; a turned one reads upward. */
    record Label(String text, double x, double y, double size, double anchor, boolean turned) {
        /** From the start of the text's baseline to the figure. */
        AffineTransform placement() {
            AffineTransform placement = AffineTransform.getTranslateInstance(x, y);
            placement.quadrantRotate(turned ? -1 : 0);
            placement.translate(-anchor * Lettering.width(text, size), 0);
            return placement;
        }

        Shape outline() {
            return placement().createTransformedShape(Lettering.outline(text, size));
        }
    }

    /** What to show when the pointer is near a place. */
    record Tip(double x, double y, String text) {}

    Color INK = new Color(0x222222);

    /** A solid line has round ends, and a dashed one square ones. */
    void stroke(Shape shape, Color colour, double width, List<Double> dash);

    void fill(Shape shape, Color colour);

    void text(Label label);

    void image(Raster raster, Rectangle2D place);

    void clipped(Rectangle2D area, Runnable drawing);

    /** Draws marks that belong to an entry of the legend, or to none if it is negative. */
    default void marks(int entry, Supplier<List<Tip>> tips, Runnable drawing) {
        drawing.run();
    }

    /** Draws an entry of the legend. */
    default void key(int entry, Rectangle2D area, Runnable drawing) {
        drawing.run();
    }

    static float[] lengths(List<Double> dash) {
        float[] lengths = new float[dash.size()];
        for (int k = 0; k < lengths.length; k++) {
            lengths[k] = dash.get(k).floatValue();
        }
        return lengths;
    }
}
