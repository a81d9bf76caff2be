package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/** The bands and tests of a linear model. */
final class LinearInference {
    /** With fewer residual degrees of freedom the bands were not seen to keep their promise. */
    private static final int FEW = 10;

    private static final String UNKNOWN =
            "a band is undefined where it rests on one input alone, such as the only one of a category, or where no residual lies in the curved part of the loss";

    private final Sample sample;
    private final Design design;
    private final Loss loss;
    private final Curves curves;
    private final Optional<LineMeasure> center;
    private final Context context;
    private final double[] levels;
    private final int[] cells;
    private final Series series;
    private final Sandwich sandwich;
    private final Map<List<Double>, Band> bands = new ConcurrentHashMap<>();
    private final List<String> notes = new ArrayList<>();

    LinearInference(
            Sample sample, Design design, Curves curves, Loss loss, Optional<LineMeasure> center, Context context) {
        this.sample = sample;
        this.design = design;
        this.loss = loss;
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
        double step = curves.rows().step(sample);
        if (loss.clipsAt() < step * (1 - 1e-9)) {
            String shown = Covariates.of("step", step).labels("step").get(0);
            String warning = "the values come in steps of " + shown
                    + " and most inputs share their quantiles, so under this loss the bands are too narrow and the tests reject too often; give `--estimator huber --cutoff "
                    + shown + "`";
            context.warn(warning);
            notes.add(warning);
        }
    }

    /** Effects are judged on the thinned inputs, if there are such. */
    Findings coefficients(Findings given) {
        List<double[]> terms = List.copyOf(design.coefficients().values());
        context.parallel("bands", terms.size(), (term, inner) -> bandOf(terms.get(term)));
        Optional<EqualSizes> equal = EqualSizes.ifNeeded(sample, design, curves, levels, this::bandOf, context);
        Curves judged = equal.map(sizes -> loss.fit(curves.basis(), QuantileRows.of(sizes.thinned(), levels), context))
                .orElse(curves);
        int[] own = Arrays.stream(levels).mapToInt(judged.rows()::cell).toArray();
        Function<double[], Band> errors = equal.isEmpty()
                ? this::bandOf
                : new Sandwich(curves.basis(), loss.pulls(judged, own), series, context)::of;
        List<List<Object>> rows = new ArrayList<>();
        boolean unknown = false;
        for (Map.Entry<String, double[]> each : design.coefficients().entrySet()) {
            boolean effect = !each.getKey().equals(Design.INTERCEPT);
            double[] estimates = center.map(
                            line -> Arrays.stream(levels).map(line::quantile).toArray())
                    .orElseGet(() -> Vectors.pick(curves.at(each.getValue()), cells));
            Band band = effect ? errors.apply(each.getValue()) : bandOf(each.getValue());
            rows.addAll(band.rows(
                    each.getKey(),
                    levels,
                    estimates,
                    effect ? Vectors.pick(judged.at(each.getValue()), own) : estimates));
            unknown |= band.hasUnknown();
        }
        List<List<Object>> tests = design.covariates().stream()
                .map(name -> test(name, judged, own, errors))
                .toList();
        Findings findings =
                tell(given, unknown).andConverged(judged.convergence().converged());
        for (String baseline : design.loneBaselines()) {
            findings = findings.withNote("the baseline " + baseline
                    + " has one input, so no comparison with it has a band; the test does not need it");
        }
        equal.filter(EqualSizes::farApart).map(EqualSizes::explanation).ifPresent(context::warn);
        findings = equal.map(EqualSizes::explanation).map(findings::withNote).orElse(findings);
        return Band.withTable(findings, "coefficients", "term", rows)
                .withTable("tests", List.of("covariate", "statistic", "pValue"), tests);
    }

    /** A coefficient's band also serves its test. */
    private Band bandOf(double[] combination) {
        List<Double> key = Arrays.stream(combination).boxed().toList();
        // Not computeIfAbsent, under which one thread could wait for another's band.
        Band band = Objects.requireNonNullElseGet(bands.get(key), () -> sandwich.of(combination));
        bands.put(key, band);
        return band;
    }

    /** A covariate with several effects is judged by the strongest, with Bonferroni's allowance for their number. */
    private List<Object> test(String covariate, Curves judged, int[] own, Function<double[], Band> errors) {
        double statistic = Double.NaN;
        double least = Double.NaN;
        int known = 0;
        for (double[] effect : design.effects(covariate, curves.basis().weights)) {
            Band band = errors.apply(effect);
            double[] rounding =
                    Vectors.scaled(Vectors.pick(judged.rows().spreads, own), 1e-8 * Vectors.largest(effect));
            double found = band.statistic(Vectors.pick(judged.at(effect), own), rounding);
            double tail = band.pValue(found);
            if (!Double.isNaN(tail) && (known++ == 0 || tail < least)) {
                statistic = found;
                least = tail;
            }
        }
        return List.of(covariate, Band.cell(statistic), Band.cell(Math.min(1, known * least)));
    }

    Findings bands(List<double[]> at, List<Barycenter> predictions) {
        List<Band> around = context.parallel("bands", at.size(), (row, inner) -> sandwich.of(at.get(row)));
        List<List<Object>> rows = new ArrayList<>();
        for (int row = 0; row < at.size(); row++) {
            double[] estimates = Arrays.stream(levels)
                    .map(predictions.get(row).line()::quantile)
                    .toArray();
            rows.addAll(around.get(row).rows(row, levels, estimates, estimates));
        }
        return Band.withTable(tell(Findings.EMPTY, around.stream().anyMatch(Band::hasUnknown)), "bands", "row", rows)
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
