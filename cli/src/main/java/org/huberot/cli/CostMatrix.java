package org.huberot.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.huberot.api.Context;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.api.TransportSolver;

/**
 * Any table of costs from the categories of its rows to those of its columns. It need not be square, symmetric or positive.
 *
 * <p>The solvers see one space that holds the rows and then the columns. The distance between a row and a column is their entry, less the least
 * entry if that is negative, and the cost is W1. No solver that is allowed here asks how far two rows or two columns are apart.
 */
final class CostMatrix {
    /** The rows or the columns, as a space in which data can be read. */
    private record Categories(List<String> labels, String side) implements Space {
        @Override
        public String description() {
            return "on the " + labels.size() + " " + side + " of a cost matrix";
        }

        @Override
        public double[] point(double[] coordinates) {
            double position = coordinates[0];
            if (coordinates.length > 1 || position % 1 != 0 || position < 0 || position >= labels.size()) {
                throw new InvalidInputException(
                        Arrays.toString(coordinates) + " is none of the " + side + " of the cost matrix");
            }
            return coordinates;
        }

        @Override
        public double distance(double[] from, double[] to) {
            return from[0] == to[0] ? 0 : 1;
        }
    }

    private static final class RowsAndColumns implements Space {
        private static final long serialVersionUID = 1L;

        private final double[] entries;
        private final int height;
        private final int width;
        private final double floor;

        RowsAndColumns(double[] entries, int height) {
            this.entries = entries;
            this.height = height;
            width = entries.length / height;
            floor = Math.min(0, Arrays.stream(entries).min().orElseThrow());
        }

        @Override
        public String description() {
            return "under a cost matrix";
        }

        @Override
        public double[] point(double[] coordinates) {
            return coordinates;
        }

        @Override
        public double distance(double[] from, double[] to) {
            int row = (int) Math.min(from[0], to[0]);
            int column = (int) Math.max(from[0], to[0]) - height;
            return row < height && column >= 0 ? entries[row * width + column] - floor : 0;
        }
    }

    private final Categories rows;
    private final Categories columns;
    private final RowsAndColumns space;

    /** The entries are given row by row. */
    CostMatrix(List<String> rowLabels, List<String> columnLabels, double[] entries) {
        rows = new Categories(rowLabels, "rows");
        columns = new Categories(columnLabels, "columns");
        if (entries.length == 0 || entries.length != (long) rowLabels.size() * columnLabels.size()) {
            throw new InvalidInputException(
                    "the cost matrix must have at least one row and one column, and an entry for each pair");
        }
        for (Categories each : List.of(rows, columns)) {
            if (Set.copyOf(each.labels()).size() < each.labels().size()) {
                throw new InvalidInputException(
                        "each of the " + each.side() + " of the cost matrix needs a label of its own");
            }
        }
        for (int k = 0; k < entries.length; k++) {
            if (!Double.isFinite(entries[k])) {
                throw new InvalidInputException("the cost from '" + rowLabels.get(k / columnLabels.size()) + "' to '"
                        + columnLabels.get(k % columnLabels.size()) + "' is " + entries[k]
                        + ", but must be finite; forbid a move by a large cost");
            }
        }
        space = new RowsAndColumns(entries, rowLabels.size());
    }

    /** The context in which to solve: exactly, unless a solver or smoothing was asked for. */
    static Context context(Context given, Invocation arguments) {
        Settings settings = given.settings();
        for (String option : List.of("--cost", "--cutoff", "--space", "--distance", "--plans", "--potentials")) {
            if (arguments.has(option)) {
                boolean file = option.startsWith("--p");
                throw new InvalidInputException("`" + option + "` "
                        + (file
                                ? "cannot be a file under a cost matrix; give `" + option + "=true`"
                                : "does not go with a cost matrix, which gives every price itself"));
            }
        }
        if (settings.get(Parameters.DEBIAS)) {
            throw new InvalidInputException(
                    "`--debias` needs the costs within each side, which a cost matrix does not give");
        }
        Context priced = given.withBuiltIn(Parameters.COST, "w1");
        if (settings.changes(Parameters.SOLVER)) {
            return priced;
        }
        boolean smoothed = settings.has(Parameters.EPSILON.name()) || settings.has(Parameters.ETA.name());
        return priced.with(
                Parameters.SOLVER,
                given.plugins().builtInName(TransportSolver.class, smoothed ? "sinkhorn" : "simplex"));
    }

    /** The space of the first set. */
    Space rows() {
        return rows;
    }

    /** A sample in the space of the second set. */
    Sample anyTarget() {
        return Sample.of(PointCloud.fromSamples(new double[1][1]).in(columns));
    }

    /** Without a second set, the first is also moved to. */
    AllPairs.Sides sides(Sample first, Optional<Sample> second) {
        if (second.isEmpty() && !Set.copyOf(rows.labels()).equals(Set.copyOf(columns.labels()))) {
            throw new InvalidInputException(
                    "the rows and the columns of the cost matrix differ, so give the distributions over its columns as `--to`");
        }
        return new AllPairs.Sides(
                spread(first, rows, 0),
                Optional.of(spread(second.orElse(first), columns, rows.labels().size())),
                space.floor);
    }

    /** Each distribution with one atom for each category, in the order of the matrix. */
    private Sample spread(Sample sample, Categories side, int start) {
        Map<String, Integer> positions = new HashMap<>();
        side.labels().forEach(label -> positions.put(label, positions.size()));
        double[][] points = new double[positions.size()][];
        Arrays.setAll(points, k -> new double[] {start + k});
        List<String> labels = sample.space().labels();
        List<Measure> measures = new ArrayList<>();
        for (Measure measure : sample.measures()) {
            double[] masses = new double[points.length];
            for (int atom : measure.support()) {
                masses[Objects.requireNonNull(positions.get(labels.get((int) measure.coordinate(atom, 0))))] +=
                        measure.mass(atom);
            }
            measures.add(PointCloud.fromMasses(points, masses).in(space));
        }
        return Sample.of(sample.ids(), measures);
    }
}
