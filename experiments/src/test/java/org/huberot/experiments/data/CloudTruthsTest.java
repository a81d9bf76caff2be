package org.huberot.experiments.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.huberot.api.Context;
import org.huberot.api.DataSource;
import org.huberot.api.Measure;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.junit.jupiter.api.Test;

class CloudTruthsTest {
    private static final Plugins PLUGINS = Plugins.load();
    private static final Settings CLUSTERS =
            Settings.of(Map.of("dimension", "4", "separation", "4", "moved", "8", "offset", "1", "points", "40000"));

    /** Along the first axis the clusters lie at 11, −1, 3 and −1, and along the others at 3 or −1. The fourth parts them as the first. */
    private static final double[] MEAN = {3, 1, 1, 1};

    private static final double[][] COVARIANCE = {{25, 4, 4, 8}, {4, 5, 0, 0}, {4, 0, 5, 0}, {8, 0, 0, 5}};

    private static Measure truth(DataSource source, Settings settings) {
        return source.truth(Context.of(PLUGINS, settings)).orElseThrow().center();
    }

    private static void assertMoments(Measure measure, double[] mean, double[][] covariance, double tolerance) {
        assertThat(measure.centroid()).containsExactly(mean, within(tolerance));
        double[][] found = measure.covariance();
        for (int axis = 0; axis < mean.length; axis++) {
            assertThat(found[axis]).containsExactly(covariance[axis], within(5 * tolerance));
        }
    }

    @Test
    void truthOfClustersHasExactlyTheMomentsOfTheMixture() {
        assertMoments(truth(new ClusterSource(), CLUSTERS), MEAN, COVARIANCE, 1e-10);
    }

    /** The tolerance is four standard errors of the first mean. */
    @Test
    void largeDrawOfClustersHasThemToo() {
        assertMoments(new ClusterSource().draw(CLUSTERS, new Random(1)), MEAN, COVARIANCE, 0.1);
    }

    @Test
    void truthOfGaussiansHasExactMomentsInManyDimensions() {
        double[] mean = new double[50];
        Arrays.fill(mean, 3);
        double[][] covariance = new double[50][50];
        for (int axis = 0; axis < 50; axis++) {
            covariance[axis][axis] = 4;
        }
        Settings settings = Settings.of(Map.of("dimension", "50", "mean", "normal(3, 1)", "sd", "2"));
        assertMoments(truth(new GaussianSource(), settings), mean, covariance, 1e-10);
    }
}
