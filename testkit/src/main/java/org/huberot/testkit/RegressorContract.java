package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Regression;
import org.huberot.api.Regressor;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.TransportProblem;
import org.junit.jupiter.api.Test;

/** What every {@link Regressor} must do, tried on the line with numeric covariates. The estimators and solvers that it calls must be on the class path. */
public abstract class RegressorContract {
    private static final double SAME = 1e-5;
    private static final int INPUTS = 24;
    private static final Covariates AT = Covariates.of("x", 0.2, 0.5, 0.8);

    protected RegressorContract() {}

    /** The regressor under test. */
    protected abstract Regressor regressor();

    /**
     * The settings to test with. The 24 inputs lie a few units apart, and their covariates between 0 and 1. Fix here whatever would be chosen by
     * random folds, since those depend on the order of the inputs.
     */
    protected Settings settings() {
        return Settings.NONE.withCutoff(1);
    }

    @Test
    public void eachRowGetsADistributionInTheSpaceOfTheInputs() {
        List<Barycenter> predictions = predict(sample(1), covariates(1));
        assertThat(predictions).as("the predictions at %d rows", AT.size()).hasSize(AT.size());
        assertThat(predictions)
                .as("the predictions")
                .allMatch(each -> each.center().isOnLine(), "on the line");
        assertThat(predictions).as("the predictions").allMatch(Barycenter::converged, "converged on a small problem");
    }

    @Test
    public void equalInputsPredictThemselvesWithAllTheirMass() {
        Measure input = sample(1).measure(0);
        for (Barycenter prediction : predict(Sample.of(Collections.nCopies(INPUTS, input)), covariates(1))) {
            requireSame("a prediction from equal inputs, and the input", prediction.center(), input);
        }
    }

    @Test
    public void predictionsRiseWhereTheInputsDo() {
        List<Barycenter> predictions = predict(sample(1), covariates(1));
        assertThat(mean(predictions.get(predictions.size() - 1)) - mean(predictions.get(0)))
                .as("the rise of the predicted mean from x = 0.2 to 0.8, where the inputs rise by about 6")
                .isGreaterThan(SAME);
    }

    @Test
    public void orderOfInputsIsIrrelevant() {
        int[] shuffled =
                IntStream.range(0, INPUTS).map(k -> (7 * k + 3) % INPUTS).toArray();
        requireSame(
                "the predictions from inputs in two orders",
                predict(sample(1).select(shuffled), covariates(1).select(shuffled)),
                predict(sample(1), covariates(1)));
    }

    @Test
    public void inputWithoutWeightIsIgnored() {
        Sample sample = sample(1)
                .withWeights(IntStream.range(0, INPUTS)
                        .mapToDouble(k -> k % 4 == 0 ? 0 : 1)
                        .toArray());
        requireSame(
                "the predictions with and without inputs that have no weight",
                predict(sample, covariates(1)),
                predict(sample.select(sample.weighted()), covariates(1).select(sample.weighted())));
    }

    /** A regressor may refuse a second covariate. */
    @Test
    public void orderOfCovariatesIsIrrelevant() {
        double[] x = covariates(1).numbers("x");
        double[] z = covariates(2).numbers("x");
        double[] atZ = {0.6, 0.3, 0.5};
        List<Barycenter> first;
        try {
            first = fit(sample(1), Covariates.of("x", x).with("z", z), settings())
                    .predict(AT.with("z", atZ));
        } catch (InvalidInputException refused) {
            return;
        }
        requireSame(
                "the predictions from covariates in two orders",
                first,
                fit(sample(1), Covariates.of("z", z).with("x", x), settings())
                        .predict(Covariates.of("z", atZ).with("x", AT.numbers("x"))));
    }

    @Test
    public void predictionDependsOnItsOwnRowAlone() {
        Regression model = fit(sample(1), covariates(1), settings());
        requireSame(
                "the predictions one by one and all together",
                IntStream.range(0, AT.size())
                        .mapToObj(row -> model.predict(AT.select(row)).get(0))
                        .toList(),
                model.predict(AT));
    }

    @Test
    public void convergedIsClaimedOnlyOfTheFinalAnswer() {
        List<Barycenter> hurried =
                fit(sample(1), covariates(1), Checks.hurried(settings())).predict(AT);
        if (hurried.stream().allMatch(Barycenter::converged)) {
            requireSame(
                    "predictions called converged after one iteration, and the final ones",
                    hurried,
                    predict(sample(1), covariates(1)));
        }
    }

    @Test
    public void oneInputOrAConstantCovariateIsFittedOrRefused() {
        Checks.requireAnswerOrRefusal(
                "one input", () -> predict(sample(1).select(0), covariates(1).select(0)));
        Checks.requireAnswerOrRefusal(
                "a constant covariate", () -> predict(sample(1), covariates(1).select(new int[INPUTS])));
    }

    @Test
    public void threadsChangeNoDigit() {
        assertThat(atoms(fit(sample(1), covariates(1), settings().with(Parameters.THREADS, 3))))
                .as("the predictions on three threads and on one")
                .isEqualTo(atoms(fit(sample(1), covariates(1), settings().with(Parameters.THREADS, 1))));
    }

    @Test
    public void inputsAreLeftAsTheyWere() {
        Sample sample = sample(1);
        Checks.requireUnchanged(sample, () -> predict(sample, covariates(1)));
    }

    @Test
    public void noStateIsShared() {
        Regressor regressor = regressor();
        Context context = Checks.context(settings());
        Checks.requireStateless(
                regressor, List.of(1, 2, 3), seed -> atoms(regressor.regress(sample(seed), covariates(seed), context)));
        Regression model = regressor.regress(sample(1), covariates(1), context);
        Checks.requireStateless(
                regressor,
                List.of(0, 1, 2),
                row -> Checks.atoms(model.predict(AT.select(row)).get(0).center()));
    }

    private Regression fit(Sample sample, Covariates covariates, Settings settings) {
        return regressor().regress(sample, covariates, Checks.context(settings));
    }

    private List<Barycenter> predict(Sample sample, Covariates covariates) {
        return fit(sample, covariates, settings()).predict(AT);
    }

    private static List<String> atoms(Regression model) {
        return model.predict(AT).stream()
                .map(each -> Checks.atoms(each.center()))
                .toList();
    }

    private static double mean(Barycenter prediction) {
        return prediction.line().mean();
    }

    private static void requireSame(String what, List<Barycenter> actual, List<Barycenter> expected) {
        assertThat(actual).as(what).hasSameSizeAs(expected);
        IntStream.range(0, actual.size())
                .forEach(row -> requireSame(
                        what, actual.get(row).center(), expected.get(row).center()));
    }

    private static void requireSame(String what, Measure actual, Measure expected) {
        assertThat(ReferenceTransport.cost(new TransportProblem(actual, expected, Checks.LINEAR)))
                .as("W1 between %s", what)
                .isLessThan(SAME);
    }

    private static Covariates covariates(int seed) {
        return Covariates.of("x", new Random(seed).doubles(INPUTS).toArray());
    }

    /** The inputs rise by 10 x. They share their unequal masses, which keeps the centers small enough for the reference transport. */
    private static Sample sample(int seed) {
        Random random = new Random(-seed);
        return Sample.of(Arrays.stream(covariates(seed).numbers("x"))
                .mapToObj(x -> LineMeasure.fromHistogram(
                        random.doubles(4, 10 * x, 10 * x + 5).sorted().toArray(), new double[] {1, 2, 3, 4}))
                .toList());
    }
}
