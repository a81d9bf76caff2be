package org.huberot.report.figure;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Text in Liberation Sans, which PDFBox brings and which has the widths of Arial and Helvetica. So a figure has one layout on
 * every machine and in every format. Text with other characters falls back on the machine's fonts.
 */
final class Lettering {
    private static final byte[] FILE = read();
    private static final Font OWN = parse();
    private static final Font FALLBACK = new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private Lettering() {}

    static InputStream fontFile() {
        return new ByteArrayInputStream(FILE);
    }

    /** Whether the text can be set in our own font, letter by letter from left to right. */
    static boolean isPlain(String text) {
        return OWN.canDisplayUpTo(text) < 0
                && !Font.textRequiresLayout(text.toCharArray(), 0, text.length())
                && text.codePoints().noneMatch(letter -> Character.getType(letter) == Character.FORMAT);
    }

    /** The characters that no font has. */
    static IntStream missing(String text) {
        return isPlain(text) ? IntStream.empty() : text.codePoints().filter(letter -> !FALLBACK.canDisplay(letter));
    }

    static double width(String text, double size) {
        return font(text, size).getStringBounds(text, EXACT).getWidth();
    }

    /** The shapes of some text, which is not empty, with its baseline starting at the origin. */
    static Shape outline(String text, double size) {
        // Set large and scaled down, so that no hinting distorts it.
        return new TextLayout(text, font(text, 100), EXACT)
                .getOutline(AffineTransform.getScaleInstance(size / 100, size / 100));
    }

    /** A user's text without what XML forbids, and on one line. */
    static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    /** The same, cut in the middle to fit, since ids often differ only at their end. */
    static String fitted(String text, double size, double room) {
        String clean = printable(text);
        int[] letters = clean.codePoints().toArray();
        for (int kept = Math.min(200, letters.length - 1); kept > 1 && width(clean, size) > room; kept--) {
            int tail = kept / 3;
            clean = new String(letters, 0, kept - tail) + "…" + new String(letters, letters.length - tail, tail);
        }
        return clean;
    }

    private static Font font(String text, double size) {
        return (isPlain(text) ? OWN : FALLBACK).deriveFont((float) size);
    }

    private static byte[] read() {
        try (InputStream font = Objects.requireNonNull(
                PDDocument.class.getResourceAsStream("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"))) {
            return font.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Font parse() {
        try {
            return Font.createFont(Font.TRUETYPE_FONT, fontFile());
        } catch (IOException | FontFormatException e) {
            throw new IllegalStateException("the font of figures cannot be loaded", e);
        }
    }
}
