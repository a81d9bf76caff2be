package org.huberot.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Convergence;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.io.CenterFile;
import org.huberot.io.Reading;

/** Runs a few small commands, so that a launcher can archive the classes that they load and start faster. */
public final class WarmUp {
    /** Large enough to be solved from a coarser grid. */
    private static final int SIDE = 48;

    private WarmUp() {}

    public static void main(String[] args) throws IOException {
        Main.configure(false);
        Path folder = Files.createTempDirectory("huberot-");
        Path table = Files.writeString(folder.resolve("table.csv"), "day,delay\na,1.5\na,2\nb,2\nb,4\nc,2\nc,7\nd,2\n");
        Path image = folder.resolve("image.npy");
        try (PrintStream quiet = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8)) {
            GridMeasure cells = GridMeasure.fromMasses(
                    Grid.of(SIDE, SIDE),
                    IntStream.range(0, SIDE * SIDE)
                            .mapToDouble(cell -> cell % 101 == 0 ? 1 : 0)
                            .toArray());
            Barycenter fit = Barycenter.of(cells, 0, Convergence.EXACT, Settings.NONE.withCutoff(0));
            CenterFile.at(image, new Reading(Sample.of(cells), "", Reading.defaultNames(2), List.of(), List.of()))
                    .write(List.of(fit, fit));
            for (List<String> command : List.of(
                    List.of(
                            "fit",
                            table.toString(),
                            "--cutoff",
                            "inf,auto,0",
                            "--out",
                            folder.resolve("out.csv").toString()),
                    List.of(
                            "fit",
                            image.toString(),
                            "--cutoff",
                            "inf,auto,0",
                            "--json",
                            "--out",
                            folder.resolve("out.png").toString()),
                    List.of("transport", table.toString(), "--json"))) {
                Main.run(command, new Terminal(quiet, System.err, false));
            }
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }
}
