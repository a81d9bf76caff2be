package org.huberot.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A fitted center with everything needed to judge it. Immutable. */
public final class Barycenter {
    private final Measure center;
    private final double objective;
    private final Convergence convergence;
    private final Settings settings;
    private final Facts facts;
    private final Details details;

    private record Details(
            List<String> notes,
            List<String> warnings,
            List<Double> inputWeights,
            List<double[]> potentials,
            Optional<Chosen> choice) {}

    private record Chosen(String rule, CutoffChoice choice) {}

    private Barycenter(
            Measure center,
            double objective,
            Convergence convergence,
            Settings settings,
            Facts facts,
            Details details) {
        if (Double.isNaN(objective)) {
            throw new IllegalStateException("an objective is NaN");
        }
        this.center = center;
        this.objective = objective;
        this.convergence = convergence;
        this.settings = settings;
        this.facts = facts;
        this.details = details;
    }

    /** A result, with the settings that shaped it. */
    public static Barycenter of(Measure center, double objective, Convergence convergence, Settings settings) {
        return new Barycenter(
                center,
                objective,
                convergence,
                settings,
                Facts.NONE,
                new Details(List.of(), List.of(), List.of(), List.of(), Optional.empty()));
    }

    public Measure center() {
        return center;
    }

    /** The center as a measure on the line, for samples of dimension one. */
    public LineMeasure line() {
        return LineMeasure.from(center);
    }

    /** The estimator's criterion at the center; infinite if it is beyond the range of a double. */
    public double objective() {
        return objective;
    }

    public Convergence convergence() {
        return convergence;
    }

    public boolean converged() {
        return convergence.converged();
    }

    /** Which estimator, cost, cutoff, solver and ε made this center, how long that took, and its diagnostics. */
    public Facts facts() {
        return RecordedFacts.completed(facts, settings);
    }

    /** The settings that repeat this fit, with defaults, rules and {@code auto} resolved. */
    public Settings settings() {
        return settings;
    }

    /** What a reader should know about this result, such as that it is a local optimum. */
    public List<String> notes() {
        return details.notes();
    }

    /** What calls this result into doubt or needs the user's attention, with the warnings of its cutoff rule first. */
    public List<String> warnings() {
        return Stream.concat(
                        cutoffChoice().stream().flatMap(choice -> choice.warnings().stream()),
                        details.warnings().stream())
                .distinct()
                .toList();
    }

    /** The share that each input had in the center. Empty in a solver's answer; an estimate always has them. */
    public List<Double> inputWeights() {
        return details.inputWeights();
    }

    /** The dual potential of an input at each of its atoms, in units of the cost, if the solver has one. */
    public Optional<double[]> potential(int input) {
        List<double[]> potentials = details.potentials();
        return input < potentials.size() && potentials.get(input).length > 0
                ? Optional.of(potentials.get(input).clone())
                : Optional.empty();
    }

    /** How the cutoff was chosen, if a rule chose it. */
    public Optional<CutoffChoice> cutoffChoice() {
        return details.choice().map(Chosen::choice);
    }

    Optional<String> cutoffRule() {
        return details.choice().map(Chosen::rule);
    }

    /** A copy judged by another criterion, for estimators that wrap a solver in an iteration of their own. */
    public Barycenter withOutcome(double objective, Convergence convergence) {
        return new Barycenter(center, objective, convergence, settings, facts, details);
    }

    /** A copy that also records these settings. */
    public Barycenter withSettings(Settings more) {
        return new Barycenter(center, objective, convergence, settings.with(more), facts, details);
    }

    /** A copy that also states these facts. Those that are settings too, such as ε, are recorded in its settings. */
    public Barycenter withFacts(Facts more) {
        return new Barycenter(
                center, objective, convergence, settings.with(RecordedFacts.settings(more)), facts.with(more), details);
    }

    /** The facts that were stated as such. */
    Facts statedFacts() {
        return facts;
    }

    /** A copy with the facts that a context vouches for. */
    Barycenter completedBy(Facts complete) {
        return new Barycenter(center, objective, convergence, settings, complete, details);
    }

    /** A copy with one more note. */
    public Barycenter withNote(String note) {
        List<String> notes =
                Stream.concat(notes().stream(), Stream.of(note)).distinct().toList();
        return with(new Details(notes, details.warnings(), inputWeights(), details.potentials(), details.choice()));
    }

    /** A copy with one more warning. */
    public Barycenter withWarning(String warning) {
        List<String> warnings =
                Stream.concat(details.warnings().stream(), Stream.of(warning)).toList();
        return with(new Details(notes(), warnings, inputWeights(), details.potentials(), details.choice()));
    }

    /** A copy that reports these weights, made to sum to one. */
    public Barycenter withInputWeights(double[] weights) {
        List<Double> shares =
                Arrays.stream(Masses.normalised(weights, "weight")).boxed().toList();
        return with(new Details(notes(), details.warnings(), shares, details.potentials(), details.choice()));
    }

    /** A copy with one potential for each input; an empty array stands for none. */
    public Barycenter withPotentials(double[][] potentials) {
        return with(new Details(
                notes(),
                details.warnings(),
                inputWeights(),
                Arrays.stream(potentials).map(double[]::clone).toList(),
                details.choice()));
    }

    Barycenter withCenter(Measure other) {
        return new Barycenter(other, objective, convergence, settings, facts, details);
    }

    Barycenter withCutoffChoice(String rule, CutoffChoice choice) {
        return with(new Details(
                notes(),
                details.warnings(),
                inputWeights(),
                details.potentials(),
                Optional.of(new Chosen(rule, choice))));
    }

    private Barycenter with(Details changed) {
        return new Barycenter(center, objective, convergence, settings, facts, changed);
    }

    @Override
    public String toString() {
        return "Barycenter[" + center + ", objective " + objective + ", " + convergence + ", " + settings + "]";
    }
}
