package org.huberot.experiments.metric;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberot.api.Analysis;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Sample;
import org.huberot.api.Trial;

/** How well the analysis of outliers tells the contaminated training data from the clean ones. */
public final class FlagsMetric implements Metric {
    @Override
    public String name() {
        return "flags";
    }

    @Override
    public String description() {
        return "The shares of clean and of contaminated inputs that are flagged as outliers, and whether the latter rank first.";
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        // Ids may recur between the clean and the contaminated data, and positions do not.
        Sample numbered = Sample.of(trial.training().measures())
                .withWeights(trial.training().weights());
        Set<String> clean =
                Set.copyOf(numbered.ids().subList(0, trial.cleanTraining().size()));
        Analysis analysis =
                context.plugins().get(Analysis.class, context.plugins().builtInName(Analysis.class, "outliers"));
        Context fitting = trial.refitting();
        Findings outliers = fitting.withSettings(fitting.settings().with(analysis.name() + ".scores-only", true))
                .call(analysis, own -> analysis.analyze(numbered, own));
        List<Boolean> isClean = outliers.table("outliers").column("ids").stream()
                .map(id -> clean.contains(id.toString()))
                .toList();
        List<Object> flagged = outliers.table("outliers").column("flagged");
        int contaminated = numbered.size() - clean.size();
        Findings findings = Findings.EMPTY.with("clean", share(flagged, isClean, true));
        return contaminated == 0
                ? findings
                : findings.with("contaminated", share(flagged, isClean, false))
                        .with("first", isClean.indexOf(true) == contaminated ? 1 : 0);
    }

    private static double share(List<Object> flagged, List<Boolean> isClean, boolean ofClean) {
        return IntStream.range(0, flagged.size())
                .filter(row -> isClean.get(row) == ofClean)
                .mapToDouble(row -> flagged.get(row).equals(true) ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
