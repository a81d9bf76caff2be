package org.huberot.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Space;
import org.huberot.io.output.NpyWriter;
import org.huberot.io.output.PngPanels;

/** A file for fitted centers, in the format that its extension names: {@code .csv}, {@code .npy} or {@code .png}. */
public final class CenterFile {

    private final OutputFile file;
    private final String extension;
    private final List<String> coordinateNames;

    private final Reading.Account account;

    private CenterFile(OutputFile file, String extension, List<String> coordinateNames, Reading.Account account) {
        this.account = account;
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
                reading.sample().dimension() == 1 ? List.of("value") : reading.coordinateNames(),
                reading.account());
    }

    /** Writes one center, or a path of them with their cutoffs. */
    public void write(List<Barycenter> fits) {
        writeGroups(Map.of("", fits));
    }

    /**
     * Writes a center, or a path of them, for each group. CSV gains a first column with the group's name. An array gains a first
     * axis or column with its position, and a picture has the groups side by side. A lone group with the empty name adds nothing.
     */
    public void writeGroups(Map<String, List<Barycenter>> groups) {
        List<Barycenter> fits = groups.values().stream().flatMap(List::stream).toList();
        List<Measure> centers = fits.stream().map(Barycenter::center).toList();
        boolean grouped = !groups.containsKey("");
        int path = fits.size() / groups.size();
        boolean onGrid = centers.stream().allMatch(GridMeasure.class::isInstance);
        List<String> header = Stream.of(
                        grouped ? List.of("group") : List.<String>of(),
                        path > 1 ? List.of("cutoff") : List.<String>of(),
                        coordinateNames,
                        List.of("mass"))
                .flatMap(List::stream)
                .toList();
        if (extension.equals("csv")) {
            file.writeCsv(
                    header,
                    csv -> groups.forEach((group, own) -> rows(grouped ? List.of(group) : List.of(), own, true)
                            .forEach(csv::add)));
        } else if (extension.equals("png")) {
            if (!onGrid) {
                throw new InvalidInputException(
                        "this solver's center is not on the grid, so it has no picture; write .csv");
            }
            List<Double> labels = path > 1
                    ? fits.stream()
                            .map(fit -> fit.facts().cutoff().orElseThrow())
                            .toList()
                    : List.of();
            file.write(out -> PngPanels.write(
                    centers.stream().map(GridMeasure.class::cast).toList(), labels, out));
        } else if (onGrid) {
            IntStream leading = IntStream.concat(
                    grouped ? IntStream.of(groups.size()) : IntStream.empty(),
                    path > 1 ? IntStream.of(path) : IntStream.empty());
            writeNpy(
                    IntStream.concat(
                            leading,
                            Arrays.stream(((GridMeasure) centers.get(0)).grid().shape())),
                    centers.stream().flatMapToDouble(center -> Arrays.stream(center.masses())));
        } else {
            Stream<List<Object>> rows = IntStream.range(0, groups.size())
                    .boxed()
                    .flatMap(group -> rows(
                            grouped ? List.of(group) : List.of(),
                            fits.subList(group * path, (group + 1) * path),
                            false));
            writeNpy(
                    IntStream.of(centers.stream().mapToInt(Measure::size).sum(), header.size()),
                    rows.flatMap(List::stream).mapToDouble(cell -> ((Number) cell).doubleValue()));
        }
    }

    /**
     * Writes the quantiles of centers on the line: the columns of the groups, the cutoff of a path, then the level and the value.
     *
     * @throws InvalidInputException if the file is not CSV
     */
    public void writeQuantiles(Map<String, List<Barycenter>> groups, Function<String, List<Double>> levelsOfGroup) {
        if (!extension.equals("csv")) {
            throw new InvalidInputException("quantiles are written as CSV, so the name must end in .csv");
        }
        boolean path = groups.values().stream().anyMatch(fits -> fits.size() > 1);
        List<String> header = new ArrayList<>(groups.containsKey("") ? List.of() : account.groupColumns());
        header.addAll(path ? List.of("cutoff", "level", "value") : List.of("level", "value"));
        file.writeCsv(
                header,
                csv -> groups.forEach((group, fits) -> fits.forEach(fit -> {
                    LineMeasure center = LineMeasure.from(fit.center());
                    for (double level : levelsOfGroup.apply(group)) {
                        List<Object> row = new ArrayList<>(account.groupCells().getOrDefault(group, List.of()));
                        row.addAll(path ? List.of(fit.facts().cutoff().orElseThrow()) : List.of());
                        row.addAll(List.of(level, center.quantile(level)));
                        csv.add(row);
                    }
                })));
    }

    private static Stream<List<Object>> rows(List<Object> lead, List<Barycenter> fits, boolean labelled) {
        return fits.stream()
                .flatMap(fit -> IntStream.range(0, fit.center().size()).mapToObj(atom -> {
                    Measure center = fit.center();
                    List<Object> row = new ArrayList<>(lead);
                    if (fits.size() > 1) {
                        row.add(fit.facts().cutoff().orElseThrow());
                    }
                    row.addAll((labelled ? center.space() : Space.euclidean())
                            .cells(IntStream.range(0, center.dimension())
                                    .mapToDouble(axis -> center.coordinate(atom, axis))
                                    .toArray()));
                    row.add(center.mass(atom));
                    return row;
                }));
    }

    private void writeNpy(IntStream shape, DoubleStream values) {
        file.write(out -> NpyWriter.write(shape.toArray(), values.toArray(), out));
    }
}
