package org.huberot.experiments.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RandomNumberTest {
    private static final Parameter<String> VALUE = RandomNumber.parameter("value", "For tests.", "0");

    /** Each row has a point with the probability below it, from the closed form of that law. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
    t(2) ~ 1 ~ 0.788675 ~ 0
    1 + 2 * t(1) ~ 3 ~ 0.75 ~ 1
    cauchy(5, 2) ~ 3 ~ 0.25 ~ 5
    lognormal(1, 2) ~ 20.085537 ~ 0.841345 ~ 20.085537
    gamma(2, 3) ~ 3 ~ 0.264241 ~ 6
    mixture(3, uniform(0, 1), 1, 10 + normal(0, 1)) ~ 0.5 ~ 0.375 ~ 2.875
    mixture(0.5, 7, 0.5, mixture(1, 8, 1, 9)) ~ 8.5 ~ 0.75 ~ 7.75
    """)
    void drawsFollowTheirLaw(String text, double point, double probability, double centre) {
        Law law = RandomNumber.law(VALUE, Settings.NONE.with(VALUE, text));
        Random random = new Random(1);
        int draws = 10_000;
        assertThat((double) IntStream.range(0, draws)
                                .filter(k -> law.draw(random) <= point)
                                .count()
                        / draws)
                .isCloseTo(probability, within(4 * Math.sqrt(probability * (1 - probability) / draws)));
        assertThat(law.centre()).isCloseTo(centre, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t(0)",
                "t(1, 2)",
                "gamma(1)",
                "cauchy(0, -1)",
                "mixture(1)",
                "mixture(-1, 2)",
                "mixture(1, 2, 3)",
                "poisson(1, 2)",
                "normal(0, 1) + normal(0, 1)",
                "t()"
            })
    void faultyLawIsRefused(String text) {
        assertThatThrownBy(() -> VALUE.parse(text)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void lawWithNeitherAMeanNorASymmetryHasNoTruth() {
        assertThatThrownBy(
                        () -> RandomNumber.centre(VALUE, Settings.NONE.with(VALUE, "mixture(1, cauchy(0, 1), 2, 5)")))
                .hasMessageContaining("has no mean");
    }
}
