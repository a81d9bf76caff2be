package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/** The bands and tests of a linear model. */
final class LinearInference {
    /** With fewer residual degrees of freedom the bands were not seen to keep their promise. */
    private static final int FEW = 10;

    private static final String UNKNOWN =
            "a band is undefined where it rests on one input alone, such as the only one of a category, or where no residual lies in the curved part of the loss";

    private final Design design;
    private final Curves curves;
    private final Optional<LineMeasure> center;
    private final Context context;
    private final double[] levels;
    private final int[] cells;
    private final Series series;
    private final Sandwich sandwich;
    private final List<String> notes = new ArrayList<>();

    LinearInference(
            Sample sample, Design design, Curves curves, Loss loss, Optional<LineMeasure> center, Context context) {
        this.design = design;
        this.curves = curves;
        this.center = center;
        this.context = context;
        levels = Declared.levels(context.settings());
        cells = Arrays.stream(levels).mapToInt(curves.rows()::cell).toArray();
        List<Loss.Pulls> pulls = loss.pulls(curves, cells);
        series = Series.of(
                sample,
                pulls.stream().map(Loss.Pulls::scores).toList(),
                order -> Sandwich.expectedCorrelation(curves.basis(), order),
                context.settings().get(Declared.DEPENDENCE));
        sandwich = new Sandwich(curves.basis(), pulls, series, context);
        if (Vectors.effectiveSize(curves.basis().weights) - design.size() < FEW) {
            notes.add("with so few distributions for each coefficient, the bands and tests are rough");
        }
        int[] counted = sample.weighted();
        long tied = Arrays.stream(cells)
                .filter(cell -> curves.rows().spreads[cell] > 0
                        && isMostlyOneValue(Vectors.pick(curves.rows().values[cell], counted)))
                .count();
        if (tied > 0 && !loss.isLeastSquares()) {
            notes.add("at " + tied + " of the " + cells.length
                    + " levels most inputs have the same quantile, so a robust fit stays near it and its bands there are too narrow;"
                    + " for binned data give `--within-bins uniform`");
        }
    }

    private static boolean isMostlyOneValue(double[] values) {
        return values.length > 2 && Vectors.median(Vectors.deviations(values, Vectors.median(values))) == 0;
    }

    Findings coefficients(Findings given) {
        List<List<Object>> rows = new ArrayList<>();
        Map<String, List<double[]>> tests = new LinkedHashMap<>();
        boolean unknown = false;
        int column = 0;
        for (Map.Entry<String, double[]> each : design.coefficients().entrySet()) {
            context.progress("bands", (double) column / design.size());
            double[] estimates = center.map(
                            line -> Arrays.stream(levels).map(line::quantile).toArray())
                    .orElseGet(() -> Vectors.pick(curves.at(each.getValue()), cells));
            Band band = sandwich.of(each.getValue());
            rows.addAll(band.rows(each.getKey(), levels, estimates, estimates));
            unknown |= band.hasUnknown();
            if (column > 0) {
                Design.Term term = design.terms.get(column - 1);
                double[] rounding = Arrays.stream(cells)
                        .mapToDouble(cell -> 1e-8 * curves.rows().spreads[cell] / term.spread())
                        .toArray();
                double statistic = band.statistic(estimates, rounding);
                tests.computeIfAbsent(term.covariate(), unused -> new ArrayList<>())
                        .add(new double[] {statistic, band.pValue(statistic)});
            }
            column++;
        }
        Findings findings = Band.withTable(tell(given, unknown), "coefficients", "term", rows);
        return findings.withTable(
                "tests",
                List.of("covariate", "statistic", "pValue"),
                tests.entrySet().stream()
                        .map(each -> test(each.getKey(), each.getValue()))
                        .toList());
    }

    /** A covariate with several terms is judged by the strongest, with Bonferroni's allowance for their number. */
    private static List<Object> test(String covariate, List<double[]> terms) {
        List<double[]> known =
                terms.stream().filter(term -> !Double.isNaN(term[1])).toList();
        double[] strongest =
                known.stream().min(Comparator.comparingDouble(term -> term[1])).orElse(terms.get(0));
        return List.of(covariate, Band.cell(strongest[0]), Band.cell(Math.min(1, known.size() * strongest[1])));
    }

    Findings bands(List<double[]> at, List<Barycenter> predictions) {
        List<Band> bands = context.parallel("bands", at.size(), (row, inner) -> sandwich.of(at.get(row)));
        List<List<Object>> rows = new ArrayList<>();
        for (int row = 0; row < at.size(); row++) {
            double[] estimates = Arrays.stream(levels)
                    .map(predictions.get(row).line()::quantile)
                    .toArray();
            rows.addAll(bands.get(row).rows(row, levels, estimates, estimates));
        }
        return Band.withTable(tell(Findings.EMPTY, bands.stream().anyMatch(Band::hasUnknown)), "bands", "row", rows)
                .andConverged(curves.convergence().converged());
    }

    private Findings tell(Findings given, boolean unknown) {
        Findings findings =
                series.tell(given.with("confidence", context.settings().get(Declared.CONFIDENCE)), context);
        for (String note : notes) {
            findings = findings.withNote(note);
        }
        return unknown ? findings.withNote(UNKNOWN) : findings;
    }
}
