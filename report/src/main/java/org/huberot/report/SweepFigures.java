package org.huberot.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.study.ResultCell;
import org.huberot.experiments.study.Statistic;
import org.huberot.experiments.study.Summary;
import org.huberot.experiments.study.SweepLine;

/** The metrics and the analyses' numbers along each line of a sweep. */
final class SweepFigures {
    /** Beyond this many figures the files must serve. */
    private static final int MOST_FIGURES = 60;

    private static final int MOST_CURVES = 7;

    /** Positive values that span more than this factor get a logarithmic axis. */
    private static final double WIDE = 30;

    private static final double ROUNDING = 1e-10;

    private static final String SHARE = Keys.SPLITS + "." + Keys.TRAIN + "." + Keys.SHARE.name();

    private final Page page;
    private final SweepLine line;
    private final double[] x;

    /** One statistic for each curve, by quantity. */
    private final Map<String, Map<String, Statistic>> curves = new LinkedHashMap<>();

    private SweepFigures(Page page, SweepLine line) {
        this.page = page;
        this.line = line;
        x = line.positions().stream().mapToDouble(Double::doubleValue).toArray();
        line.cells().stream()
                .flatMap(cell -> cell.statistics().stream())
                .filter(each -> each.n() > 0)
                .forEach(each -> curves.computeIfAbsent(each.metric(), metric -> new LinkedHashMap<>())
                        .putIfAbsent(each.series() + (each.at().isEmpty() ? "" : " at " + each.at()), each));
    }

    static void addTo(Page page, Summary summary) {
        List<SweepLine> lines = summary.lines();
        int each = Math.max(1, MOST_FIGURES / Math.max(1, lines.size()));
        lines.stream().limit(MOST_FIGURES).forEach(line -> new SweepFigures(page, line).add(each, lines.size() > 1));
        if (lines.size() > MOST_FIGURES) {
            page.text("These are the first " + MOST_FIGURES + " of " + lines.size()
                    + " lines through the sweep; summary.json holds all.");
        }
    }

    private void add(int most, boolean oneOfSeveral) {
        ResultCell first = line.cells().get(0);
        List<String> quantities = curves.keySet().stream()
                .filter(quantity -> first.metrics().contains(quantity) || (varies(quantity) && !isOfFormulas(quantity)))
                .sorted(Comparator.comparing(quantity -> !first.metrics().contains(quantity)))
                .toList();
        String where = oneOfSeveral
                ? "-" + line.held().replaceAll("[^=, ]+=", "") + "-"
                        + line.key().substring(line.key().lastIndexOf('.') + 1)
                : "";
        if (oneOfSeveral) {
            page.heading("Along " + line.key() + (line.held().isEmpty() ? "" : ", for " + line.held()));
        }
        quantities.stream().limit(most).forEach(quantity -> draw(quantity, "sweep-" + quantity + where));
        if (quantities.size() > most) {
            page.text("Not drawn, but in summary.json: "
                    + String.join(", ", quantities.subList(most, quantities.size())) + ".");
        }
    }

    private Map<String, Statistic> curvesOf(String quantity) {
        return curves.getOrDefault(quantity, Map.of());
    }

    private double[] means(Statistic curve) {
        return line.values(curve.title(), curve.series(), Statistic::mean);
    }

    private boolean varies(String quantity) {
        return curvesOf(quantity).values().stream().anyMatch(curve -> {
            DoubleSummaryStatistics range =
                    Arrays.stream(means(curve)).filter(Double::isFinite).summaryStatistics();
            return range.getMax() - range.getMin() > ROUNDING * Math.abs(range.getMax());
        });
    }

    /** A value of an analysis that has the name of a metric, in camel case, is a formula for that metric. */
    private boolean predicts(String quantity, String metric) {
        return !line.cells().get(0).isMetric(quantity)
                && quantity.endsWith("."
                        + Pattern.compile("-(.)")
                                .matcher(metric)
                                .replaceAll(letter ->
                                        Matcher.quoteReplacement(letter.group(1).toUpperCase(Locale.ROOT))));
    }

    /** Whether a quantity comes from an analysis whose values are drawn over the metrics. */
    private boolean isOfFormulas(String quantity) {
        String analysis = quantity.substring(0, quantity.lastIndexOf('.') + 1);
        return !analysis.isEmpty()
                && curves.keySet().stream()
                        .filter(other -> other.startsWith(analysis))
                        .anyMatch(other ->
                                line.cells().get(0).metrics().stream().anyMatch(metric -> predicts(other, metric)));
    }

