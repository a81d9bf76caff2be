package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Trial;
import org.junit.jupiter.api.Test;

/** What every {@link Metric} must do, tried on the line. The estimators and solvers that it calls must be on the class path, and so must the built-in regressors if it scores regressions. */
public abstract class MetricContract {
    private static final int CLEAN = 7;

    protected MetricContract() {}

    /** The metric under test. */
    protected abstract Metric metric();

    /** The metric's own settings to test with. */
    protected Settings settings() {
        return Settings.NONE;
    }

    @Test
    public void valuesAreNumbersUnderTheSameNamesForEveryFit() {
        Findings findings = measure(trial(1, Settings.NONE));
        assertThat(findings.values().values())
                .as("the values")
                .isNotEmpty()
                .allMatch(
                        value -> value instanceof Number || value.equals(Findings.UNDEFINED), "a number or UNDEFINED");
        assertThat(List.copyOf(measure(trial(2, Settings.NONE)).values().keySet()))
                .as("the names of the values of another fit")
                .isEqualTo(List.copyOf(findings.values().keySet()));
        assertThat(findings.converged()).as("converged on a small problem").isTrue();
        assertThat(metric().label(settings())).as("the label").isNotBlank();
    }

    /** None of these settings changes the estimator's fits to these data, so none may change its score. */
    @Test
    public void scoreIgnoresTheSettingsOfTheEstimator() {
        Settings other = Settings.of(Map.of("keep", "0.5", "folds", "2", "trimming", "per-fold", "eta", "0.5"));
        assertThat(measure(trial(1, other)).values())
                .as("the score of the same center from an estimator with other settings")
                .isEqualTo(measure(trial(1, Settings.NONE)).values());
    }

    @Test
    public void claimOfASquaredErrorIsTrue() {
        Trial trial = trial(1, Settings.NONE);
        if (metric().isSquaredError()) {
            assertThat(metric().needs(settings()))
                    .as("what a squared error needs")
                    .isNotEmpty();
            Trial perfect = scoresRegressions()
                    ? perfect(trial)
                    : Trial.of(
                            trial.fit(),
                            trial.refitting(),
                            trial.training(),
                            CLEAN,
                            data(name -> Sample.of(trial.fit().center())));
            assertThat(measure(perfect).values().values().iterator().next())
                    .as("the squared error of a center that is its target")
                    .isEqualTo(0.0);
        }
    }

    @Test
    public void noStateIsShared() {
        Metric metric = metric();
        Context context = Checks.context(settings());
        Checks.requireStateless(
                metric,
                IntStream.range(0, 3)
                        .mapToObj(seed -> trial(seed, Settings.NONE))
                        .toList(),
                trial -> metric.measure(trial, context).values());
    }

    /** The same model, with data that are its own predictions. */
    private Trial perfect(Trial trial) {
        Map<String, Sample> data = data(name -> Sample.of(trial.model().predict(trial.covariates(name)).stream()
                .map(Barycenter::center)
                .toList()));
        return Trial.ofRegression(trial.model(), trial.refitting(), trial.training(), CLEAN, data, covariates(data));
    }

    private boolean scoresRegressions() {
        return metric().needs(settings()).contains(Trial.MODEL);
    }

    private Findings measure(Trial trial) {
        return metric().measure(trial, Checks.context(settings()));
    }

    /** A trial holds only what the metric says that it needs. */
    private Map<String, Sample> data(Function<String, Sample> byName) {
        return metric().needs(settings()).stream()
                .filter(name -> !name.equals(Trial.MODEL))
                .distinct()
                .collect(Collectors.toMap(name -> name, byName));
    }

    private static Map<String, Covariates> covariates(Map<String, Sample> data) {
        return data.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, each -> positions(each.getValue())));
    }

    private static Covariates positions(Sample sample) {
        return Covariates.of(
                "x", IntStream.range(0, sample.size()).asDoubleStream().toArray());
    }

    private Trial trial(int seed, Settings estimator) {
        Sample training = Checks.lines(seed, 9);
        Context fitting = Checks.context(estimator.withCutoff(1));
        if (scoresRegressions()) {
            Map<String, Sample> data = data(name -> Checks.lines(99, 5));
            return Trial.ofRegression(
                    fitting.regress(training, positions(training)), fitting, training, CLEAN, data, covariates(data));
        }
        return Trial.of(
                fitting.estimate(training),
                fitting,
                training,
                CLEAN,
                data(name -> Checks.lines(99, name.equals(Trial.TRUTH) ? 1 : 5)));
    }
}
