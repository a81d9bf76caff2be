package org.huberot.sinkhorn.iteration;

import static org.assertj.core.api.Assertions.assertThat;

import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.junit.jupiter.api.Test;

/** Two atoms that matter and a trace, under the first radius of 50. */
class TrustRegionTest {
    private final TrustRegion region = new TrustRegion(new double[][] {{1, 0.25, 1e-18}}, Arithmetic.BEST);
    private final double[][] plain = {{1, 1, 1}};

    private double[] shortened(double... proposal) {
        region.shorten(new double[][] {proposal}, plain);
        return proposal;
    }

    @Test
    void longStepKeepsItsDirection() {
        assertThat(shortened(201, -7, 5)).containsExactly(51, -1, 2);
    }

    @Test
    void wildTraceIsCutOffAlone() {
        assertThat(shortened(11, -7, -1e9)).containsExactly(11, -7, -49);
    }

    @Test
    void radiusFollowsRejectionsAndSuccesses() {
        region.narrow(new double[][] {{17, 1, 1e9}}, plain);
        assertThat(shortened(17, 1, 1)).containsExactly(5, 1, 1);
        region.widen();
        assertThat(shortened(17, 1, 1)).containsExactly(9, 1, 1);
    }
}