    private void draw(String quantity, String name) {
        List<Map.Entry<String, Statistic>> all = List.copyOf(curvesOf(quantity).entrySet());
        boolean rows = all.stream().anyMatch(curve -> !curve.getValue().at().isEmpty());
        int count = rows ? Math.min(MOST_CURVES, all.size()) : all.size();
        List<Map.Entry<String, Statistic>> shown = IntStream.range(0, count)
                .mapToObj(k -> all.get(count == 1 ? 0 : k * (all.size() - 1) / (count - 1)))
                .toList();
        double[] heights = shown.stream()
                .flatMapToDouble(curve -> Arrays.stream(means(curve.getValue())))
                .filter(Double::isFinite)
                .toArray();
        // What is only rounding would stretch a logarithmic axis over many empty decades.
        double noise =
                1e-3 * ROUNDING * Arrays.stream(heights).map(Math::abs).max().orElse(0);
        DoubleSummaryStatistics positive =
                Arrays.stream(heights).filter(mean -> mean > noise).summaryStatistics();
        boolean clearlyNegative = Arrays.stream(heights).anyMatch(mean -> mean < -positive.getMax() / WIDE);
        List<SweepLine.Slope> slopes = line.slopes().stream()
                .filter(slope -> slope.metric().equals(quantity))
                .toList();
        boolean logarithmic = !slopes.isEmpty() || (!clearlyNegative && positive.getMax() > WIDE * positive.getMin());
        Plot plot = new Plot(line.key(), quantity).logarithmic(line.isGeometric(), logarithmic);
        if (logarithmic && positive.getMax() < 100 * positive.getMin()) {
            // Only whole decades get labels, so a short axis is taken out to them.
            plot.verticalRange(
                    Math.pow(10, Math.floor(Math.log10(positive.getMin()))),
                    Math.pow(10, Math.ceil(Math.log10(positive.getMax()) + 1e-9)));
        }
        for (int k = 0; k < count; k++) {
            Statistic curve = shown.get(k).getValue();
            String label = shown.get(k).getKey()
                    + slopes.stream()
                            .filter(slope -> slope.series().equals(curve.series()))
                            .map(slope -> String.format(Locale.ROOT, ", slope %.2f", slope.slope()))
                            .findAny()
                            .orElse("");
            double[] means = Arrays.stream(means(curve))
                    .map(mean -> logarithmic && mean <= noise ? Double.NaN : mean)
                    .toArray();
            plot.curve(label, x, means, k, count);
            plot.errorBand(
                    label,
                    x,
                    means,
                    line.values(curve.title(), curve.series(), Statistic::standardError),
                    Pictures.colour(k, count));
        }
        List<Statistic> formulas = curves.keySet().stream()
                .filter(other -> predicts(other, quantity))
                .flatMap(other -> curvesOf(other).values().stream())
                .toList();
        formulas.forEach(formula -> plot.dashed("formula", x, means(formula), Color.BLACK));
        String bounds = addBreakdownBounds(plot, positive);
        plot.addTo(
                page,
                name,
                "The mean of " + quantity + " along " + line.key()
                        + (line.held().isEmpty() ? "" : " for " + line.held())
                        + ", with two Monte Carlo standard errors."
                        + (formulas.isEmpty()
                                ? ""
                                : " The dashed lines are the formulas for "
                                        + formulas.stream()
                                                .map(Statistic::series)
                                                .collect(Collectors.joining(", ")) + ".")
                        + bounds
                        + (logarithmic && slopes.isEmpty()
                                ? " The logarithmic axis leaves out values of zero or less."
                                : "")
                        + (count < all.size() ? " These are " + count + " of " + all.size() + " curves." : ""));
    }

    /** The theorem's bounds on the Huber barycenter's breakdown point, if the sweep runs over the share and reaches them. */
    private String addBreakdownBounds(Plot plot, DoubleSummaryStatistics heights) {
        int size = line.key().equals(SHARE) ? line.cells().get(0).trainingSize().orElse(0) : 0;
        int lower = (size + 1) / 2;
        int upper = size / 2 + 1;
        if (size == 0 || x[x.length - 1] < (double) lower / size || heights.getCount() == 0) {
            return "";
        }
        for (int count : new int[] {lower, upper}) {
            plot.dashed(
                    "theorem's bounds",
                    new double[] {(double) count / size, (double) count / size},
                    new double[] {heights.getMin(), heights.getMax()},
                    Color.GRAY);
        }
        return " By the theorem, the Huber barycenter breaks down at between " + lower + " and " + upper + " of the "
                + size + " inputs.";
    }
}
