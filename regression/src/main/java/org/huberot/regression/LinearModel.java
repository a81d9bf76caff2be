package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Covariates;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Regression;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.jspecify.annotations.Nullable;

/** A fitted linear model. */
final class LinearModel implements Regression {
    /** A point with so many times the greatest leverage among the inputs is unlike all of them. */
    private static final double UNLIKE = 4;

    private final Sample sample;
    private final Context context;
    private final Design design;
    private final double[] leverage;
    private final Reach reach;
    private final Method method;
    private final Curves curves;
    private final Optional<CutoffChoice> choice;

    /** With no covariate the model is the center, which the solver on the line has exactly and with its rule for ties. */
    private final Optional<Barycenter> center;

    private final Barycenter typical;
    private @Nullable LinearInference inference;

    LinearModel(Sample sample, Covariates covariates, Context context) {
        this.sample = sample;
        this.context = context;
        int[] counted = sample.weighted();
        design = new Design(covariates, counted);
        QuantileRows rows = QuantileRows.of(sample, Declared.levels(context.settings()));
        center = design.terms.isEmpty() ? Optional.of(context.estimate(sample)) : Optional.empty();
        Context held = center.map(context::withCutoffOf).orElse(context);
        Optional<Method> given = Method.needsCutoff(held) ? Optional.empty() : Optional.of(Method.of(sample, held));
        boolean limited =
                switch (context.settings().get(Declared.LEVERAGE)) {
                    case AUTO ->
                        given.filter(known -> known.loss().isLeastSquares()).isEmpty();
                    case LIMIT -> true;
                    case KEEP -> false;
                };
        leverage = Leverage.weights(limited ? covariates : Covariates.none(sample.size()), counted);
        Basis basis = design.basis(Vectors.times(sample.weights(), leverage), context);
        choice = given.isPresent() ? center.flatMap(Barycenter::cutoffChoice) : Optional.of(choose(basis, rows));
        method = given.orElseGet(
                () -> Method.of(sample, context.withCutoff(choice.orElseThrow().cutoff())));
        curves = method.loss().fit(basis, rows, context);
        reach = new Reach(covariates, counted, leverage);
        double[] middle = new double[design.size()];
        middle[0] = 1;
        Convergence convergence = curves.convergence()
                .and(new Convergence(choice.map(CutoffChoice::converged).orElse(true), 0, 0));
        Settings own = context.settings()
                .resolve(Declared.SHARED)
                .with(Declared.LEVERAGE, limited ? Declared.LeverageRule.LIMIT : Declared.LeverageRule.KEEP);
        typical = center.orElseGet(() -> method.result(
                                curves.predict(middle), method.loss().objective(curves), convergence)
                        .withInputWeights(basis.weights))
                .withSettings(own);
    }

    private CutoffChoice choose(Basis basis, QuantileRows rows) {
        QuantileRows thinned = ResidualCutoff.thinned(rows, basis.weights);
        double inputs = sample.weighted().length;
        // The rule is made for a center, which has one coefficient.
        double inflation = Math.sqrt((inputs - 1) / (inputs - design.size()));
        return ResidualCutoff.choose(
                sample, thinned, ResidualCutoff.pilot(basis, thinned, context), inflation, context);
    }

    @Override
    public List<Barycenter> predict(Covariates at) {
        if (center.isPresent()) {
            return Collections.nCopies(at.size(), typical);
        }
        Basis basis = curves.basis();
        double greatest = Arrays.stream(Vectors.positive(basis.weights))
                .mapToDouble(i -> leverage[i] * Vectors.dot(basis.row(i), basis.row(i)))
                .max()
                .orElseThrow();
        boolean positive = sample.lines().stream().allMatch(line -> line.value(0) >= 0);
        List<Barycenter> predictions = new ArrayList<>();
        for (double[] row : design.rows(at)) {
            int index = predictions.size();
            LineMeasure line = curves.predict(row);
            Barycenter prediction = Barycenter.of(line, typical.objective(), typical.convergence(), typical.settings())
                    .withInputWeights(basis.weights);
            double[] expressed = basis.express(row);
            Optional<String> doubt = reach.warning(at, index)
                    .or(() -> design.size() > 2 && Vectors.dot(expressed, expressed) > UNLIKE * greatest
                            ? Optional.of("no input has a combination of covariates like " + at.describe(index)
                                    + ", so the prediction there is an extrapolation")
                            : Optional.empty());
            prediction = doubt.map(prediction::withWarning).orElse(prediction);
            for (String note : curves.rows().notes()) {
                prediction = prediction.withNote(note);
            }
            predictions.add(
                    positive && line.value(0) < -1e-9 * Math.abs(line.quantile(1))
                            ? prediction.withNote(
                                    "the prediction reaches below zero although no input does; a linear model knows no bounds")
                            : prediction);
        }
        return predictions;
    }

    private synchronized LinearInference inference() {
        if (inference == null) {
            inference =
                    new LinearInference(sample, design, curves, method.loss(), center.map(Barycenter::line), context);
        }
        return inference;
    }

    @Override
    public Findings findings() {
        Findings findings = Findings.about(typical)
                .with("estimator", context.estimator().name())
                .with("distributions", sample.size());
        findings = choice.isPresent()
                ? findings.with(
                        "cutoffReason",
                        choice.get().reason() + (center.isPresent() ? "" : ", for the residuals of a first fit"))
                : findings;
        for (String note :
                center.isPresent() ? List.<String>of() : curves.rows().notes()) {
            findings = findings.withNote(note);
        }
        long odd =
                Arrays.stream(sample.weighted()).filter(i -> leverage[i] < 0.25).count();
        if (odd > 0) {
            findings = findings.withNote(
                    odd + (odd == 1 ? " input counts" : " inputs count")
                            + " less than a quarter, for covariates far from the others'; `--leverage keep` trusts all covariates, and a skewed one may be better as its logarithm");
        }
        return residuals().tell(inference().coefficients(findings), leverage);
    }

    private Residuals residuals() {
        QuantileRows rows = curves.rows();
        double[][] residuals = curves.residualsByInput();
        for (int i = 0; i < residuals.length; i++) {
            double[] row = curves.basis().row(i);
            double[] fitted = new double[rows.levels()];
            Arrays.setAll(fitted, k -> rows.middles[k] + Vectors.dot(row, curves.coefficients()[k]));
            double[] correction = rows.rising(fitted);
            Vectors.add(correction, -1, fitted);
            Vectors.add(residuals[i], -1, correction);
        }
        return Residuals.onLine(sample, rows, residuals, context);
    }

    @Override
    public Findings bands(Covariates at) {
        return inference().bands(design.rows(at), predict(at));
    }
}
