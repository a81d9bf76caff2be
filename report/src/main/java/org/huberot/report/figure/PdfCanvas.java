package org.huberot.report.figure;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Draws a PDF page with its font embedded, as journals ask. Text that this font lacks is drawn as outlines. */
final class PdfCanvas implements Canvas {
    private static final int BUTT = 0;
    private static final int ROUND = 1;

    /** How far a polygon may lie from the curve that it stands for. */
    private static final double FLATNESS = 0.005;

    private interface Step {
        void run() throws IOException;
    }

    private final PDDocument document;
    private final PDPageContentStream page;
    private final PDType0Font font;
    private final Map<Integer, PDExtendedGraphicsState> opacities = new HashMap<>();

    private PdfCanvas(PDDocument document, PDPageContentStream page) throws IOException {
        this.document = document;
        this.page = page;
        font = PDType0Font.load(document, Lettering.fontFile());
    }

    static byte[] draw(Layout layout) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PDDocument document = new PDDocument()) {
            PDPage sheet = new PDPage(new PDRectangle((float) layout.width, (float) layout.height));
            document.addPage(sheet);
            try (PDPageContentStream page = new PDPageContentStream(document, sheet)) {
                page.transform(new Matrix(1, 0, 0, -1, 0, (float) layout.height));
                page.setLineJoinStyle(ROUND);
                layout.draw(new PdfCanvas(document, page));
            }
            // Without these the id would come from the clock, and object streams would need a version that pdfLaTeX
            // warns of.
            document.setDocumentId(0L);
            document.save(bytes, CompressParameters.NO_COMPRESSION);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    @Override
    public void stroke(Shape shape, Color colour, double width, List<Double> dash) {
        painting(colour, () -> {
            page.setLineWidth((float) width);
            page.setLineCapStyle(dash.isEmpty() ? ROUND : BUTT);
            page.setLineDashPattern(Canvas.lengths(dash), 0);
            if (trace(shape)) {
                page.stroke();
            }
        });
    }

    @Override
    public void fill(Shape shape, Color colour) {
        painting(colour, () -> {
            if (trace(shape)) {
                page.fill();
            }
        });
    }

    @Override
    public void text(Label label) {
        if (!Lettering.isPlain(label.text())) {
            fill(label.outline(), INK);
            return;
        }
        AffineTransform upright = label.placement();
        upright.scale(1, -1);
        painting(INK, () -> {
            page.beginText();
            page.setFont(font, (float) label.size());
            page.setTextMatrix(new Matrix(upright));
            page.showText(label.text());
            page.endText();
        });
    }

    @Override
    public void image(Raster raster, Rectangle2D place) {
        painting(
                INK,
                () -> page.drawImage(
                        LosslessFactory.createFromImage(document, raster.image()),
                        new Matrix(new AffineTransform(
                                place.getWidth(), 0, 0, -place.getHeight(), place.getX(), place.getMaxY()))));
    }

    @Override
    public void clipped(Rectangle2D area, Runnable drawing) {
        painting(INK, () -> {
            page.saveGraphicsState();
            trace(area);
            page.clip();
            drawing.run();
            page.restoreGraphicsState();
        });
    }

    /** Returns whether the shape had any point. */
    private boolean trace(Shape shape) throws IOException {
        float[] at = new float[6];
        PathIterator step = shape.getPathIterator(null, FLATNESS);
        boolean any = !step.isDone();
        for (; !step.isDone(); step.next()) {
            switch (step.currentSegment(at)) {
                case PathIterator.SEG_MOVETO -> page.moveTo(at[0], at[1]);
                case PathIterator.SEG_LINETO -> page.lineTo(at[0], at[1]);
                default -> page.closePath();
            }
        }
        return any;
    }

    private void painting(Color colour, Step step) {
        try {
            page.setStrokingColor(colour);
            page.setNonStrokingColor(colour);
            page.setGraphicsStateParameters(opacities.computeIfAbsent(colour.getAlpha(), alpha -> {
                PDExtendedGraphicsState state = new PDExtendedGraphicsState();
                state.setStrokingAlphaConstant(alpha / 255f);
                state.setNonStrokingAlphaConstant(alpha / 255f);
                return state;
            }));
            step.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
