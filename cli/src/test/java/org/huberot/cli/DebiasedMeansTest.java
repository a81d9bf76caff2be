package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.huberot.HuberOt;
import org.huberot.api.Barycenter;
import org.huberot.io.SampleReader;
import org.junit.jupiter.api.Test;

/**
 * Debiased means against POT 0.9.6, run with stopThr = 0 and twice our ε. These are deconvolutions, so POT's centers still move after
 * very many iterations, and the bounds are below what they last moved by.
 */
class DebiasedMeansTest {
    private static final Path CASES = Path.of("src/test/resources/debias");
    private static final HuberOt MEAN = HuberOt.estimator("mean").with("debias", true);

    /** From 30,000 iterations of barycenter_debiased. The plain iteration moves by 0.0008 from 10,000 to there. */
    @Test
    void meanOfTwoGaussiansConvergesToThatOfPot() {
        assertThat(distance(CASES.resolve("gaussians.npy"), MEAN.with("epsilon", 0.005), "gaussians-pot.npy"))
                .isLessThan(5e-4);
    }

    /** From 100,000 iterations of convolutional_barycenter2d_debiased, which moves by over 0.05 from 20,000 to there. */
    @Test
    void meanOfDigitsConvergesToThatOfPot() {
        assertThat(distance(Path.of(Run.MNIST), MEAN, "mnist-pot.npy")).isLessThan(0.01);
    }

    private static double distance(Path input, HuberOt method, String reference) {
        Barycenter fit = method.fit(SampleReader.read(input).sample());
        assertThat(fit.converged()).isTrue();
        assertThat(fit.convergence().iterations()).isLessThan(150);
        double[] found = fit.center().masses();
        double[] expected =
                SampleReader.read(CASES.resolve(reference)).sample().measure(0).masses();
        assertThat(found).hasSameSizeAs(expected);
        return IntStream.range(0, found.length)
                .mapToDouble(cell -> Math.abs(found[cell] - expected[cell]))
                .sum();
    }
}
