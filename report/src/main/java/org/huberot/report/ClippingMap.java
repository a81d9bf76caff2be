package org.huberot.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Findings;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Series;

/** On the line: for the oddest inputs, the levels at which they lie more than the cutoff above or below the center. */
final class ClippingMap {
    private static final int MOST_INPUTS = 16;
    private static final Series ABOVE = Series.solid("above the center", Looks.VERMILION, 1);
    private static final Series BELOW = Series.solid("below the center", Looks.BLUE, 1);

    private ClippingMap() {}

    static void addTo(Page page, String label, Findings outliers) {
        List<String> ids = outliers.table("outliers").column("ids").stream()
                .limit(MOST_INPUTS)
                .map(String::valueOf)
                .toList();
        List<String> flagged = SceneFindings.flagged(outliers.table("outliers"));
        List<String> names = ids.stream()
                .map(id -> flagged.contains(id) ? id + " (flagged)" : id)
                .toList();
        Findings.Table clipped = outliers.table("clipped");
        List<Object> owners = clipped.column("ids");
        List<Object> sides = clipped.column("side");
        double[] from = clipped.numbers("fromLevel");
        double[] to = clipped.numbers("toLevel");
        List<Layer> layers = new ArrayList<>();
        for (String side : List.of("above", "below")) {
            layers.add(new Layer(
                    Mark.BAR,
                    side.equals("above") ? ABOVE : BELOW,
                    "",
                    IntStream.range(0, from.length)
                            .filter(k -> sides.get(k).equals(side)
                                    && ids.contains(owners.get(k).toString()))
                            .mapToObj(k -> new Layer.Datum(
                                    Double.NaN, ids.indexOf(owners.get(k).toString()), from[k], to[k]))
                            .toList()));
        }
        page.figure(
                "clipped-" + label,
                Figure.of(AnalysisFigures.LEVELS, Axis.categories("", names), layers),
                "What " + label + " clipped: where each of the " + ids.size()
                        + " oddest inputs lies more than the cutoff above or below it.");
    }
}
