package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.FDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferenceRankTest {
    @Test
    void theRankIsThatOfTheGroupsInTheSharesOfTheirVariances() {
        double[][] pulls = {{4, 0, 0}, {-4, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}};
        DifferenceRank ranks = new DifferenceRank(pulls, new double[] {1, 1, 1, 1, 1, 1});
        int[] groupOf = {0, 0, 1, 1, 1, 1};
        assertThat(ranks.of(groupOf, 0, 1, 1, 0)).isCloseTo(1, within(1e-12));
        assertThat(ranks.of(groupOf, 0, 0, 1, 1)).isCloseTo(2, within(1e-12));
        assertThat(ranks.of(groupOf, 0, 1, 1, 2)).isCloseTo(3, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1, 20", "2, 8", "10, 15"})
    void aRatioBecomesAnEquallyRareSquare(double rank, double degrees) {
        double ratio = new FDistribution(rank, rank * degrees).inverseCumulativeProbability(0.95);
        assertThat(new ChiSquaredDistribution(1)
                        .cumulativeProbability(DifferenceRank.normalSquare(ratio, rank, degrees)))
                .isCloseTo(0.95, within(0.005));
    }
}
