package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Estimator;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.TransportProblem;
import org.junit.jupiter.api.Test;

/** What every {@link Estimator} must do, tried on the line. The solvers and costs that it calls must be on the class path. */
public abstract class EstimatorContract {
    private static final double SAME = 1e-5;

    protected EstimatorContract() {}

    /** The estimator under test. */
    protected abstract Estimator estimator();

    /** The settings to test with. The inputs lie a few units apart. */
    protected Settings settings() {
        return Settings.NONE.withCutoff(1);
    }

    @Test
    public void equalInputsAreTheirOwnCenterWithAllTheirMass() {
        Measure input = sample(1).measure(0);
        requireSame("the center of equal inputs, and the input", fit(Sample.of(input, input, input)), input);
    }

    @Test
    public void weightsActAsRepeatsAndOrderIsIrrelevant() {
        for (int seed = 0; seed < 5; seed++) {
            Sample sample = sample(seed);
            requireSame(
                    "the centers under weights and under repeats",
                    fit(sample.withWeights(2, 1, 1, 1, 0)),
                    fit(sample.select(3, 0, 2, 1, 0)).center());
        }
    }

    @Test
    public void convergedIsClaimedOnlyOfTheFinalAnswer() {
        for (int seed = 0; seed < 5; seed++) {
            Barycenter hurried = estimator().estimate(sample(seed), Checks.context(Checks.hurried(settings())));
            if (hurried.converged()) {
                requireSame(
                        "a center called converged after one iteration, and the final one",
                        fit(sample(seed)),
                        hurried.center());
            }
        }
    }

    @Test
    public void reportedWeightsAreOneForEachInput() {
        List<Double> weights = fit(Checks.lines(1, 90)).inputWeights();
        if (!weights.isEmpty()) {
            assertThat(weights).as("the weights reported for 90 inputs").hasSize(90);
        }
    }

    @Test
    public void inputsAreLeftAsTheyWere() {
        Sample sample = sample(1);
        Checks.requireUnchanged(sample, () -> fit(sample));
    }

    @Test
    public void noStateIsShared() {
        Estimator estimator = estimator();
        Context context = Checks.context(settings());
        Checks.requireStateless(
                estimator,
                IntStream.range(0, 8).mapToObj(EstimatorContract::sample).toList(),
                sample -> Checks.atoms(estimator.estimate(sample, context).center()));
    }

    private Barycenter fit(Sample sample) {
        return estimator().estimate(sample, Checks.context(settings()));
    }

    private static void requireSame(String what, Barycenter fit, Measure expected) {
        assertThat(fit.converged()).as("converged on a small problem").isTrue();
        assertThat(ReferenceTransport.cost(new TransportProblem(fit.center(), expected, Checks.LINEAR)))
                .as("W1 between %s", what)
                .isLessThan(SAME);
    }

    private static Sample sample(int seed) {
        return Checks.lines(seed, 5);
    }
}
