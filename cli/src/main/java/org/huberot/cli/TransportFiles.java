package org.huberot.cli;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.huberot.api.Measure;
import org.huberot.api.Space;
import org.huberot.api.Transport;
import org.huberot.io.CsvRows;
import org.huberot.io.OutputFile;

/** The CSV files of plans and potentials. */
final class TransportFiles {
    /** The transport between two named distributions. */
    record Entry(String source, String target, Transport transport) {}

    private TransportFiles() {}

    static void writePlans(OutputFile file, List<String> coordinates, List<Entry> entries) {
        file.writeCsv(
                row(
                        Stream.of("source", "target"),
                        named("from_", coordinates),
                        named("to_", coordinates),
                        Stream.of("mass")),
                csv -> {
                    for (Entry entry : entries) {
                        Space space = entry.transport().problem().source().space();
                        double[][] sources =
                                entry.transport().problem().source().points();
                        double[][] targets =
                                entry.transport().problem().target().points();
                        entry.transport()
                                .plan()
                                .forEach((from, to, mass) -> csv.add(row(
                                        Stream.of(entry.source(), entry.target()),
                                        space.cells(sources[from]).stream(),
                                        space.cells(targets[to]).stream(),
                                        cells(mass))));
                    }
                });
    }

    /** One row for each atom with mass, on both sides. Only atoms of the source have an image under the map. */
    static void writePotentials(OutputFile file, List<String> coordinates, List<Entry> entries) {
        file.writeCsv(
                row(
                        Stream.of("source", "target", "side"),
                        coordinates.stream(),
                        Stream.of("mass", "potential"),
                        named("mapped_", coordinates)),
                csv -> {
                    for (Entry entry : entries) {
                        Transport transport = entry.transport();
                        double[][] map = transport.barycentricMap();
                        double[] none = DoubleStream.generate(() -> Double.NaN)
                                .limit(coordinates.size())
                                .toArray();
                        side(
                                csv,
                                entry,
                                "source",
                                transport.problem().source(),
                                transport.sourcePotential(),
                                atom -> map[atom]);
                        side(
                                csv,
                                entry,
                                "target",
                                transport.problem().target(),
                                transport.targetPotential(),
                                atom -> none);
                    }
                });
    }

    private static void side(
            CsvRows csv, Entry entry, String side, Measure measure, double[] potential, IntFunction<double[]> image) {
        double[][] points = measure.points();
        for (int atom : measure.support()) {
            csv.add(row(
                    Stream.of(entry.source(), entry.target(), side),
                    measure.space().cells(points[atom]).stream(),
                    cells(measure.mass(atom), potential[atom]),
                    (side.equals("source") ? measure.space() : Space.euclidean()).cells(image.apply(atom)).stream()));
        }
    }

    private static Stream<String> named(String prefix, List<String> coordinates) {
        return coordinates.stream().map(name -> prefix + name);
    }

    private static Stream<Object> cells(double... values) {
        return Arrays.stream(values).mapToObj(value -> value);
    }

    private static <T> List<T> row(
            Stream<? extends T> first,
            Stream<? extends T> second,
            Stream<? extends T> third,
            Stream<? extends T> fourth) {
        return Stream.<T>concat(Stream.concat(first, second), Stream.concat(third, fourth))
                .toList();
    }
}
