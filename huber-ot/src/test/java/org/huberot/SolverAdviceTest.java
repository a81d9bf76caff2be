package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.junit.jupiter.api.Test;

/** What a user is told when the chosen solver does not serve. */
class SolverAdviceTest {
    @Test
    void debiasedCombIsWarnedOfAndTheAdviceGivesTheBox() {
        Sample boxes = Sample.of(box(40), box(80), box(120));
        HuberOt method = HuberOt.huber(0.05);
        Barycenter comb = method.with("debias", true).fit(boxes);
        assertThat(Fixtures.l1(comb.center().masses(), box(80).masses())).isGreaterThan(0.5);
        assertThat(comb.warnings())
                .anyMatch(each -> each.contains("spikes") && each.contains("--solver quantile-grid"));
        Barycenter exact = method.with("solver", "quantile-grid").fit(boxes);
        assertThat(Fixtures.l1(exact.center().masses(), box(80).masses())).isLessThan(1e-9);
    }

    /** The free-support solver comes next, and would take these clouds. */
    @Test
    void lackOfHeapStopsAutoWithThatReasonAlone() {
        PointCloud cloud = PointCloud.fromSamples(IntStream.range(0, 30_000)
                .mapToObj(k -> new double[] {k, k % 7})
                .toArray(double[][]::new));
        assertThatThrownBy(() -> HuberOt.huber(1).fit(Sample.of(cloud, cloud)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("a barycenter of 2 inputs on 30000 points needs a heap")
                .hasMessageEndingWith(Heap.REMEDY)
                .hasMessageNotContaining("solver");
    }

    @Test
    void tenThousandFullImagesAskForLessThanFourGigabytes() {
        double[] masses = new double[64 * 64];
        Arrays.fill(masses, 1);
        Sample images = Sample.of(Collections.nCopies(10_000, GridMeasure.fromMasses(Grid.of(64, 64), masses)));
        String message = String.valueOf(catchThrowable(() -> HuberOt.huber(0.12).fit(images)));
        // The serial collector offers 3,959 MB of -Xmx4g.
        assertThat(Integer.parseInt(message.replaceAll(".*about (\\d),(\\d+) MB.*", "$1$2")))
                .isLessThan(3959);
    }

    @Test
    void heapMustAlsoHoldTheDataAndTheProgram() {
        double limit = (double) Runtime.getRuntime().maxMemory();
        assertThat(Heap.refusal(0.7 * limit, "it")).isEmpty();
        assertThat(Heap.refusal(0.7 * limit, 0.1 * limit, "it")).isEmpty();
        assertThat(Heap.refusal(0.7 * limit, 0.175 * limit, "it")).isPresent();
    }

    private static GridMeasure box(int first) {
        double[] masses = new double[200];
        Arrays.fill(masses, first, first + 29, 1);
        return GridMeasure.fromMasses(Grid.of(200), masses);
    }
}
