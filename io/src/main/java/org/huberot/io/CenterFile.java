package org.huberot.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.io.output.NpyWriter;
import org.huberot.io.output.PngPanels;

/** A file for fitted centers, in the format that its extension names: {@code .csv}, {@code .npy} or {@code .png}. */
public final class CenterFile {

    private final OutputFile file;
    private final String extension;
    private final List<String> coordinateNames;

    private CenterFile(OutputFile file, String extension, List<String> coordinateNames) {
        this.file = file;
        this.extension = extension;
        this.coordinateNames = coordinateNames;
    }

    /** Checks now, before any long fit, that the path can be written and that its format suits the data. */
    public static CenterFile at(Path path, Reading reading) {
        String extension =
                path.toString().substring(path.toString().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        List<String> known = reading.sample().measure(0) instanceof GridMeasure
                ? List.of("npy", "png", "csv")
                : List.of("csv", "npy");
        if (!known.contains(extension)) {
            throw new InvalidInputException("cannot write " + path + ": for data "
                    + reading.sample().kind() + " the name must end in ." + String.join(" or .", known));
        }
        return new CenterFile(
                OutputFile.at(path),
                extension,
                reading.sample().dimension() == 1 ? List.of("value") : reading.coordinateNames());
    }

    /** Writes one center, or a path of them with their cutoffs. */
    public void write(List<Barycenter> fits) {
        List<Measure> centers = fits.stream().map(Barycenter::center).toList();
        List<Double> cutoffs = fits.size() == 1
                ? List.of()
                : fits.stream().map(fit -> fit.settings().cutoff()).toList();
        boolean onGrid = centers.stream().allMatch(GridMeasure.class::isInstance);
        if (extension.equals("csv")) {
            List<String> header = Stream.of(
                            cutoffs.isEmpty() ? List.<String>of() : List.of("cutoff"), coordinateNames, List.of("mass"))
                    .flatMap(List::stream)
                    .toList();
            file.writeCsv(header, csv -> rows(centers, cutoffs).forEach(csv::add));
        } else if (extension.equals("png")) {
            if (!onGrid) {
                throw new InvalidInputException(
                        "this solver's center is not on the grid, so it has no picture; write .csv");
            }
            file.write(out -> PngPanels.write(
                    centers.stream().map(GridMeasure.class::cast).toList(), cutoffs, out));
        } else if (onGrid) {
            IntStream shape =
                    Arrays.stream(((GridMeasure) centers.get(0)).grid().shape());
            writeNpy(
                    cutoffs.isEmpty() ? shape : IntStream.concat(IntStream.of(centers.size()), shape),
                    centers.stream().flatMapToDouble(center -> Arrays.stream(center.masses())));
        } else {
            int columns = coordinateNames.size() + (cutoffs.isEmpty() ? 1 : 2);
            writeNpy(
                    IntStream.of(centers.stream().mapToInt(Measure::size).sum(), columns),
                    rows(centers, cutoffs).flatMap(List::stream).mapToDouble(Double::doubleValue));
        }
    }

    private static Stream<List<Double>> rows(List<Measure> centers, List<Double> cutoffs) {
        return IntStream.range(0, centers.size())
                .boxed()
                .flatMap(fit -> IntStream.range(0, centers.get(fit).size()).mapToObj(atom -> {
                    Measure center = centers.get(fit);
                    List<Double> row = new ArrayList<>(cutoffs.isEmpty() ? List.of() : List.of(cutoffs.get(fit)));
                    IntStream.range(0, center.dimension()).forEach(axis -> row.add(center.coordinate(atom, axis)));
                    row.add(center.mass(atom));
                    return row;
                }));
    }

    private void writeNpy(IntStream shape, DoubleStream values) {
        file.write(out -> NpyWriter.write(shape.toArray(), values.toArray(), out));
    }
}
