package org.huberot.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.huberot.api.InvalidInputException;

/** Colours, canvases and montages. The colours are Okabe and Ito's, which people with any colour vision can tell apart. */
final class Pictures {
    /** Pixels to a point, so that figures stay sharp in print. */
    static final int SCALE = 2;

    static final Color INPUT = new Color(120, 120, 120, 80);
    static final Color CONTAMINATED = new Color(0xd5, 0x5e, 0x00, 130);
    static final Color BLUE = new Color(0x0072b2);
    static final Color VERMILION = new Color(0xd55e00);
    static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    private static final List<Color> PALETTE = IntStream.of(
                    0xcc79a7, 0x0072b2, 0x009e73, 0xe69f00, 0x56b4e9, 0x000000, 0xd55e00)
            .mapToObj(Color::new)
            .toList();
    private static final int GAP = 8;
    private static final int LABEL = 22;

    private Pictures() {}

    /** The colour of one of several series; a single one is blue. */
    static Color colour(int index, int count) {
        return count == 1 ? BLUE : PALETTE.get(index % PALETTE.size());
    }

    static Color faded(Color colour, int opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity);
    }

    /** A white picture of this size in points, painted at {@link #SCALE}. */
    static BufferedImage canvas(int width, int height, Consumer<Graphics2D> painter) {
        BufferedImage image = new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.scale(SCALE, SCALE);
            graphics.setColor(Color.WHITE);
            graphics.fillRect(0, 0, width, height);
            graphics.setColor(Color.BLACK);
            graphics.setFont(FONT);
            graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            painter.accept(graphics);
        } finally {
            graphics.dispose();
        }
        return image;
    }

    /** Pictures of one size in rows, each this wide, with a label under it. */
    static BufferedImage montage(List<BufferedImage> panels, List<String> labels, int mostAcross, int side) {
        int rows = (panels.size() + mostAcross - 1) / mostAcross;
        int across = (panels.size() + rows - 1) / rows;
        int height = Math.max(
                1,
                side
                        * panels.get(0).getHeight()
                        / Math.max(panels.get(0).getWidth(), panels.get(0).getHeight()));
        int width =
                Math.max(1, height * panels.get(0).getWidth() / panels.get(0).getHeight());
        return canvas(across * (side + GAP), rows * (height + LABEL + GAP), graphics -> {
            for (int k = 0; k < panels.size(); k++) {
                int middle = k % across * (side + GAP) + (side + GAP) / 2;
                int top = k / across * (height + LABEL + GAP);
                graphics.drawImage(panels.get(k), middle - width / 2, top, width, height, null);
                String label = Display.printable(labels.get(k));
                while (graphics.getFontMetrics().stringWidth(label) > side && label.length() > 2) {
                    label = label.substring(0, label.length() - 2) + "\u2026";
                }
                drawCentred(graphics, label, middle, top + height + LABEL - 6);
            }
        });
    }

    static void drawCentred(Graphics2D graphics, String text, int middle, int baseline) {
        graphics.drawString(text, middle - graphics.getFontMetrics().stringWidth(text) / 2, baseline);
    }

    /** A user's text, cut to fit a legend or an axis. */
    static String shortened(String text, int length) {
        return Display.printable(text.length() > length ? text.substring(0, length - 1) + "\u2026" : text);
    }

    static byte[] png(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static void requireFonts() {
        try {
            canvas(1, 1, graphics -> graphics.drawString("a", 0, 0));
        } catch (RuntimeException | LinkageError | InternalError e) {
            throw new InvalidInputException(
                    "a report needs a font, and Java finds none; install fontconfig and one font, such as DejaVu", e);
        }
    }
}
