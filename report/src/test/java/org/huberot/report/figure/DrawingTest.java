package org.huberot.report.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class DrawingTest {
    private static final Color RED = new Color(255, 0, 0);

    /** A red dot at (1, 100) on axes from 0 to 4 and from 1 to 1000, so a quarter across and two thirds up. */
    private static Drawing dot(String name) {
        return new Drawing(Figure.of(
                Axis.linear("across").between(0, 4),
                Axis.of("up", Axis.Spacing.LOG).between(1, 1000),
                List.of(Layer.of(Layer.Mark.DOTS, Series.solid(name, RED, 4), new double[] {1}, new double[] {100}))));
    }

    private static Document parsed(Drawing drawing) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(drawing.svg())));
    }

    @Test
    void allFormatsPutAPointWhereItsAxesSay() throws Exception {
        Drawing drawing = dot("");
        org.w3c.dom.Element panel = (org.w3c.dom.Element)
                parsed(drawing).getElementsByTagName("svg").item(1);
        double[] box = Arrays.stream(panel.getAttribute("viewBox").split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double x = box[0] + box[2] / 4;
        double y = box[1] + box[3] / 3;
        String[] start = ((org.w3c.dom.Element)
                        panel.getElementsByTagName("path").item(0))
                .getAttribute("d")
                .split("[ML ]", -1);
        assertThat(Double.parseDouble(start[1])).isCloseTo(x, within(0.02));
        assertThat(Double.parseDouble(start[2])).isCloseTo(y, within(0.02));
        try (PDDocument pdf = Loader.loadPDF(drawing.pdf())) {
            assertThat(pdf.getPage(0).getMediaBox().getWidth() / 72 * 25.4)
                    .as("millimetres")
                    .isCloseTo(85, within(0.1));
            for (BufferedImage image : List.of(
                    ImageIO.read(new ByteArrayInputStream(drawing.png())),
                    new PDFRenderer(pdf).renderImageWithDPI(0, 300))) {
                DoubleUnaryOperator pixels = points -> points * 300 / 72;
                assertThat(image.getRGB((int) pixels.applyAsDouble(x), (int) pixels.applyAsDouble(y)))
                        .isEqualTo(RED.getRGB());
                assertThat(image.getRGB((int) pixels.applyAsDouble(x + 3), (int) pixels.applyAsDouble(y + 3)))
                        .isEqualTo(Color.WHITE.getRGB());
            }
        }
        assertThat(drawing.figure().table().rows().get(0)).contains(1.0, 100.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"</text><script>&\"", "Ελλάδα Москва", "東京 😀", "القاهرة"})
    void usersTextStaysTextInSvg(String name) throws Exception {
        Drawing drawing = dot(name);
        assertThat(parsed(drawing).getElementsByTagName("text").item(0).getTextContent())
                .isEqualTo(name);
        assertThat(parsed(drawing).getElementsByTagName("script").getLength()).isZero();
        assertThat(drawing.element()).doesNotContain("<script");
        assertThat(drawing.pdf()).isEqualTo(dot(name).pdf());
    }

    @Test
    void pdfHasItsTextInAnEmbeddedFont() throws IOException {
        try (PDDocument pdf = Loader.loadPDF(dot("Ελλάδα").pdf())) {
            assertThat(new PDFTextStripper().getText(pdf)).contains("Ελλάδα", "across", "1000");
            for (var name : pdf.getPage(0).getResources().getFontNames()) {
                assertThat(pdf.getPage(0).getResources().getFont(name).isEmbedded())
                        .isTrue();
            }
        }
    }

    /** No font has a character that Unicode has not assigned. */
    @Test
    void missingGlyphIsReportedAndControlCharactersAreDropped() throws Exception {
        Drawing drawing = dot("a\u0001" + Character.toString(0x5ABCD));
        assertThat(drawing.missingGlyphs()).containsExactly(0x5ABCD);
        assertThat(parsed(drawing).getElementsByTagName("text").item(0).getTextContent())
                .startsWith("a ");
        assertThat(dot("plain").missingGlyphs()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "5, 5",
        "-1.7e308, 1.7e308",
        "1.7e308, 1.7e308",
        "4.9e-324, 1e-320",
        "1e15, 1000000000000001",
        "NaN, 1",
        "Infinity, 1"
    })
    void extremeValuesCanBeDrawn(double first, double second) {
        for (Axis.Spacing spacing : Axis.Spacing.values()) {
            double[] values = {first, second};
            Drawing drawing = new Drawing(Figure.of(
                    Axis.of("", spacing),
                    Axis.of("", spacing),
                    List.of(Layer.means(Series.solid("a", RED, 1), values, values, new double[] {1, 1}))));
            assertThat(drawing.svg() + drawing.element()).doesNotContain("NaN", "Infinity");
            assertThat(drawing.pdf()).isNotEmpty();
            assertThat(drawing.png()).isNotEmpty();
        }
    }
}
