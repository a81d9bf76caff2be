package org.huberot.experiments.metric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.api.Analysis;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Trial;

/** How often the bands around an estimator's center hold the true quantiles, and how wide they are. */
public final class CoverageMetric implements Metric {
    private static final Parameter<List<Double>> LEVELS = Parameter.numbers(
            "levels",
            "The levels of the bands (default: 0.05, 0.1, ..., 0.95).",
            "numbers between 0 and 1",
            level -> level > 0 && level < 1);
    private static final Parameter<Double> CONFIDENCE = Parameter.number(
            "confidence",
            "The confidence level of the bands (default: 0.95).",
            "a number between 0 and 1",
            level -> level > 0 && level < 1);
    private static final Parameter<String> INTERVAL =
            Parameter.text("interval", "How the bands are made, as for the analysis bands.");
    private static final Parameter<Integer> REPLICATES =
            Parameter.integer("replicates", "The number of draws behind each band.", 10);

    private static final Parameter<Boolean> TRUST =
            Parameter.flag("trust", "Also give the share of levels that are trusted, and the coverage of those alone.");

    private static final Parameter<String> DEPENDENCE =
            Parameter.text("dependence", "Whether the inputs follow one another in time, as for the analysis bands.");

    private enum Target {
        TRUTH,
        OWN
    }

    private static final Parameter<Target> TARGET = Parameter.choice(
                    "covering",
                    "What the bands should hold: the study's truth, or the estimator's own center of the clean population.",
                    Target.class)
            .withDefault(Target.TRUTH);

    @Override
    public String name() {
        return "coverage";
    }

    @Override
    public String description() {
        return "The share of levels at which the bands hold the truth, and their width.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LEVELS, CONFIDENCE, INTERVAL, REPLICATES, TARGET, TRUST, DEPENDENCE);
    }

    @Override
    public List<String> needs(Settings settings) {
        return List.of(settings.get(TARGET) == Target.OWN ? Trial.OWN_CENTER : Trial.TRUTH);
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        Analysis analysis =
                context.plugins().get(Analysis.class, context.plugins().builtInName(Analysis.class, "bands"));
        Settings settings = trial.refitting().settings();
        for (Parameter<?> parameter : List.of(LEVELS, CONFIDENCE, INTERVAL, REPLICATES, DEPENDENCE)) {
            Optional<?> value = context.settings().find(parameter);
            settings = value.isPresent() ? settings.with(parameter.qualifiedName(analysis), value.get()) : settings;
        }
        Findings bands =
                trial.refitting().withSettings(settings).call(analysis, own -> analysis.analyze(trial.training(), own));
        Findings.Table table = bands.table("bands");
        double[] truth = Arrays.stream(table.numbers("levels"))
                .map(LineMeasure.from(
                        trial.data(needs(context.settings()).get(0)).only("target"))::quantile)
                .toArray();
        Band pointwise = Band.of(table, "lower", "upper", truth);
        Band simultaneous = Band.of(table, "simultaneousLower", "simultaneousUpper", truth);
        Findings findings = Findings.EMPTY
                .with("pointwise", pointwise.covered())
                .with("width", pointwise.width())
                .with("simultaneous", simultaneous.covered() == 1 ? 1 : 0)
                .with("simultaneous-width", simultaneous.width())
                .andConverged(bands.converged());
        return context.settings().get(TRUST) ? withTrust(findings, table, truth) : findings;
    }

    /** The coverage of the trusted levels alone is undefined in a replicate that has none. */
    private static Findings withTrust(Findings findings, Findings.Table table, double[] truth) {
        List<Object> marks = table.column("trusted");
        int[] trusted = IntStream.range(0, truth.length)
                .filter(k -> marks.get(k).equals(true))
                .toArray();
        Band band = Band.of(table, "lower", "upper", truth, trusted);
        return findings.with("trusted", (double) trusted.length / truth.length)
                .with("where-trusted", trusted.length > 0 ? band.covered() : Findings.UNDEFINED);
    }
}
