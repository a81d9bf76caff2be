package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Diagnostic;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Surrogate;

/** Scores and flags the inputs, and says how far each is from the center and where it is more than the cutoff away. */
public final class OutliersAnalysis implements Analysis {
    private enum Ranking {
        SCORE,
        DISTANCE
    }

    private static final Parameter<Ranking> RANK_BY = Parameter.choice(
                    "rank-by", "What orders the inputs: how odd they are, or W2 to the center.", Ranking.class)
            .withDefault(Ranking.SCORE);
    private static final Parameter<Boolean> SCORES_ONLY = Parameter.flag(
            "scores-only", "Give only the scores and flags, which need no center and no transport and so are quick.");
    private static final List<String> SCORED = List.of("ids", "score", "flagged");
    private static final List<String> MEASURED = List.of("distance", "outsideWeight", "clippedShare", "where");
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
    public List<Parameter<?>> parameters() {
        return List.of(RANK_BY, SCORES_ONLY, Parameters.SEED, Parameters.STANDARDIZE);
    }

    @Override
    public int reportPriority(Sample sample, Barycenter fit, Context context) {
        long pairs = Conventions.atoms(sample)
                * (sample.isOnLine() ? sample.size() : fit.center().size());
        return pairs <= MOST_PAIRS_UNASKED
                        || fit.facts().get(Diagnostic.QUESTION).isPresent()
                        || Conventions.isQuickToRefit(sample, fit, context)
                ? 50
                : 0;
    }

    @Override
    public Findings analyze(Sample sample, Context context) {
        return context.standardised(sample, OutliersAnalysis::examine);
    }

    private static Findings examine(Sample given, Context context) {
        Sample sample = Conventions.onLineIfPossible(given);
        OutlierScores scores = new OutlierScores(sample, context);
        Findings findings;
        if (context.settings().get(SCORES_ONLY)) {
            context.warnIfGiven(RANK_BY, "with `--scores-only`");

            List<List<Object>> ranking = IntStream.range(0, sample.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -scores.of(i)))
                    .map(i -> scored(sample, scores, i))
                    .toList();
            findings = Findings.EMPTY.withTable("outliers", SCORED, ranking);
        } else {
            Optional<Surrogate> surrogate = sample.isOnLine() ? Optional.empty() : context.surrogate(sample);
            findings = surrogate.isPresent()
                    ? amongSummaries(sample, surrogate.get(), scores, context)
                    : aroundCenter(sample, context.estimate(sample), scores, context);
        }
        for (String note : scores.notes()) {
            findings = findings.withNote(note);
        }
        return findings.with("flaggedAbove", OutlierScores.FLAGGED_ABOVE);
    }

    private static List<Object> scored(Sample sample, OutlierScores scores, int input) {
        return List.of(sample.ids().get(input), scores.of(input), scores.of(input) > OutlierScores.FLAGGED_ABOVE);
    }

    private static <T> List<T> joined(List<? extends T> first, List<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }

    /** Such a solver's cutoff and distances are those of its own question, which also spares all transport between points. */
    private static Findings amongSummaries(Sample sample, Surrogate surrogate, OutlierScores scores, Context context) {
        Sample summaries = surrogate.reduce(sample, context);
        Context among = context.within(surrogate);
        return measured(
                        Findings.about(context.estimate(sample)),
                        Clipping.columns(sample),
                        summaries,
                        among.estimate(summaries),
                        scores,
                        among)
                .withNote("distances and clipped shares are those that the "
                        + context.settings().get(Parameters.SOLVER)
                        + " solver sees; it matches no points, so it cannot say which are clipped");
    }

    private static Findings aroundCenter(Sample sample, Barycenter fit, OutlierScores scores, Context context) {
        return measured(Findings.about(fit), Clipping.columns(sample), sample, fit, scores, context);
    }

    private static Findings measured(
            Findings about,
            List<String> placeColumns,
            Sample sample,
            Barycenter fit,
            OutlierScores scores,
            Context context) {
        Findings findings = about;
        OutsideWeights outside = OutsideWeights.of(sample, fit, context);
        double fitted = fit.facts().cutoff().orElse(0);
        boolean own = OutsideWeights.clips(fitted);
        double threshold = own ? fitted : automaticThreshold(sample, fit, context);
        if (!own) {
            findings = findings.withNote(
                    "this fit clips at no distance of its own, so an automatic cutoff is the threshold");
        }
        Comparator<Input> byDistance =
                Comparator.comparingDouble(input -> -input.distance().value());
        List<Input> inputs = context
                .parallel(
                        "distances",
                        sample.size(),
                        (i, inner) -> new Input(
                                i,
                                inner.wasserstein2(fit.center(), sample.measure(i)),
                                Clipping.of(fit.center(), sample.measure(i), threshold, inner)))
                .stream()
                .sorted(
                        context.settings().get(RANK_BY) == Ranking.DISTANCE
                                ? byDistance
                                : Comparator.<Input>comparingDouble(input -> -scores.of(input.position()))
                                        .thenComparing(byDistance))
                .toList();

        List<List<Object>> ranking = new ArrayList<>();
        List<List<Object>> places = new ArrayList<>();
        for (Input input : inputs) {
            Clipping clipping = input.clipping();
            ranking.add(joined(
                    scored(sample, scores, input.position()),
                    List.of(
                            input.distance().value(),
                            Conventions.cell(outside.weights().get(input.position())),
                            clipping.share(),
                            clipping.where())));
            clipping.rows()
                    .forEach(row -> places.add(joined(List.of(sample.ids().get(input.position())), row)));
        }
        findings = outside.note().map(findings::withNote).orElse(findings);
        return findings.with("threshold", threshold)
                .with("outsideCutoff", Conventions.cell(outside.cutoff()))
                .withTable("outliers", joined(SCORED, MEASURED), ranking)
                .withTable("clipped", joined(List.of("ids"), placeColumns), places)
                .andConverged(outside.converged()
                        && inputs.stream()
                                .allMatch(input -> input.distance().converged()
                                        && input.clipping().converged()))
                .withNote(
                        "the score is in standard deviations of the usual inputs, distance is W2 to the center, the outside weight is what `--estimator outside-huber` gives, and mass is clipped where it lies more than the threshold from the center's");
    }

    /** In many dimensions the rule for moves of mass gives 0, and the one for whole inputs does not. */
    private static double automaticThreshold(Sample sample, Barycenter fit, Context context) {
        Context automatic = context.with(Parameters.CUTOFF, Parameters.AUTO);
        boolean signed = fit.settings().has(Parameters.COST.name())
                && context.withSettings(fit.settings()).cost().isSigned();
        double cutoff = (signed ? automatic.withBuiltIn(Parameters.COST, "huber") : automatic)
                .chooseCutoff(sample)
                .orElseThrow()
                .cutoff();
        return cutoff > 0
                ? cutoff
                : OutsideWeights.estimator(automatic)
                        .chooseCutoff(sample)
                        .orElseThrow()
                        .cutoff();
    }
}
