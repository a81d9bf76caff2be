package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.junit.jupiter.api.Test;

/** What every {@link CutoffRule} must do, tried on the line. The estimators and solvers that it calls must be on the class path. */
public abstract class CutoffRuleContract {
    private static final int INPUTS = 9;

    protected CutoffRuleContract() {}

    /** The rule under test. */
    protected abstract CutoffRule rule();

    /** The settings to test with. Leave out any that are in the units of the data, which the tests change. */
    protected Settings settings() {
        return Settings.NONE;
    }

    @Test
    public void choiceIsACutoffWithAReasonAndAnAscendingCurve() {
        CutoffChoice choice = choose(Checks.lines(1, INPUTS), x -> x);
        assertThat(choice.cutoff()).as("the cutoff").isNotNaN().isNotNegative();
        assertThat(choice.reason()).as("the reason").isNotBlank();
        assertThat(choice.converged()).as("converged on a small problem").isTrue();
        assertThat(choice.curve().stream().map(CutoffChoice.Candidate::cutoff).toList())
                .as("the candidates")
                .isSorted();
        assertThat(choice.curve()).as("the curve").noneMatch(candidate -> Double.isNaN(candidate.loss()));
    }

    @Test
    public void cutoffIsADistanceInTheUnitsOfTheData() {
        for (int seed = 0; seed < 3; seed++) {
            Sample sample = Checks.lines(seed, INPUTS);
            double cutoff = choose(sample, x -> x).cutoff();
            requireSame(
                    "the cutoff of data in another unit",
                    choose(sample, x -> 1024 * x).cutoff(),
                    1024 * cutoff);
            requireSame(
                    "the cutoff of shifted data", choose(sample, x -> x + 64).cutoff(), cutoff);
        }
    }

    @Test
    public void inputWithoutWeightIsIgnored() {
        Sample sample = Checks.lines(1, INPUTS);
        List<Measure> more = new ArrayList<>(sample.measures());
        more.addAll(Collections.nCopies(INPUTS, LineMeasure.fromSamples(1e6)));
        double[] weights = Arrays.copyOf(sample.weights(), more.size());
        requireSame(
                "the cutoff with far inputs of weight zero",
                choose(Sample.of(more).withWeights(weights), x -> x).cutoff(),
                choose(sample, x -> x).cutoff());
    }

    @Test
    public void equalInputsGetACutoffOrAreRefusedAsBadInput() {
        Sample equal = Checks.lines(1, 1).select(0, 0, 0, 0);
        Checks.requireAnswerOrRefusal(
                "a sample of equal inputs",
                () -> assertThat(choose(equal, x -> x).cutoff())
                        .as("the cutoff of equal inputs")
                        .isNotNaN()
                        .isNotNegative());
    }

    @Test
    public void inputsAreLeftAsTheyWere() {
        Sample sample = Checks.lines(1, INPUTS);
        Checks.requireUnchanged(sample, () -> rule().choose(sample, context(x -> x)));
    }

    /** Random draws must come from {@link Context#random}. */
    @Test
    public void noStateIsShared() {
        CutoffRule rule = rule();
        Context context = context(x -> x);
        Checks.requireStateless(
                rule,
                IntStream.range(0, 4)
                        .mapToObj(seed -> Checks.lines(seed, INPUTS))
                        .toList(),
                sample -> rule.choose(sample, context));
    }

    private CutoffChoice choose(Sample sample, DoubleUnaryOperator map) {
        return rule().choose(mapped(sample, map), context(map));
    }

    /** Whatever data the rule declares are more inputs of the same kind. */
    private Context context(DoubleUnaryOperator map) {
        Context context = Checks.context(settings());
        for (Parameter<?> parameter : rule().parameters()) {
            if (parameter.kind() == Parameter.Kind.DATA) {
                context = context.withData(parameter.name(), mapped(Checks.lines(99, INPUTS), map));
            }
        }
        return context;
    }

    private static Sample mapped(Sample sample, DoubleUnaryOperator map) {
        return Sample.of(sample.lines().stream()
                        .map(line -> LineMeasure.fromHistogram(
                                Arrays.stream(line.values()).map(map).toArray(), line.masses()))
                        .toList())
                .withWeights(sample.weights());
    }

    private static void requireSame(String what, double actual, double expected) {
        if (actual != expected) {
            Checks.requireClose(what, actual, expected);
        }
    }
}
