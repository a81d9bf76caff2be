package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.huberot.api.Barycenter;
import org.huberot.api.Convergence;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    @TempDir
    Path folder;

    private static Barycenter fit(Measure center, double cutoff) {
        return Barycenter.of(center, 0, Convergence.EXACT, Settings.NONE.withCutoff(cutoff));
    }

    private Path write(String name, Barycenter... fits) {
        Path path = folder.resolve(name);
        CenterFile.at(
                        path,
                        new Reading(
                                Sample.of(fits[0].center()),
                                "",
                                Reading.defaultNames(fits[0].center().dimension()),
                                List.of(),
                                List.of()))
                .write(List.of(fits));
        return path;
    }

    @Test
    void centersRoundTripToTheLastDigit() {
        LineMeasure line = LineMeasure.fromSamples(0.1 + 0.2, 1e-300, -1e300, 1.234);
        assertThat(SampleReader.read(write("line.csv", fit(line, 1)))
                        .sample()
                        .lines()
                        .get(0)
                        .values())
                .containsExactly(line.values());
        GridMeasure image = GridMeasure.fromImage(new double[][] {{1, 0, 2}, {0, 4, 1}});
        Sample path = SampleReader.read(write("path.npy", fit(image, 1), fit(image, 0)))
                .sample();
        assertThat(path.size()).isEqualTo(2);
        assertThat(path.measure(1).masses()).containsExactly(image.masses());
    }

    @Test
    void pathHasACutoffColumn() {
        PointCloud point = PointCloud.fromSamples(new double[][] {{1, 2}});
        assertThat(write("path.csv", fit(point, Double.POSITIVE_INFINITY), fit(point, 0.5)))
                .hasContent("cutoff,x,y,mass\ninf,1.0,2.0,1.0\n0.5,1.0,2.0,1.0\n");
    }

    @Test
    void pictureShowsMassAsBrightness() {
        GridMeasure image = GridMeasure.fromImage(new double[][] {{1, 0, 2}, {0, 5, 0}});
        Reading reading =
                SampleReader.read(List.of(write("center.png", fit(image, 1))), Samples.options("resize", "3"));
        assertThat(reading.sample().measure(0).masses()).containsExactly(image.masses(), within(1e-12));
    }

    @Test
    void failureLeavesTheEarlierFileAndNoLitter() throws IOException {
        Path path = Files.writeString(folder.resolve("result.csv"), "earlier");
        assertThatThrownBy(() -> OutputFile.at(path).write(out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("disk full");
                }))
                .hasMessageContaining("disk full");
        assertThat(path).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("result.csv");
        assertThatThrownBy(() -> OutputFile.at(folder.resolve("absent/result.csv")))
                .hasMessageContaining("does not exist");
    }

    @Test
    void idsNeverBecomeFormulas() {
        Path path = folder.resolve("ids.csv");
        OutputFile.at(path)
                .writeCsv(
                        List.of("=A1", "+1", "@x", "-A1", "-1"),
                        csv -> csv.add(List.of(-1.5, 2, "a", true, Findings.UNDEFINED)));
        assertThat(path).hasContent("'=A1,'+1,'@x,'-A1,-1\n-1.5,2,a,true,NA\n");
    }
}
