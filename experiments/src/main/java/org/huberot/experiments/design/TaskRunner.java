package org.huberot.experiments.design;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.GroupAnalysis;
import org.huberot.api.Parameters;
import org.huberot.api.Regression;
import org.huberot.api.Sample;
import org.huberot.api.Trial;
import org.huberot.api.Usage;
import org.huberot.experiments.config.Keys;

/** Runs one task: draws the data, fits a method, and measures and analyses each fit. */
public final class TaskRunner {
    /** A regression meets the truth at no more rows than this, since each prediction of a local one is a fit. */
    private static final int MOST_TRUTHS = 100;

    private final Sampler sampler;
    private final Collection<Yardstick> metrics;
    private final TrueCenter truth;
    private final Collection<Inquiry> inquiries;
    private final Pools pools;

    @Inject
    TaskRunner(
            Sampler sampler,
            Map<String, Yardstick> metrics,
            TrueCenter truth,
            Map<String, Inquiry> inquiries,
            Pools pools) {
        this.sampler = sampler;
        this.metrics = List.copyOf(metrics.values());
        this.truth = truth;
        this.inquiries = List.copyOf(inquiries.values());
        this.pools = pools;
    }

    void readFiles(Consumer<String> warnings) {
        inquiries.forEach(inquiry -> inquiry.files().values().forEach(file -> pools.read(file, warnings)));
    }

    /** Findings are kept whole only if they are to be drawn. */
    public Outcome run(Method method, String group, int replicate, boolean drawn, Stopwatch stopwatch, Context task) {
        Draw draw = Stopwatch.beside(() -> sampler.draw(group, replicate));
        Set<String> warnings = new ConcurrentSkipListSet<>();
        Context plain = method.context(task, sampler.fitSeed(group, replicate), warnings::add);
        Usage usage = Usage.of(
                draw.splits().containsKey(Keys.VALIDATION)
                        ? plain.withData(Keys.VALIDATION, draw.split(Keys.VALIDATION))
                        : plain);
        Context context = usage.context();
        List<Inquiry> due = inquiries.stream()
                .filter(inquiry ->
                        inquiry.labels().contains(method.label()) && (replicate == 0 || inquiry.everyReplicate()))
                .filter(inquiry -> !(inquiry.analysis() instanceof GroupAnalysis) || sampler.leads(group))
                .toList();
        List<Outcome.Fitted> fits = new ArrayList<>();
        Set<String> errors = new LinkedHashSet<>();
        Consumer<Assessment> store = assessment -> {
            fits.add(assessment.stored(method.series(fits.size()), warnings, replicate == 0));
            errors.addAll(assessment.errors());
            warnings.clear();
        };
        Consumer<Barycenter> assess = fit -> {
            Assessment assessment = new Assessment(fit, drawn);
            Trial trial = trial(method, fits.size(), fit, draw, context);
            metrics.forEach(metric -> assessment.measure(metric, trial));
            due.forEach(inquiry -> assessment.analyse(
                    inquiry.label(),
                    () -> inquiry.run(draw, () -> sampler.groups(draw, replicate), pools, trial.refitting())));
            store.accept(assessment);
        };
        boolean timed = metrics.stream().anyMatch(metric -> metric.metric().readsTime());
        List<Barycenter> quickest = timed ? stopwatch.fits(method, draw.training(), context) : List.of();
        return Stopwatch.beside(() -> {
            if (timed) {
                quickest.forEach(assess);
            } else if (method.isRegression()) {
                for (String cutoff : method.cutoffs()) {
                    store.accept(regress(draw, context.with(Parameters.CUTOFF, cutoff), replicate == 0, drawn));
                }
            } else {
                context.estimatePath(draw.training(), method.cutoffs(), assess);
            }
            return new Outcome(String.join("; ", errors), fits, method.keysAmong(usage.idle()));
        });
    }

    /** A prediction carries the settings, the facts and the warnings of its model, so one in the midst of the data is stored as the fit. */
    private Assessment regress(Draw draw, Context context, boolean withPredictions, boolean drawn) {
        Regression model = context.regress(draw.training(), draw.trainingCovariates());
        Transect transect = Transect.of(draw);
        Barycenter middle = model.predict(transect.middle()).get(0);
        Assessment assessment = new Assessment(middle, drawn);
        if (withPredictions) {
            model.predict(transect.rows()).forEach(assessment::keep);
        }
        Map<String, Sample> data = new HashMap<>(draw.splits());
        Map<String, Covariates> covariates = new HashMap<>(draw.covariates());
        if (truth.get().isPresent() && draw.cleanInTraining() > 0) {
            Covariates rows = draw.cleanCovariates(MOST_TRUTHS);
            data.put(Trial.TRUTH, truth.along(rows));
            covariates.put(Trial.TRUTH, rows);
        }
        Trial trial = Trial.ofRegression(
                model, context.withCutoffOf(middle), draw.training(), draw.cleanInTraining(), data, covariates);
        metrics.forEach(metric -> assessment.measure(metric, trial));
        return assessment;
    }

    private Trial trial(Method method, int cutoff, Barycenter fit, Draw draw, Context context) {
        Map<String, Sample> data = new HashMap<>(draw.splits());
        truth.get().ifPresent(known -> data.put(Trial.TRUTH, Sample.of(known.center())));
        truth.own(method, cutoff).ifPresent(known -> data.put(Trial.OWN_CENTER, Sample.of(known.center())));
        return Trial.of(fit, context, draw.training(), draw.cleanInTraining(), data);
    }
}
