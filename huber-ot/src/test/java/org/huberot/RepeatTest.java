package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.huberot.api.Barycenter;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.testkit.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatTest {
    private static final Sample LINES = Fixtures.randomLines(new Random(1), 6);

    private static Sample data(String kind) {
        return switch (kind) {
            case "line" -> LINES;
            case "grid" -> Fixtures.randomImages(new Random(1), 4, 4, 3);
            default -> Fixtures.clouds(0).select(0, 1, 2);
        };
    }

    @ParameterizedTest
    @CsvSource({
        "line, cutoff=auto",
        "line, cutoff=cv",
        "line, cutoff=inf",
        "line, cost=power power.exponent=3",
        "line, estimator=trimmed trim=0.4",
        "line, estimator=w2-median",
        "line, cost=truncated",
        "grid, cutoff=auto",
        "grid, cutoff=0.3 epsilon=0.01",
        "grid, cutoff=0.3 sinkhorn.eta=0.02 debias=true",
        "grid, estimator=outside-huber cutoff=0.1",
        "grid, estimator=outside-huber cutoff=0.1 epsilon=0.01",
        "grid, estimator=trimmed",
        "grid, estimator=median solver=lp",
        "cloud, cutoff=auto",
        "cloud, cutoff=1 atoms=7",
        "cloud, cutoff=1 atoms=3 eta=0.05",
        "cloud, cutoff=1 atoms=3 transport=sinkhorn",
        "cloud, estimator=outside-huber cutoff=0.5",
        "cloud, cutoff=1 solver=sinkhorn"
    })
    void fitIsRepeatedFromItsOwnSettings(String kind, String settings) {
        HuberOt method = HuberOt.huber();
        for (String setting : Arrays.asList(settings.split(" "))) {
            method = method.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        Barycenter fit = method.fit(data(kind));
        Barycenter again =
                HuberOt.huber().with(Settings.of(fit.settings().asText())).fit(data(kind));
        assertThat(again.center().masses()).containsExactly(fit.center().masses(), within(1e-7));
        assertThat(again.objective()).isCloseTo(fit.objective(), withinPercentage(1e-5));
        assertThat(HuberOt.huber().wasserstein1(again.center(), fit.center()).value())
                .isLessThan(1e-6);
    }

    @Test
    @Tag("long")
    void freeSupportOnEntropicPlansIsRepeatedFromItsOwnSettings() {
        fitIsRepeatedFromItsOwnSettings("cloud", "cutoff=1 eta=0.01");
    }

    @Test
    void misspeltNamesAreErrorsAtOnce() {
        assertThatThrownBy(() -> HuberOt.huber().with("solver", "sinkorn"))
                .hasMessageContaining("did you mean 'sinkhorn'");
        assertThatThrownBy(() -> HuberOt.huber().with("power.exponnt", 2))
                .hasMessageContaining("did you mean 'power.exponent'");
        assertThatThrownBy(() -> HuberOt.huber().withData("validaton", LINES))
                .hasMessageContaining("did you mean 'validation'");
    }
}
