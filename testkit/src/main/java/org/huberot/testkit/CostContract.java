package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Cost;
import org.junit.jupiter.api.Test;

/** What every {@link Cost} must do. It is tried at distances from 0.001 to 1000. */
public abstract class CostContract {
    /** Irrational steps, so that no distance falls on a kink at a round number. */
    private static final double[] DISTANCES = IntStream.rangeClosed(-100, 100)
            .mapToDouble(k -> Math.pow(10, 0.03 * k + Math.PI / 300))
            .toArray();

    protected CostContract() {}

    /** The cost under test. */
    protected abstract Cost cost();

    @Test
    public void valueStartsAtZeroAndNeverFalls() {
        assertThat(cost().value(0)).isZero();
        double[] values = Arrays.stream(DISTANCES).map(cost()::value).toArray();
        assertThat(values).isSorted();
        assertThat(values[0]).isNotNegative();
        assertThat(values[values.length - 1]).isFinite().isPositive();
    }

    @Test
    public void derivativeIsTheSlopeOfTheValue() {
        Cost cost = cost();
        for (double r : DISTANCES) {
            double slope = (cost.value(r * (1 + 1e-5)) - cost.value(r * (1 - 1e-5))) / (2e-5 * r);
            assertThat(cost.derivative(r))
                    .as("derivative at %s", r)
                    .isCloseTo(slope, within(1e-4 * Math.abs(slope) + 1e-9 * cost.value(r) / r));
        }
    }

    @Test
    public void claimOfConvexityIsTrue() {
        Cost cost = cost();
        for (int k = 0; k < DISTANCES.length && cost.isConvex(); k++) {
            assertThat(cost.derivative(DISTANCES[k]))
                    .as("the slope of a convex cost, at %s", DISTANCES[k])
                    .isGreaterThanOrEqualTo(cost.derivative(k == 0 ? 0 : DISTANCES[k - 1]) * (1 - 1e-12));
        }
    }

    @Test
    public void claimedShortcutsAreTrue() {
        Cost cost = cost();
        for (double r : DISTANCES) {
            cost.huberCutoff()
                    .ifPresent(c -> assertThat(cost.value(r))
                            .as("the Huber loss at %s", r)
                            .isCloseTo(c == 0 ? r : r <= c ? r * r / 2 : c * r - c * c / 2, withinPercentage(1e-9)));
            cost.exponent()
                    .ifPresent(p -> assertThat(cost.value(r))
                            .as("the power cost at %s", r)
                            .isCloseTo(Math.pow(r, p) / p, withinPercentage(1e-9)));
            if (cost.isSeparable()) {
                assertThat(cost.value(5 * r))
                        .as("a separable cost at %s", 5 * r)
                        .isCloseTo(cost.value(3 * r) + cost.value(4 * r), withinPercentage(1e-9));
            }
        }
    }

    @Test
    public void noStateIsShared() {
        Cost cost = cost();
        Checks.requireStateless(
                cost, Arrays.stream(DISTANCES).boxed().toList(), r -> List.of(cost.value(r), cost.derivative(r)));
    }
}
