package org.huberot.report.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.huberot.report.figure.Axis.Spacing;
import org.huberot.report.figure.Ticks.Tick;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TicksTest {
    private static Scale scale(Spacing spacing, double... values) {
        return Scale.of(Axis.of("", spacing), values, new double[0]);
    }

    private static String labels(Scale scale) {
        return Ticks.of(scale, 6).stream().map(Tick::label).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.25, 0.00 0.05 0.10 0.15 0.20 0.25",
        "0.0126, 0.0158, 0.013 0.014 0.015",
        "-1, 1, −1.0 −0.5 0.0 0.5 1.0",
        "0.01, 100, 0.01 0.1 1 10 100",
        "1e-9, 1e-6, 1e−9 1e−8 1e−7 1e−6",
        "0, 5e-5, 0 1e−5 2e−5 3e−5 4e−5 5e−5"
    })
    void ticksAreRoundAndInOneStyle(double from, double to, String expected) {
        assertThat(labels(scale(Spacing.AUTO, from, to))).isEqualTo(expected);
    }

    @Test
    void everyLabelNamesTheValueAtItsPlace() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            double from = random.nextGaussian() * Math.pow(10, random.nextInt(-280, 280));
            double to = from + Math.abs(from) * Math.pow(10, random.nextDouble(-9, 9));
            Scale scale = scale(List.of(Spacing.values()).get(random.nextInt(3)), from, to);
            List<Tick> ticks = Ticks.of(scale, random.nextInt(3, 8));
            assertThat(ticks).as("%s to %s", from, to).hasSizeBetween(2, 12);
            for (Tick tick : ticks) {
                double at = scale.from() + tick.place() * (scale.to() - scale.from());
                double named = Double.parseDouble(tick.label().replace('−', '-'));
                assertThat(tick.place()).isBetween(-1e-3, 1 + 1e-3);
                assertThat(scale.logarithmic() ? Math.log10(named) : named)
                        .isCloseTo(at, within(1e-3 * (scale.to() - scale.from())));
            }
        }
    }

    @Test
    void axisIsLogarithmicOnlyForWideValuesThatAreNotClearlyNegative() {
        assertThat(scale(Spacing.AUTO, 1, 20).logarithmic()).isFalse();
        assertThat(scale(Spacing.AUTO, 1e-30, 1, 20).logarithmic())
                .as("rounding")
                .isFalse();
        assertThat(scale(Spacing.AUTO, -500, 1, 1000).logarithmic()).isFalse();
        assertThat(scale(Spacing.AUTO, 0, 1, 1000).logarithmic()).isTrue();
        assertThat(scale(Spacing.AUTO, 0, 1, 1000).place(0))
                .as("zero lies on the edge")
                .isZero();
    }

    @Test
    void clockTimesGoOnPastMidnight() {
        Scale day = Scale.of(Axis.linear("").between(0, 1).asClock(2.125, 25.875), new double[0], new double[0]);
        assertThat(labels(day)).isEqualTo("04:00 08:00 12:00 16:00 20:00 00:00");
        assertThat(Ticks.of(day, 6).get(2).place()).isCloseTo((12 - 2.125) / 23.75, within(1e-12));
    }
}
