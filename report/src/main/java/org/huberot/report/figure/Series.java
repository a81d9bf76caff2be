package org.huberot.report.figure;

import java.awt.Color;
import java.util.List;

/**
 * What the legend calls some marks, and how they look. Lengths are in points.
 *
 * @param name empty for marks that have no entry in the legend
 * @param dash the lengths of dashes and gaps; empty for a solid line
 * @param width of a line, or of a dot
 */
public record Series(String name, Color colour, List<Double> dash, Marker marker, double width) {
    /** Markers are hollow, so that those of coinciding curves show through one another. */
    public enum Marker {
        CIRCLE,
        SQUARE,
        TRIANGLE,
        DIAMOND,
        WEDGE,
        CROSS,
        PLUS
    }

    public static Series solid(String name, Color colour, double width) {
        return new Series(name, colour, List.of(), Marker.CIRCLE, width);
    }

    public Series named(String other) {
        return new Series(other, colour, dash, marker, width);
    }

    public Series withWidth(double other) {
        return new Series(name, colour, dash, marker, other);
    }

    /** With an opacity from 0 to 255. */
    public Series faded(int opacity) {
        return new Series(
                name, new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity), dash, marker, width);
    }

    boolean isFaint() {
        return colour.getAlpha() < 255;
    }
}
