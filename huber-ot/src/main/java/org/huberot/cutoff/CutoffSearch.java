package org.huberot.cutoff;

import java.util.ArrayList;
import java.util.Arrays;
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

    /** Distributions to fit to, and others to judge the fit by, which have this share of all held-out weight. */
    record Fold(Sample training, Sample heldOut, double share) {}

    private CutoffSearch() {}

    /** The folds hold summaries, like those of the inputs. */
    static CutoffChoice run(
            Summaries inputs, List<Fold> folds, double keep, boolean pooled, String reason, Settings used) {
        Context context = inputs.context();
        // Descending, as warm starts work best that way and a tie should go to the more efficient cutoff.
        List<Double> candidates = context.settings().find(CANDIDATES).orElseGet(() -> scaled(inputs)).stream()
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        List<List<List<Distance>>> distances = context.parallel(
                "choosing the cutoff", folds.size(), (k, inner) -> distances(folds.get(k), candidates, inner));
        List<Distance> losses = IntStream.range(0, candidates.size())
                .mapToObj(candidate -> {
                    List<List<Distance>> byFold =
                            distances.stream().map(fold -> fold.get(candidate)).toList();
                    return pooled ? trimmedTogether(folds, byFold, keep) : trimmedApart(folds, byFold, keep);
                })
                .toList();
        List<CutoffChoice.Candidate> curve = new ArrayList<>();
        int best = 0;
        for (int k = 0; k < candidates.size(); k++) {
            curve.add(
                    new CutoffChoice.Candidate(candidates.get(k), losses.get(k).value()));
            best = curve.get(k).loss() < curve.get(best).loss() * (1 - 1e-12) ? k : best;
        }
        double cutoff = candidates.get(best);
        boolean atEdge = (best == 0 && Double.isFinite(cutoff)) || (best == candidates.size() - 1 && cutoff > 0);
        List<String> warnings = atEdge
                ? List.of(
                        "the best cutoff is the " + (best == 0 ? "largest" : "smallest")
                                + " candidate, at the edge of the grid, so a better one may lie beyond; give more `--candidates`")
                : List.of();
        Collections.reverse(curve);
        return new CutoffChoice(
                cutoff,
                reason,
                curve,
                warnings,
                losses.stream().allMatch(Distance::converged),
                used.with(
                                CANDIDATES,
                                curve.stream()
                                        .map(CutoffChoice.Candidate::cutoff)
                                        .toList())
                        .with(Parameters.KEEP, keep));
    }

    /** By candidate, the distance from its center to each held-out input. */
    private static List<List<Distance>> distances(Fold fold, List<Double> candidates, Context context) {
        List<List<Distance>> distances = new ArrayList<>();
        context.estimatePath(
                fold.training(),
                candidates.stream().map(String::valueOf).toList(),
                fit -> distances.add(fold.heldOut().measures().stream()
                        .map(measure -> context.wasserstein2(fit.center(), measure))
                        .map(distance -> new Distance(distance.value(), distance.converged() && fit.converged()))
                        .toList()));
        return distances;
    }

    /** One trimmed mean over all held-out inputs. Small folds have too few to trim, and the outliers fall unevenly among them. */
    private static Distance trimmedTogether(List<Fold> folds, List<List<Distance>> byFold, double keep) {
        double[] weights = folds.stream()
                .flatMapToDouble(fold -> Arrays.stream(fold.heldOut().weights()).map(weight -> weight * fold.share()))
                .toArray();
        return Distance.trimmedMean(byFold.stream().flatMap(List::stream).toList(), weights, keep);
    }

    private static Distance trimmedApart(List<Fold> folds, List<List<Distance>> byFold, double keep) {
        List<Distance> losses = IntStream.range(0, folds.size())
                .mapToObj(k -> Distance.trimmedMean(
                        byFold.get(k), folds.get(k).heldOut().weights(), keep))
                .toList();
        return new Distance(
                losses.stream().mapToDouble(Distance::value).average().orElseThrow(),
                losses.stream().allMatch(Distance::converged));
    }

    /** Failing an automatic cutoff, the grid follows the typical displacement, and failing that the mean distance to the first input. */
    private static List<Double> scaled(Summaries inputs) {
        Sample sample = inputs.sample();
        Context context = inputs.context();
        RobustScale scale = RobustScale.of(inputs);
        double automatic = AutoCutoff.from(scale, context)
                .map(CutoffChoice::cutoff)
                .filter(cutoff -> cutoff > 0)
                .orElse(scale.length());
        double unit = automatic > 0
                ? automatic
                : Distance.trimmedMean(sample, 1, measure -> context.wasserstein2(sample.measure(0), measure))
                        .value();
        return IntStream.rangeClosed(-4, 3)
                .mapToObj(power -> Math.scalb(unit, power))
                .toList();
    }
}
