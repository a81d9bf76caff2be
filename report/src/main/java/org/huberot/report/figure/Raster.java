package org.huberot.report.figure;

import java.awt.image.BufferedImage;
import java.util.List;

/**
 * An image whose brightness is mass, row by row.
 *
 * @param marked the part of each pixel's mass that is drawn in orange
 * @param brightest the mass that is drawn at full brightness
 */
public record Raster(int width, List<Double> masses, List<Double> marked, double brightest) {
    public int height() {
        return masses.size() / width;
    }

    /** The red channel is the mass alone, which is how the page reads it back. */
    BufferedImage image() {
        BufferedImage image = new BufferedImage(width, height(), BufferedImage.TYPE_INT_RGB);
        for (int cell = 0; cell < masses.size(); cell++) {
            int grey = (int) Math.round(255 * Math.min(1, masses.get(cell) / brightest));
            double share = masses.get(cell) > 0 ? Math.min(1, marked.get(cell) / masses.get(cell)) : 0;
            image.setRGB(
                    cell % width,
                    cell / width,
                    (grey << 16) | ((int) (grey * (1 - share / 2)) << 8) | (int) (grey * (1 - share)));
        }
        return image;
    }
}
