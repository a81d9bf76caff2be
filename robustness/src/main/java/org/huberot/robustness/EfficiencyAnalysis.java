package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/** What robustness costs or gains in variance, taking the sample for the population. */
public final class EfficiencyAnalysis implements Analysis {
    private static final int REPLICATES_ON_LINE = 400;
    private static final int REPLICATES_ELSEWHERE = 30;

    @Override
    public String name() {
        return "efficiency";
    }

    @Override
    public String description() {
        return "The mean's variance over the estimator's, by formula and by resampling.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Conventions.LEVELS, Conventions.REPLICATES, Parameters.SEED);
    }

    @Override
    public int reportPriority(Sample sample, Barycenter fit, Context context) {
        return Conventions.isQuickToRefit(sample, fit, context) ? 20 : 0;
    }

    @Override
    public Findings analyze(Sample given, Context context) {
        Conventions.requireSeveral(given, "efficiency");
        Sample sample = Conventions.onLineIfPossible(given);
        Conventions.warnUnlessOnLine(sample, context, List.of(Conventions.LEVELS));
        Barycenter fit = context.estimate(sample);
        Barycenter mean = context.withBuiltIn(Parameters.ESTIMATOR, "mean").estimate(sample);
        int replicates = context.settings()
                .find(Conventions.REPLICATES)
                .orElse(sample.isOnLine() ? REPLICATES_ON_LINE : REPLICATES_ELSEWHERE);
        Function<Random, Sample> model = random -> Conventions.resample(sample, random);
        Findings findings = Findings.about(fit)
                .with("replicates", replicates)
                .andConverged(mean.converged())
                .withNote("an efficiency above 1 means less variance than the mean has on data like these");
        if (!sample.isOnLine()) {
            SimulatedEfficiency overall = SimulatedEfficiency.overall(
                    model, replicates, context.withCutoffOf(fit), fit.center(), mean.center());
            return findings.with(
                            "simulatedEfficiency",
                            Conventions.cell(overall.efficiency().orElse(Double.NaN)))
                    .with(
                            "standardError",
                            Conventions.cell(overall.standardError().orElse(Double.NaN)))
                    .andConverged(overall.converged());
        }
        double[] levels = Conventions.levels(context.settings());
        double[] own = deviations(sample, fit, levels, context);
        double[] ofMean = deviations(sample, mean, levels, context);
        List<SimulatedEfficiency> simulated =
                SimulatedEfficiency.atLevels(model, replicates, context.withCutoffOf(fit), levels);
        findings = findings.andConverged(simulated.get(0).converged())
                .withTable(
                        "efficiency",
                        List.of("levels", "variance", "efficiency", "simulatedEfficiency", "standardError"),
                        IntStream.range(0, levels.length)
                                .mapToObj(k -> Conventions.row(
                                        levels[k],
                                        own[k] * own[k],
                                        Math.pow(ofMean[k] / own[k], 2),
                                        simulated.get(k).efficiency().orElse(Double.NaN),
                                        simulated.get(k).standardError().orElse(Double.NaN)))
                                .toList());
        return Arrays.stream(own).anyMatch(Double::isNaN)
                ? findings.withNote(
                        "the asymptotic variance is undefined where the estimator has no smooth closed form; use the simulated efficiency there")
                : findings;
    }

    /** The root of the asymptotic variance, the mean squared influence, at each level. */
    private static double[] deviations(Sample sample, Barycenter fit, double[] levels, Context context) {
        Optional<Linearisation> formula = Linearisation.of(sample, fit, levels, context);
        return IntStream.range(0, levels.length)
                .mapToDouble(k -> formula.map(linear -> linear.norm(k, i -> Math.sqrt(sample.weight(i))))
                        .orElse(Double.NaN))
                .toArray();
    }
}
