package org.huberot.robustness;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/** Ranks the inputs by their distance from the center, and says where each is more than the cutoff away from it. */
public final class OutliersAnalysis implements Analysis {
    private static final long MOST_PAIRS_UNASKED = 50_000_000;

    private record Input(int position, Distance distance, Clipping clipping) {}

    @Override
    public String name() {
        return "outliers";
    }

    @Override
    public String description() {
        return "Which inputs are odd, and where.";
    }

    @Override
    public int reportPriority(Sample sample, Barycenter fit, Context context) {
        long pairs = Conventions.atoms(sample)
                * (sample.isOnLine() ? sample.size() : fit.center().size());
        return pairs <= MOST_PAIRS_UNASKED || Conventions.isQuickToRefit(sample, fit, context) ? 50 : 0;
    }

    @Override
    public Findings analyze(Sample given, Context context) {
        Sample sample = Conventions.onLineIfPossible(given);
        Barycenter fit = context.estimate(sample);
        Findings findings = Findings.about(fit);
        double fitted = fit.facts().cutoff().orElse(0);
        boolean own = fitted > 0 && Double.isFinite(fitted);
        double cutoff = own
                ? fitted
                : context.with(Parameters.CUTOFF, Parameters.AUTO)
                        .chooseCutoff(sample)
                        .orElseThrow()
                        .cutoff();
        if (!own) {
            findings = findings.withNote(
                    "this estimator clips at no distance of its own, so the automatic cutoff is the threshold");
        }
        List<Input> inputs = context
                .parallel(
                        "distances",
                        sample.size(),
                        (i, inner) -> new Input(
                                i,
                                inner.wasserstein2(fit.center(), sample.measure(i)),
                                Clipping.of(fit.center(), sample.measure(i), cutoff, inner)))
                .stream()
                .sorted(Comparator.comparingDouble(input -> -input.distance().value()))
                .toList();

        List<List<Object>> ranking = inputs.stream()
                .map(input -> List.<Object>of(
                        sample.ids().get(input.position()),
                        input.distance().value(),
                        input.distance().value() <= cutoff
                                ? 1
                                : cutoff / input.distance().value(),
                        input.clipping().share(),
                        input.clipping().where()))
                .toList();
        List<List<Object>> places = inputs.stream()
                .flatMap(input -> input.clipping().rows().stream()
                        .map(row -> Stream.concat(Stream.of(sample.ids().get(input.position())), row.stream())
                                .toList()))
                .toList();
        return findings.with("threshold", cutoff)
                .withTable("outliers", List.of("ids", "distance", "outsideWeight", "clippedShare", "where"), ranking)
                .withTable(
                        "clipped",
                        Stream.concat(Stream.of("ids"), Clipping.columns(sample).stream())
                                .toList(),
                        places)
                .andConverged(inputs.stream()
                        .allMatch(input ->
                                input.distance().converged() && input.clipping().converged()))
                .withNote(
                        "distance is W2 to the center, the outside weight is min(1, threshold / distance), and mass is clipped where it lies more than the threshold from the center's");
    }
}
