package org.huberot.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Covariates;
import org.huberot.experiments.Scene;

/** The centers that a regression predicts: in order along each covariate, and at the points that were asked for. */
final class PredictionFigures {
    /** As many as fill a row of images, and as there are colours for categories. */
    private static final int STEPS = 7;

    /** Three panels of clouds make a row. */
    private static final int CLOUD_STEPS = 6;

    private static final int MOST_ASKED = 14;

    /** A share of the picture's width. With less, the ripples of samples of 150 hid the order of seven curves. */
    private static final double SMOOTHING = 0.022;

    private final Page page;
    private final Regressed fit;

    PredictionFigures(Page page, Regressed fit) {
        this.page = page;
        this.fit = fit;
    }

    void addAlong(String name) {
        boolean numeric = fit.covariates.isNumeric(name);
        List<String> categories = numeric ? List.of() : fit.commonest(name, STEPS);
        int steps = ShapeTables.isCloud(fit.reading.sample().measure(0)) ? CLOUD_STEPS : STEPS;
        Covariates values = numeric
                ? Covariates.of(name, rounded(fit.span(name, steps)))
                : Covariates.none(categories.size()).withLabels(name, categories);
        List<Barycenter> centers = fit.predict(page, fit.varying(values), "along " + name);
        add(
                "predictions-" + name,
                scene(
                        IntStream.range(0, values.size())
                                .mapToObj(values::describe)
                                .toList(),
                        centers),
                numeric,
                "The predicted centers "
                        + (numeric
                                ? "in the order of " + fit.withUnit(name)
                                : categories.size()
                                                < fit.covariates
                                                        .categories(name)
                                                        .size()
                                        ? "of the " + categories.size() + " commonest categories of " + name
                                        : "of each category of " + name)
                        + (fit.covariates.names().size() > 1 ? ", at " + fit.others(name) : "")
                        + ".");
    }

    /** Evenly spaced values with one digit more than their spacing needs. The ends move inward, so that none extrapolates. */
    private static double[] rounded(double[] values) {
        if (values.length == 1) {
            return values;
        }
        int digits = (int) Math.ceil(-Math.log10((values[1] - values[0]) / 10));
        return IntStream.range(0, values.length)
                .mapToDouble(k -> BigDecimal.valueOf(values[k])
                        .setScale(
                                digits,
                                k == 0
                                        ? RoundingMode.CEILING
                                        : k == values.length - 1 ? RoundingMode.FLOOR : RoundingMode.HALF_EVEN)
                        .doubleValue())
                .toArray();
    }

    /** The predictions at given rows, with their warnings, their notes and a table. */
    void addAsked(Covariates at) {
        List<Barycenter> centers = fit.predict(page, at, "that were asked for");
        List<String> labels = IntStream.range(0, at.size())
                .mapToObj(row -> at.names().isEmpty()
                        ? "center"
                        : at.names().stream()
                                .map(name -> name + "=" + Regressed.cell(at, name, row))
                                .collect(Collectors.joining(", ")))
                .toList();
        centers.stream()
                .flatMap(center -> center.warnings().stream())
                .distinct()
                .filter(warning -> !fit.findings.notes().contains(warning))
                .limit(MOST_ASKED)
                .forEach(warning -> page.alert("Warning: " + warning + "."));
        int shown = Math.min(MOST_ASKED, at.size());
        List<String> changing = at.names().stream()
                .filter(name -> at.labels(name).stream().distinct().count() > 1)
                .toList();
        add(
                "predictions",
                scene(labels.subList(0, shown), centers.subList(0, shown)),
                changing.size() == 1 && at.isNumeric(changing.get(0)) && isSorted(at.numbers(changing.get(0))),
                at.names().isEmpty()
                        ? "The center."
                        : "The predicted centers at " + (shown < at.size() ? "the first " + shown + " of " : "")
                                + "the chosen points.");
        ShapeTables.addTo(page, scene(labels, centers));
        centers.stream()
                .flatMap(center -> center.notes().stream())
                .distinct()
                .filter(note -> !fit.findings.notes().contains(note))
                .limit(MOST_ASKED)
                .forEach(note -> page.text("Note: " + note + "."));
    }

    private static boolean isSorted(double[] values) {
        return Arrays.equals(values, Arrays.stream(values).sorted().toArray());
    }

    private Scene scene(List<String> labels, List<Barycenter> centers) {
        return new Scene(
                fit.reading.sample(),
                fit.size(),
                fit.reading.coordinateNames(),
                fit.reading.clockHours(),
                IntStream.range(0, labels.size())
                        .mapToObj(k -> Scene.Center.plain(
                                labels.get(k) + (centers.get(k).converged() ? "" : Scene.UNCONVERGED),
                                centers.get(k).center()))
                        .toList());
    }

    private void add(String name, Scene scene, boolean ordered, String caption) {
        int count = scene.centers().size();
        for (int k = 0; k < count; k++) {
            String label = scene.centers().get(k).label();
            page.looks.assign(ordered ? Looks.ordered(label, k, count, 0) : Looks.numbered(label, k));
        }
        if (scene.sample().isOnLine()) {
            new LineFigures(page, scene, SMOOTHING).addBareDensities(name, caption);
        } else {
            page.text(caption);
            SceneFigures.addCenters(page, scene, name);
        }
    }
}
