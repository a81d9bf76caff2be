package org.huberot.io;

import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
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
public final class GridPicture {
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

    private GridPicture() {}

    /** Writes a PNG with one panel for each measure and, unless there are none, a label under each. */
    public static void write(List<GridMeasure> measures, List<Double> labels, OutputStream out) throws IOException {
        List<Cells> panels = measures.stream().map(GridPicture::flatten).toList();
        double top = panels.stream()
                .flatMapToDouble(panel -> Arrays.stream(panel.values))
                .max()
                .orElseThrow();
        int[] shape = panels.get(0).shape;
        int zoom = Math.max(1, PANEL / Math.max(shape[0], shape[1]));
        boolean bars = measures.get(0).dimension() == 1;
        int width = shape[1] * zoom;
        int height = bars ? PANEL / 2 : shape[0] * zoom;
        int pitch = (labels.isEmpty() ? width : Math.max(width, 9 * 4 * DOT)) + GAP;
        BufferedImage image = new BufferedImage(
                panels.size() * pitch - GAP, height + (labels.isEmpty() ? 0 : 9 * DOT), BufferedImage.TYPE_BYTE_GRAY);
        WritableRaster raster = image.getRaster();
        fill(raster, 0, 0, image.getWidth(), image.getHeight(), WHITE);
        for (int k = 0; k < panels.size(); k++) {
            int left = k * pitch;
            fill(raster, left, 0, width, height, 0);
            for (int cell = 0; cell < panels.get(k).values.length; cell++) {
                double share = panels.get(k).values[cell] / top;
                int bar = (int) Math.round(share * height);
                if (bars) {
                    fill(raster, left + cell * zoom, height - bar, zoom, bar, WHITE);
                } else {
                    fill(raster, left + cell % shape[1] * zoom, cell / shape[1] * zoom, zoom, zoom, (int)
                            Math.round(share * WHITE));
                }
            }
            if (!labels.isEmpty()) {
                label(raster, labels.get(k), left + (pitch - GAP) / 2, height + 2 * DOT);
            }
        }
        try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    private static Cells flatten(GridMeasure measure) {
        int[] shape = measure.grid().shape();
        int[] plane = {shape.length == 1 ? 1 : shape[shape.length - 2], shape[shape.length - 1]};
        double[] values = new double[plane[0] * plane[1]];
        for (int cell = 0; cell < measure.size(); cell++) {
            values[cell % values.length] += measure.mass(cell);
        }
        return new Cells(plane, values);
    }

    private static void label(WritableRaster raster, double value, int centre, int top) {
        String text = Double.isInfinite(value)
                ? "inf"
                : new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toString();
        int left = centre - text.length() * 2 * DOT;
        for (int k = 0; k < text.length(); k++) {
            int glyph = GLYPHS[CHARACTERS.indexOf(text.charAt(k))];
            for (int dot = 0; dot < 15; dot++) {
                if ((glyph >> (14 - dot) & 1) == 1) {
                    fill(raster, left + (4 * k + dot % 3) * DOT, top + dot / 3 * DOT, DOT, DOT, 0);
                }
            }
        }
    }

    private static void fill(WritableRaster raster, int left, int top, int width, int height, int grey) {
        for (int y = top; y < top + height; y++) {
            for (int x = left; x < left + width; x++) {
                raster.setSample(x, y, 0, grey);
            }
        }
    }
}
