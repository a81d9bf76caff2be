package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.huberot.api.Measure;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GaussiansTest {
    private static final byte[] MEANS = array("(2, 2)", 1, 2, -3, 4);
    private static final byte[] COVARIANCES = array("(2, 2, 2)", 1, 0, 0, 1, 4, -1, -1, 9);

    private Samples files;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        files = new Samples(folder);
    }

    private static byte[] array(String shape, double... values) {
        return Samples.npy(1, "<f8", false, shape, values);
    }

    private static byte[] archive(byte[] means, byte[] covariances) throws IOException {
        return Samples.zip(Map.of("means.npy", means, "covariances.npy", covariances));
    }

    @Test
    void archiveGivesPointsWithItsMomentsAndAccountsForEveryArray() throws IOException {
        Reading reading = files.read(Samples.zip(Map.of(
                "means_.npy",
                MEANS,
                "cov.npy",
                COVARIANCES,
                "weights.npy",
                array("(2,)", 1, 3),
                "sizes.npy",
                array("(2,)", 5, 6))));
        Measure second = reading.sample().measure(1);
        assertThat(second.centroid()).containsExactly(new double[] {-3, 4}, within(1e-13));
        assertThat(second.covariance()[0]).containsExactly(new double[] {4, -1}, within(1e-13));
        assertThat(second.covariance()[1]).containsExactly(new double[] {-1, 9}, within(1e-13));
        assertThat(reading.sample().weights()).containsExactly(0.25, 0.75);
        assertThat(reading.description()).contains("normal laws", "unused: sizes");
        assertThat(reading.account().options().find(ReadOptions.LAYOUT)).contains(ReadOptions.Layout.GAUSSIANS);
    }

    @Test
    void variancesOnTheLineAreNotTakenForASecondHistogram() throws IOException {
        Reading reading = files.read(archive(array("(3,)", 1, 2, 3), array("(3,)", 1, 4, 9)));
        assertThat(reading.sample().size()).isEqualTo(3);
        assertThat(reading.sample().isOnLine()).isTrue();
        assertThat(reading.sample().measure(2).covariance()[0][0]).isCloseTo(9, within(1e-13));
    }

    @Test
    void oneMeanWithOneMatrixIsOneLaw() throws IOException {
        Reading reading = files.read(archive(array("(2,)", 1, 2), array("(2, 2)", 4, -1, -1, 9)));
        assertThat(reading.sample().size()).isEqualTo(1);
        assertThat(reading.sample().measure(0).centroid()).containsExactly(new double[] {1, 2}, within(1e-13));
    }

    @Test
    void faultsNameTheLawOrTheShapes() {
        assertThatThrownBy(() -> files.read(archive(MEANS, array("(2, 2, 2)", 1, 0, 0, 1, 1, 2, 2, 1))))
                .hasMessageContainingAll("distribution '1'", "not positive semi-definite");
        assertThatThrownBy(() -> files.read(archive(MEANS, array("(2, 2)", 1, 1, 4, 9))))
                .hasMessageContainingAll("shape [2, 2]", "a whole matrix for each");
    }

    @Test
    void spreadsUnderOtherNamesAreWarnedOf() throws IOException {
        Reading reading =
                files.read(Samples.zip(Map.of("mu.npy", array("(2,)", 1, 2), "sigma.npy", array("(2,)", 3, 4))));
        assertThat(reading.warnings()).singleElement().asString().contains("means and covariances");
    }

    @Test
    void momentsInOtherFormatsAreNotTakenForObservations() {
        String records = "[{\"id\": \"a\", \"mean\": [0, 1], \"covariance\": [[1, 0], [0, 1]]}]";
        assertThatThrownBy(() -> files.read(records)).hasMessageContaining(".npz");
        assertThat(files.read(records, "value", "mean").sample().measure(0).size())
                .isEqualTo(2);
        assertThatThrownBy(() -> files.read("{\"means\": [[0, 1]], \"covariances\": [[[1, 0], [0, 1]]]}"))
                .hasMessageContaining(".npz");
        assertThatThrownBy(() -> files.read(COVARIANCES, "layout", "gaussians")).hasMessageContaining(".npz");
    }
}
