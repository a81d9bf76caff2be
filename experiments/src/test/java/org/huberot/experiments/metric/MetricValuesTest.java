package org.huberot.experiments.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Metric;
import org.huberot.api.Plugins;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each metric against a calculation by hand. The inputs are the pairs {x, x + 2} for x = 0, 1, 2 and, contaminated, 9. */
class MetricValuesTest {
    private static final Plugins PLUGINS = Plugins.load();

    private static Sample pairs(double... places) {
        return Sample.of(Arrays.stream(places)
                .mapToObj(x -> LineMeasure.fromSamples(x, x + 2))
                .toList());
    }

    private static Findings measure(String metric, String settings, Settings estimator) {
        Context fitting = Context.of(PLUGINS, estimator);
        Sample training = pairs(0, 1, 2, 9);
        Trial trial = Trial.of(
                fitting.estimate(training),
                fitting,
                training,
                3,
                Map.of("test", pairs(3, 5, 103), "truth", Sample.of(LineMeasure.fromSamples(2, 12))));
        Settings own = Settings.NONE;
        for (String setting : settings == null ? new String[0] : settings.split(" ")) {
            own = own.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        return PLUGINS.get(Metric.class, metric).measure(trial, Context.of(PLUGINS, own));
    }

    /** The last two count as contaminated, and one of those is far out; so is one of the ten clean ones. */
    @Test
    void flagsAreCountedApartForCleanAndContaminatedInputs() {
        Context fitting = Context.of(PLUGINS, Settings.NONE);
        Sample training = pairs(0, 1, 2, 3, 4, 5, 6, 7, 8, 1e6, 4.5, 2e6);
        Findings flags = PLUGINS.get(Metric.class, "flags")
                .measure(Trial.of(fitting.estimate(training), fitting, training, 10, Map.of()), fitting);
        assertThat(flags.number("clean")).isEqualTo(0.1);
        assertThat(flags.number("contaminated")).isEqualTo(0.5);
        assertThat(flags.number("first")).isZero();
    }

    /** The mean is {3, 5}. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
    w2 ~ ~ 34
    w1 ~ keep=0.6 ~ 1
    w2 ~ split=clean-mean ~ 2
    w2 ~ split=truth ~ 5
    w1 ~ split=truth ~ 4
    squared-error ~ ~ 25
    squared-error ~ between=0.25,1 ~ 33
    cross-validation ~ ~ 4
    cross-validation ~ keep=0.5 ~ 2
    objective ~ ~ 6.25
    iterations ~ ~ 0
    mean ~ ~ 4
    quantile ~ level=0.9 ~ 5
    """)
    void valueIsRight(String metric, String settings, double expected) {
        Object first = measure(metric, settings, Settings.NONE.with("estimator", "mean"))
                .values()
                .values()
                .iterator()
                .next();
        assertThat(((Number) first).doubleValue()).isCloseTo(expected, within(1e-12));
    }

    /** The iteration goes from the median at 3/2 toward 5/3, which it only approaches. */
    @Test
    void iterationsAreThoseThatAnIterationWasAllowed() {
        assertThat(measure(
                                "iterations",
                                null,
                                Settings.of(Map.of("estimator", "outside-huber", "cutoff", "2", "max-iterations", "3")))
                        .number("iterations"))
                .isEqualTo(3);
    }

    /** The standard error of the mean is √50 / 4 at every level, which reaches from 3 to the truth 2 and not from 5 to 12. */
    @Test
    void coverageCountsTheLevelsWhoseIntervalHoldsTheTruth() {
        Findings findings = measure(
                "coverage",
                "levels=0.1,0.2,0.3,0.8 confidence=0.9 interval=sandwich",
                Settings.NONE.with("estimator", "mean"));
        assertThat(findings.number("pointwise")).isEqualTo(0.75);
        assertThat(findings.number("width")).isCloseTo(2 * 1.6448536 * Math.sqrt(50) / 4, within(1e-6));
        assertThat(findings.number("simultaneous")).isZero();
        assertThat(measure("coverage", "levels=0.1,0.2", Settings.NONE.with("estimator", "mean"))
                        .number("simultaneous"))
                .isOne();
    }
}
