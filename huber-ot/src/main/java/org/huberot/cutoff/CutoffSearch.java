package org.huberot.cutoff;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Distance;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/** Compares candidate cutoffs by how close their centers come to held-out distributions. */
final class CutoffSearch {
    static final Parameter<List<Double>> CANDIDATES = Parameter.numbers(
            "candidates",
            "The cutoffs that cv and validation compare (default: 1/16 to 8 times the automatic one).",
            "numbers of at least 0",
            cutoff -> cutoff >= 0);

    /** Distributions to fit to, and others to judge the fit by. */
    record Fold(Sample training, Sample heldOut) {}

    private CutoffSearch() {}

    static CutoffChoice run(
            Sample sample, List<Fold> folds, double keep, String reason, Settings used, Context context) {
        // Descending, as warm starts work best that way and a tie should go to the more efficient cutoff.
        List<Double> candidates = context.settings().find(CANDIDATES).orElseGet(() -> scaled(sample, context)).stream()
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        List<List<Distance>> losses = context.parallel(
                "choosing the cutoff", folds.size(), (k, inner) -> losses(folds.get(k), candidates, keep, inner));
        List<CutoffChoice.Candidate> curve = new ArrayList<>();
        int best = 0;
        for (int k = 0; k < candidates.size(); k++) {
            int index = k;
            curve.add(new CutoffChoice.Candidate(
                    candidates.get(k),
                    losses.stream()
                            .mapToDouble(fold -> fold.get(index).value())
                            .average()
                            .orElseThrow()));
            best = curve.get(k).loss() < curve.get(best).loss() * (1 - 1e-12) ? k : best;
        }
        double cutoff = candidates.get(best);
        boolean atEdge = (best == 0 && Double.isFinite(cutoff)) || (best == candidates.size() - 1 && cutoff > 0);
        List<String> warnings = atEdge
                ? List.of("the best cutoff is the " + (best == 0 ? "largest" : "smallest")
                        + " candidate, at the edge of the grid, so a better one may lie beyond; give more --candidates")
                : List.of();
        Collections.reverse(curve);
        return new CutoffChoice(
                cutoff,
                reason,
                curve,
                warnings,
                losses.stream().flatMap(List::stream).allMatch(Distance::converged),
                used.with(
                                CANDIDATES,
                                curve.stream()
                                        .map(CutoffChoice.Candidate::cutoff)
                                        .toList())
                        .with(Parameters.KEEP, keep));
    }

    private static List<Distance> losses(Fold fold, List<Double> candidates, double keep, Context context) {
        List<Distance> losses = new ArrayList<>();
        context.estimatePath(
                fold.training(), candidates.stream().map(String::valueOf).toList(), fit -> {
                    Distance loss = Distance.trimmedMean(
                            fold.heldOut(), keep, measure -> context.wasserstein2(fit.center(), measure));
                    losses.add(new Distance(loss.value(), loss.converged() && fit.converged()));
                });
        return losses;
    }

    /** Where the robust scale is zero, the grid follows the mean distance to the first input instead. */
    private static List<Double> scaled(Sample sample, Context context) {
        double automatic = new AutoCutoff().choose(sample, context).cutoff();
        double unit = automatic > 0
                ? automatic
                : Distance.trimmedMean(sample, 1, measure -> context.wasserstein2(sample.measure(0), measure))
                        .value();
        return IntStream.rangeClosed(-4, 3)
                .mapToObj(power -> Math.scalb(unit, power))
                .toList();
    }
}
