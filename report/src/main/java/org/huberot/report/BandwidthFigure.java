package org.huberot.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Findings;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Series;

/** The cross-validation that chose the bandwidth of a local regression. */
final class BandwidthFigure {
    private static final Series CANDIDATES = Series.solid("candidates", Looks.BLUE, 1.2);
    private static final Series CHOSEN = Series.solid("chosen", Looks.VERMILION, 4);

    private BandwidthFigure() {}

    static void addTo(Page page, Regressed fit) {
        fit.table("crossValidation", "bandwidth", "loss").ifPresent(table -> add(page, fit, table));
    }

    private static void add(Page page, Regressed fit, Findings.Table table) {
        List<String> texts =
                table.column("bandwidth").stream().map(Object::toString).toList();
        double[] losses = AnalysisFigures.column(table, "loss");
        double[][] widths = texts.stream().map(BandwidthFigure::numbers).toArray(double[][]::new);
        double[] chosen = fit.table("bandwidths", "bandwidth")
                .map(own -> AnalysisFigures.column(own, "bandwidth"))
                .orElse(new double[0]);
        int[] best = IntStream.range(0, widths.length)
                .filter(k -> isNear(widths[k], chosen))
                .limit(1)
                .toArray();
        Axis loss = Axis.of("loss of held-out inputs", Axis.Spacing.AUTO);
        String title = "bandwidth of " + String.join(", ", fit.covariates.names());
        boolean single =
                Arrays.stream(widths).allMatch(each -> each.length == 1 && each[0] > 0 && Double.isFinite(each[0]));
        double[] places = IntStream.range(0, widths.length)
                .mapToDouble(k -> single ? widths[k][0] : k)
                .toArray();
        double[] x = single ? places : losses;
        double[] y = single ? losses : places;
        List<Layer> layers = List.of(
                Layer.of(single ? Mark.CURVE : Mark.MARKERS, CANDIDATES, x, y),
                Layer.of(
                        Mark.DOTS,
                        CHOSEN,
                        Arrays.stream(best).mapToDouble(k -> x[k]).toArray(),
                        Arrays.stream(best).mapToDouble(k -> y[k]).toArray()));
        page.figure(
                "bandwidth",
                single
                        ? Figure.of(Axis.of(title, Axis.Spacing.LOG), loss, layers)
                        : Figure.of(loss, Axis.categories(title, texts), layers),
                "How well each bandwidth predicts inputs that were left out of the fit. Lower is better.");
    }

    /** The numbers of a candidate, which has one for each covariate; none if it is spelt otherwise. */
    private static double[] numbers(String text) {
        try {
            return Arrays.stream(text.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            return new double[0];
        }
    }

    /** The text of a candidate may be rounded. */
    private static boolean isNear(double[] widths, double[] chosen) {
        return widths.length > 0
                && widths.length == chosen.length
                && IntStream.range(0, widths.length).allMatch(k -> Math.abs(widths[k] / chosen[k] - 1) < 0.01);
    }
}
