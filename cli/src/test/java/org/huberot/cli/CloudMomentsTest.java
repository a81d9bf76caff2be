package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.huberot.io.output.NpyWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CloudMomentsTest {
    /** Two laws on the plane with the standard deviations (1, 2) and (3, 6). */
    private static Path laws(Path folder) throws IOException {
        Path file = folder.resolve("laws.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("means.npy"));
            NpyWriter.write(new int[] {2, 2}, new double[] {0, 0, 2, 4}, zip);
            zip.putNextEntry(new ZipEntry("covariances.npy"));
            NpyWriter.write(new int[] {2, 2, 2}, new double[] {1, 0, 0, 4, 9, 0, 0, 36}, zip);
        }
        return file;
    }

    private static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    @Test
    void meanOfCommutingLawsAveragesTheirStandardDeviations(@TempDir Path folder) throws IOException {
        JsonNode json =
                Run.of("fit", laws(folder), "--cutoff inf --json").expect(0).json();
        JsonNode fit = json.at("/fits/0");
        assertThat(fit.get("solver").asText()).isEqualTo("gaussian");
        assertThat(numbers(fit.get("mean"))).containsExactly(new double[] {1, 2}, within(1e-9));
        assertThat(numbers(fit.at("/covariance/0"))).containsExactly(new double[] {4, 0}, within(1e-9));
        assertThat(numbers(fit.at("/covariance/1"))).containsExactly(new double[] {0, 16}, within(1e-9));
        assertThat(fit.get("notes").toString()).doesNotContain("stood in");
        assertThat(json.get("warnings")).isEmpty();
    }

    @Test
    void adviceForACostThatTheGaussianSolverRefusesLeadsToPointsThatStandIn(@TempDir Path folder) throws IOException {
        Path file = laws(folder);
        assertThat(Run.of("fit", file, "--cost welsch --cutoff 9").expect(2).err())
                .contains("--solver auto");
        JsonNode fit = Run.of("fit", file, "--cutoff inf --solver auto --atoms 8 --json")
                .expect(0)
                .json()
                .at("/fits/0");
        assertThat(fit.get("notes").toString()).contains("stood in for by points");
        assertThat(numbers(fit.get("mean"))).containsExactly(new double[] {1, 2}, within(1e-9));
    }

    @Test
    void varianceBeyondADoubleIsInfiniteAndLeavesTheOtherMoments(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("far.csv"), "id,x,y\na,-1e200,1\na,1e200,1\nb,-1e200,3\nb,1e200,3\n");
        JsonNode fit = Run.of("fit", file, "--cutoff 0 --json").expect(0).json().at("/fits/0");
        assertThat(fit.get("covariance").toString()).isEqualTo("[[\"inf\",0.0],[0.0,0.0]]");
        assertThat(fit.at("/mean/0").asDouble()).isZero();
        assertThat(fit.get("spreadRatio").asDouble()).isCloseTo(1, within(1e-12));
    }
}
