package org.huberot.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** A regressor's model, with its arguments checked and its results completed. */
final class CheckedRegression implements Regression {
    private final Regressor regressor;
    private final Sample sample;
    private final Covariates covariates;
    private final Context context;
    private final Regression model;

    /** Those of the fit itself, which concern every prediction. */
    private final List<String> warnings;

    CheckedRegression(Sample sample, Covariates covariates, Context context) {
        if (covariates.size() != sample.size()) {
            throw new InvalidInputException("there are " + sample.size() + " distributions but " + covariates.size()
                    + " rows of covariates; give one row for each");
        }
        this.sample = sample;
        this.covariates = covariates;
        this.context = context;
        regressor = context.plugins().get(Regressor.class, context.settings().get(Parameters.REGRESSOR));
        Set<String> heard = new ConcurrentSkipListSet<>();
        model = PluginCalls.call(
                regressor, context.overhearing(heard::add), own -> regressor.regress(sample, covariates, own));
        warnings = List.copyOf(heard);
    }

    @Override
    public List<Barycenter> predict(Covariates at) {
        Covariates alike = aligned(at);
        List<Barycenter> predictions = PluginCalls.call(regressor, context, unused -> model.predict(alike));
        if (predictions.size() != at.size()) {
            throw new PluginFault(regressor, "gave " + predictions.size() + " predictions for " + at.size() + " rows");
        }
        List<Barycenter> completed = new ArrayList<>();
        // Completing settings takes longer than a prediction, and most are the same.
        Map<Settings, Settings> spelledOut = new HashMap<>();
        for (Barycenter prediction : predictions) {
            PluginCalls.requireDimension(regressor, prediction, sample);
            for (String warning : warnings) {
                prediction = prediction.withWarning(warning);
            }
            Settings own = spelledOut.computeIfAbsent(
                    prediction.settings(), recorded -> PluginCalls.completed(regressor, recorded, context));
            prediction = prediction.withSettings(own.with(Parameters.REGRESSOR, regressor.name()));
            if (own.has(Parameters.ESTIMATOR.name())) {
                prediction = prediction.withFacts(Facts.NONE.withEstimator(own.get(Parameters.ESTIMATOR)));
            }
            context.noteUse(regressor, prediction.settings().asText().keySet());
            completed.add(prediction);
        }
        return List.copyOf(completed);
    }

    @Override
    public Findings findings() {
        Findings findings =
                PluginCalls.call(regressor, context, unused -> model.findings()).with("regressor", regressor.name());
        for (String warning : warnings) {
            findings = findings.withNote(warning);
        }
        return findings;
    }

    @Override
    public Findings bands(Covariates at) {
        Covariates alike = aligned(at);
        return PluginCalls.call(regressor, context, unused -> model.bands(alike));
    }

    /** The same rows with the model's columns in its order, each of its kind. */
    private Covariates aligned(Covariates at) {
        at.names().forEach(covariates::isNumeric);
        Covariates alike = Covariates.none(at.size());
        for (String name : covariates.names()) {
            if (!at.names().contains(name)) {
                throw new InvalidInputException("a prediction needs a value of the covariate '" + name + "' too");
            }
            alike = covariates.isNumeric(name)
                    ? alike.with(name, at.numbers(name))
                    : alike.withLabels(name, at.labels(name), covariates.categories(name));
        }
        return alike;
    }
}
