package org.huberot.report.figure;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Draws SVG, in which text stays text. For a page it adds what the page's script needs for hovering and for the legend. */
final class SvgCanvas implements Canvas {
    private final StringBuilder out = new StringBuilder();
    private final Set<Integer> missing = new TreeSet<>();
    private final boolean inPage;

    SvgCanvas(Figure figure, Layout layout, boolean inPage) {
        this.inPage = inPage;
        open(
                "svg",
                "viewBox",
                "0 0 " + number(layout.width) + " " + number(layout.height),
                "font-family",
                "Liberation Sans, Arial, Arimo, Nimbus Sans, Helvetica, sans-serif",
                "stroke-linejoin",
                "round");
        if (inPage) {
            attributes("data-x", figure.x().title(), "data-y", figure.y().title());
        } else {
            attributes(
                    "xmlns",
                    "http://www.w3.org/2000/svg",
                    "xmlns:xlink",
                    "http://www.w3.org/1999/xlink",
                    "width",
                    number(layout.width) + "pt",
                    "height",
                    number(layout.height) + "pt");
        }
        out.append(">\n");
        layout.draw(this);
        out.append("</svg>\n");
    }

    String markup() {
        return out.toString();
    }

    /** The characters that were drawn and that this machine has no font for. */
    Set<Integer> missing() {
        return missing;
    }

    @Override
    public void stroke(Shape shape, Color colour, double width, List<Double> dash) {
        path(shape, "stroke", colour);
        attributes("fill", "none", "stroke-width", number(width));
        if (dash.isEmpty()) {
            attributes("stroke-linecap", "round");
        } else {
            attributes("stroke-dasharray", dash.stream().map(SvgCanvas::number).collect(Collectors.joining(" ")));
        }
        out.append("/>\n");
    }

    @Override
    public void fill(Shape shape, Color colour) {
        path(shape, "fill", colour);
        out.append("/>\n");
    }

    private void path(Shape shape, String paint, Color colour) {
        StringBuilder steps = new StringBuilder();
        double[] at = new double[6];
        for (PathIterator step = shape.getPathIterator(null); !step.isDone(); step.next()) {
            int kind = step.currentSegment(at);
            steps.append("MLQCZ".charAt(kind));
            for (int k = 0; k < (kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, kind)); k++) {
                steps.append(k == 0 ? "" : " ").append(number(at[k]));
            }
        }
        open("path", "d", steps.toString(), paint, hex(colour));
        if (colour.getAlpha() < 255) {
            attributes(paint + "-opacity", number(colour.getAlpha() / 255.0));
        }
    }

    @Override
    public void text(Label label) {
        Lettering.missing(label.text()).forEach(missing::add);
        String x = number(label.x());
        String y = number(label.y());
        open(
                "text",
                "x",
                x,
                "y",
                y,
                "font-size",
                number(label.size()),
                "fill",
                hex(INK),
                "text-anchor",
                List.of("start", "middle", "end").get((int) (2 * label.anchor())));
        if (inPage && Lettering.isPlain(label.text())) {
            // The layout then holds in a browser that has none of those fonts.
            attributes(
                    "textLength",
                    number(Lettering.width(label.text(), label.size())),
                    "lengthAdjust",
                    "spacingAndGlyphs");
        }
        if (label.turned()) {
            attributes("transform", "rotate(-90 " + x + " " + y + ")");
        }
        out.append('>').append(escaped(label.text())).append("</text>\n");
    }

    @Override
    public void image(Raster raster, Rectangle2D place) {
        box("image", place);
        attributes(
                "preserveAspectRatio",
                "none",
                "image-rendering",
                "optimizeSpeed",
                "style",
                "image-rendering:pixelated",
                inPage ? "href" : "xlink:href",
                "data:image/png;base64," + Base64.getEncoder().encodeToString(PngCanvas.encode(raster.image())));
        if (inPage) {
            attributes("data-brightest", String.valueOf(raster.brightest()));
        }
        out.append("/>\n");
    }

    /** An inner svg element clips without an id, which would have to be unique in a page. */
    @Override
    public void clipped(Rectangle2D area, Runnable drawing) {
        box("svg", area);
        attributes(
                "viewBox",
                DoubleStream.of(area.getX(), area.getY(), area.getWidth(), area.getHeight())
                        .mapToObj(SvgCanvas::number)
                        .collect(Collectors.joining(" ")));
        within("svg", drawing);
    }

    @Override
    public void marks(int entry, Supplier<List<Tip>> tips, Runnable drawing) {
        open("g");
        if (inPage) {
            // Tabs part the tips; a user's own tabs and line breaks have become spaces.
            attributes(
                    "data-series",
                    String.valueOf(entry),
                    "data-tips",
                    tips.get().stream()
                            .map(tip -> number(tip.x()) + "\n" + number(tip.y()) + "\n" + tip.text())
                            .collect(Collectors.joining("\t")));
        }
        within("g", drawing);
    }

    @Override
    public void key(int entry, Rectangle2D area, Runnable drawing) {
        open("g");
        if (inPage) {
            attributes("data-key", String.valueOf(entry), "role", "button", "tabindex", "0", "aria-pressed", "true");
        }
        within("g", () -> {
            fill(area, Color.WHITE);
            drawing.run();
        });
    }

    private void within(String element, Runnable drawing) {
        out.append(">\n");
        drawing.run();
        out.append("</").append(element).append(">\n");
    }

    private void box(String element, Rectangle2D area) {
        open(
                element,
                "x",
                number(area.getX()),
                "y",
                number(area.getY()),
                "width",
                number(area.getWidth()),
                "height",
                number(area.getHeight()));
    }

    private void open(String element, String... namesAndValues) {
        out.append('<').append(element);
        attributes(namesAndValues);
    }

    private void attributes(String... namesAndValues) {
        for (int k = 0; k < namesAndValues.length; k += 2) {
            out.append(' ')
                    .append(namesAndValues[k])
                    .append("=\"")
                    .append(escaped(namesAndValues[k + 1]))
                    .append('"');
        }
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String hex(Color colour) {
        return "#" + Integer.toHexString(colour.getRGB() | 0xff000000).substring(2);
    }

    private static String number(double value) {
        long hundredths = Math.round(100 * value);
        return hundredths % 100 == 0 ? String.valueOf(hundredths / 100) : String.valueOf((double) hundredths / 100);
    }
}
