package org.huberot.report.figure;

import java.util.Set;
import org.huberot.api.InvalidInputException;

/** A figure laid out, ready to be had in each format. */
public final class Drawing {
    private final Figure figure;
    private final Layout layout;
    private final SvgCanvas inPage;

    public Drawing(Figure figure) {
        this.figure = figure;
        layout = new Layout(figure);
        inPage = new SvgCanvas(figure, layout, true);
    }

    /**
     * Checks that this Java can draw text.
     *
     * @throws InvalidInputException if it cannot
     */
    public static void requireFonts() {
        try {
            Lettering.outline("a", 1);
        } catch (RuntimeException | LinkageError | InternalError e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new InvalidInputException(
                    "a report needs fonts, and Java cannot load them (" + cause.getMessage()
                            + "); install fontconfig and one font, such as DejaVu, and leave room in Java's temporary folder",
                    e);
        }
    }

    public Figure figure() {
        return figure;
    }

    /** In points. */
    public double width() {
        return layout.width;
    }

    /** An svg element for an HTML page, with the values of its marks. */
    public String element() {
        return inPage.markup();
    }

    /** The characters in it that this machine has no font for. */
    public Set<Integer> missingGlyphs() {
        return inPage.missing();
    }

    public String svg() {
        return new SvgCanvas(figure, layout, false).markup();
    }

    public byte[] pdf() {
        return PdfCanvas.draw(layout);
    }

    public byte[] png() {
        return PngCanvas.draw(layout);
    }
}
