package org.huberot.io.output;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.huberot.api.GridMeasure;

/**
 * Draws measures on a grid side by side, on one grey scale on which brightness is mass.
 *
 * <p>A volume is summed along its first axis and a histogram is drawn as bars. No font is needed, so it works on any
 * headless machine.
 */
public final class PngPanels {
    private static final int PANEL = 224;
    private static final int GAP = 8;
    private static final int WHITE = 255;
    private static final int DOT = 4;
    private static final String CHARACTERS = "0123456789.-+Einf";

    /** Three dots across and five down for each character, one octal digit to a row. */
    private static final int[] GLYPHS = {
        075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111, 075757, 075717, 000002, 000700, 002720, 074647,
        020222, 006555, 032722
    };

    /** An image's rows and columns, and its values row by row. */
    private static final class Plane {
        final int[] shape;
        final double[] values;

        Plane(int[] shape, double[] values) {
            this.shape = shape;
            this.values = values;
        }
    }

    private PngPanels() {}

    /** One RGB picture for each measure, all on one scale. Small grids are enlarged by a whole factor. */
    public static List<BufferedImage> panels(List<GridMeasure> measures) {
        List<Plane> planes = measures.stream().map(PngPanels::flatten).toList();
        double top = planes.stream()
                .flatMapToDouble(plane -> Arrays.stream(plane.values))
                .max()
                .orElseThrow();
        return planes.stream()
                .map(plane -> panel(plane, top, measures.get(0).dimension() == 1))
                .toList();
    }

    private static BufferedImage panel(Plane plane, double top, boolean bars) {
        int[] shape = plane.shape;
        int zoom = Math.max(1, PANEL / Math.max(shape[0], shape[1]));
        int height = bars ? PANEL / 2 : shape[0] * zoom;
        BufferedImage image = new BufferedImage(shape[1] * zoom, height, BufferedImage.TYPE_INT_RGB);
        for (int cell = 0; cell < plane.values.length; cell++) {
            double share = plane.values[cell] / top;
            int bar = (int) Math.round(share * height);
            if (bars) {
                fill(image, cell * zoom, height - bar, zoom, bar, WHITE);
            } else {
                fill(image, cell % shape[1] * zoom, cell / shape[1] * zoom, zoom, zoom, (int)
                        Math.round(share * WHITE));
            }
        }
        return image;
    }

    /** Writes a PNG with the panels side by side and, unless there are none, a label under each. */
    public static void write(List<GridMeasure> measures, List<Double> labels, OutputStream out) throws IOException {
        List<BufferedImage> panels = panels(measures);
        int height = panels.get(0).getHeight();
        int pitch = Math.max(panels.get(0).getWidth(), labels.isEmpty() ? 0 : 9 * 4 * DOT) + GAP;
        BufferedImage image = new BufferedImage(
                panels.size() * pitch - GAP, height + (labels.isEmpty() ? 0 : 9 * DOT), BufferedImage.TYPE_INT_RGB);
        fill(image, 0, 0, image.getWidth(), image.getHeight(), WHITE);
        for (int k = 0; k < panels.size(); k++) {
            image.getRaster().setRect(k * pitch, 0, panels.get(k).getRaster());
            if (!labels.isEmpty()) {
                label(image, labels.get(k), k * pitch + (pitch - GAP) / 2, height + 2 * DOT);
            }
        }
        try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    private static Plane flatten(GridMeasure measure) {
        int[] shape = measure.grid().shape();
        int[] plane = {shape.length == 1 ? 1 : shape[shape.length - 2], shape[shape.length - 1]};
        double[] values = new double[plane[0] * plane[1]];
        for (int cell = 0; cell < measure.size(); cell++) {
            values[cell % values.length] += measure.mass(cell);
        }
        return new Plane(plane, values);
    }

    private static void label(BufferedImage image, double value, int centre, int top) {
        String text = Double.isInfinite(value)
                ? "inf"
                : new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toString();
        int left = centre - text.length() * 2 * DOT;
        for (int k = 0; k < text.length(); k++) {
            int glyph = GLYPHS[CHARACTERS.indexOf(text.charAt(k))];
            for (int dot = 0; dot < 15; dot++) {
                if ((glyph >> (14 - dot) & 1) == 1) {
                    fill(image, left + (4 * k + dot % 3) * DOT, top + dot / 3 * DOT, DOT, DOT, 0);
                }
            }
        }
    }

    private static void fill(BufferedImage image, int left, int top, int width, int height, int grey) {
        for (int y = top; y < top + height; y++) {
            for (int x = left; x < left + width; x++) {
                image.setRGB(x, y, grey * 0x010101);
            }
        }
    }
}
