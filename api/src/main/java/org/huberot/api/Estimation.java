package org.huberot.api;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs an estimator: chooses its cutoff first, and checks and completes its result afterwards. */
final class Estimation {
    private Estimation() {}

    static Optional<CutoffChoice> chooseCutoff(Sample sample, Context context) {
        if (context.settings().findCutoff().isPresent()) {
            return Optional.empty();
        }
        Optional<Standardisation> units = Standardisation.of(sample, context);
        if (units.isPresent()) {
            return chooseCutoff(units.get().sample, units.get().context);
        }
        CutoffRule rule =
                context.plugins().get(CutoffRule.class, context.settings().get(Parameters.CUTOFF));
        CutoffChoice choice = PluginCalls.call(rule, context, own -> rule.choose(sample, own));
        if (!(choice.cutoff() >= 0)) {
            throw new PluginFault(rule, "chose " + choice.cutoff() + ", but a cutoff is a number of at least 0");
        }
        context.noteUse(
                rule,
                PluginCalls.completed(rule, choice.settings(), context).asText().keySet());
        return Optional.of(choice);
    }

    static void path(Sample sample, List<String> cutoffs, Context context, Consumer<Barycenter> receiver) {
        List<Context> steps = cutoffs.stream()
                .map(cutoff -> context.with(Parameters.CUTOFF, cutoff))
                .toList();
        steps.forEach(step -> context.plugins().check(step.settings()));
        if (steps.size() > 1 && !usesCutoff(context)) {
            throw new InvalidInputException(
                    "a path of cutoffs needs an estimator and cost that have a cutoff, such as huber");
        }
        Barycenter last = null;
        for (int k = 0; k < steps.size(); k++) {
            last = estimate(sample, last, steps.get(k).numbered(k + 1, steps.size()));
            receiver.accept(last);
        }
    }

    static Barycenter estimate(Sample sample, @Nullable Barycenter start, Context context) {
        long begun = System.nanoTime();
        Optional<Standardisation> asked = Standardisation.of(sample, context);
        Barycenter fit = asked.map(units -> units.restored(
                        estimate(units.sample, start == null ? null : units.divided(start), units.context, begun)))
                .orElseGet(() -> estimate(sample, start, context, begun));
        if (context.settings().has(Parameters.STANDARDIZE.name())) {
            context.noteUse(context.estimator(), List.of(Parameters.STANDARDIZE.name()));
        }
        return fit;
    }

    private static Barycenter estimate(Sample sample, @Nullable Barycenter start, Context given, long begun) {
        Estimator estimator = given.estimator();
        Set<String> warnings =
                new ConcurrentSkipListSet<>(given.plugins().names().doubts(given.settings(), given.plugins()));
        // Names are routed while the settings still name the cutoff rule.
        Context context =
                given.withSettings(PluginCalls.settingsFor(estimator, given)).overhearing(warnings::add);
        Standardisation.advise(sample, context);
        boolean hasCutoff = usesCutoff(context);
        Optional<CutoffChoice> choice = hasCutoff ? chooseCutoff(sample, context) : Optional.empty();
        Context resolved =
                choice.map(chosen -> context.withCutoff(chosen.cutoff())).orElse(context);
        Barycenter result = PluginCalls.call(
                estimator,
                resolved,
                own -> start == null ? estimator.estimate(sample, own) : estimator.estimate(sample, own, start));
        PluginCalls.requireDimension(estimator, result, sample);
        result = Shrinkage.measured(result, sample, resolved);
        Settings declared = declared(estimator, hasCutoff, result, resolved);
        Facts facts = facts(estimator, result, declared);
        result = withWeights(estimator, result, sample)
                .withSettings(PluginCalls.completed(estimator, declared.with(result.settings()), resolved)
                        .with(Parameters.ESTIMATOR, estimator.name()))
                .withSettings(Spaces.settings(given, sample.space()))
                .completedBy(facts.completed(begun));
        context.noteUse(estimator, namesUsed(estimator, hasCutoff, result));
        for (String warning : warnings) {
            result = result.withWarning(warning);
        }
        return choice.isPresent()
                ? withChoice(result, context.settings().get(Parameters.CUTOFF), choice.get())
                : result;
    }

    private static boolean usesCutoff(Context context) {
        Estimator estimator = context.estimator();
        return PluginCalls.call(estimator, context, estimator::usesCutoff);
    }

    /** An estimator need not record the cost and cutoff that it declares. */
    private static Settings declared(Estimator estimator, boolean hasCutoff, Barycenter result, Context context) {
        Settings omitted = Settings.NONE;
        if (!result.settings().has(Parameters.CUTOFF.name()) && hasCutoff) {
            omitted = omitted.withCutoff(context.settings().cutoff());
        }
        if (!result.settings().has(Parameters.COST.name())
                && estimator.parameters().contains(Parameters.COST)) {
            omitted = omitted.with(context.settings().resolve(List.of(Parameters.COST)))
                    .with(PluginCalls.completed(context.costFamily(), Settings.NONE, context));
        }
        return omitted;
    }

    /** Of a solver's answer, the estimator has the last word on the cost and the cutoff alone. */
    private static Facts facts(Estimator estimator, Barycenter result, Settings declared) {
        Facts stated = result.statedFacts();
        Facts recorded = RecordedFacts.of(estimator, result.settings().with(declared));
        Facts facts = stated.isComplete() ? stated : recorded.with(stated);
        facts = recorded.cost().map(facts::withCost).orElse(facts);
        facts = recorded.cutoff().isPresent()
                ? facts.withCutoff(recorded.cutoff().getAsDouble())
                : facts;
        return facts.withEstimator(estimator.name());
    }

    /** A result records a cost, a cutoff or a solver also where the estimator fixed it, whatever the user gave. */
    private static Set<String> namesUsed(Estimator estimator, boolean hasCutoff, Barycenter result) {
        Set<String> names = new HashSet<>(result.settings().asText().keySet());
        Stream.of(Parameters.COST, Parameters.SOLVER)
                .filter(choice -> !estimator.parameters().contains(choice))
                .forEach(choice -> names.remove(choice.name()));
        if (!hasCutoff) {
            names.remove(Parameters.CUTOFF.name());
        }
        return names;
    }

    /** The fit of other measures, such as block means, still has a good center; only what it says of each input is lost. */
    private static Barycenter withWeights(Estimator estimator, Barycenter result, Sample sample) {
        int count = result.inputWeights().size();
        if (count == sample.size()) {
            return result;
        }
        Barycenter weighted = result.withInputWeights(sample.weights());
        return count == 0
                ? weighted
                : weighted.withPotentials(new double[0][])
                        .withWarning(
                                Plugins.title(estimator) + " reported " + count + " weights for " + sample.size()
                                        + " inputs, so the inputs' own weights are shown instead; it should call withInputWeights with one for each input");
    }

    private static Barycenter withChoice(Barycenter result, String rule, CutoffChoice choice) {
        Barycenter chosen = result.withCutoffChoice(rule, choice).withSettings(choice.settings());
        return choice.converged()
                ? chosen
                : chosen.withOutcome(result.objective(), result.convergence().and(new Convergence(false, 0, 0)))
                        .withNote("a fit made to choose the cutoff did not converge");
    }
}
