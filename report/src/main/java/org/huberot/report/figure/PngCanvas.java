package org.huberot.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws pixels, at 300 to the inch. */
final class PngCanvas implements Canvas {
    private static final double PIXELS_PER_POINT = 300 / 72.0;
    private static final String PIXELS_PER_METRE = "11811";
    private static final String FORMAT = "javax_imageio_png_1.0";

    private final Graphics2D graphics;

    private PngCanvas(Graphics2D graphics) {
        this.graphics = graphics;
    }

    static byte[] draw(Layout layout) {
        BufferedImage image = new BufferedImage(
                (int) (layout.width * PIXELS_PER_POINT),
                (int) (layout.height * PIXELS_PER_POINT),
                BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            graphics.setRenderingHint(
                    RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
            layout.draw(new PngCanvas(graphics));
        } finally {
            graphics.dispose();
        }
        return encode(image);
    }

    /** The file records its resolution, so that it is placed at its true size. */
    static byte[] encode(BufferedImage image) {
        IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
        resolution.setAttribute("pixelsPerUnitXAxis", PIXELS_PER_METRE);
        resolution.setAttribute("pixelsPerUnitYAxis", PIXELS_PER_METRE);
        resolution.setAttribute("unitSpecifier", "meter");
        IIOMetadataNode root = new IIOMetadataNode(FORMAT);
        root.appendChild(resolution);
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
            metadata.mergeTree(FORMAT, root);
            writer.setOutput(out);
            writer.write(new IIOImage(image, null, metadata));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    @Override
    public void stroke(Shape shape, Color colour, double width, List<Double> dash) {
        graphics.setColor(colour);
        graphics.setStroke(
                dash.isEmpty()
                        ? new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
                        : new BasicStroke(
                                (float) width,
                                BasicStroke.CAP_BUTT,
                                BasicStroke.JOIN_ROUND,
                                1,
                                Canvas.lengths(dash),
                                0));
        graphics.draw(shape);
    }

    @Override
    public void fill(Shape shape, Color colour) {
        graphics.setColor(colour);
        graphics.fill(shape);
    }

    @Override
    public void text(Label label) {
        fill(label.outline(), INK);
    }

    @Override
    public void image(Raster raster, Rectangle2D place) {
        graphics.drawImage(
                raster.image(),
                new AffineTransform(
                        place.getWidth() / raster.width(),
                        0,
                        0,
                        place.getHeight() / raster.height(),
                        place.getX(),
                        place.getY()),
                null);
    }

    @Override
    public void clipped(Rectangle2D area, Runnable drawing) {
        graphics.setClip(area);
        drawing.run();
        graphics.setClip(null);
    }
}
