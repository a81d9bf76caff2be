package org.huberot.io.space;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.api.SpaceFamily;
import org.huberot.io.table.CellGrid;

/** Categories whose distances a square table gives, with the labels in its header and first column. */
public final class MatrixSpace implements SpaceFamily {
    private static final Parameter<String> DISTANCES =
            Parameter.file("distances", "A square table of distances, with labels in its header and first column.");

    @Override
    public String name() {
        return "matrix";
    }

    @Override
    public String description() {
        return "Labelled categories with a table of their distances.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DISTANCES);
    }

    @Override
    public Space create(Settings settings) {
        return CellGrid.read(
                settings.find(DISTANCES)
                        .orElseThrow(() -> new InvalidInputException("the space 'matrix' needs `--distances FILE`")),
                MatrixSpace::read);
    }

    private static Space read(CellGrid cells) {
        int size = cells.height() - 1;
        // R leaves out the cell above the labels.
        int skipped = size > 0 && cells.width(0) == size && cells.text(0, 0).equals(cells.text(1, 0)) ? 0 : 1;
        List<String> labels = IntStream.range(skipped, cells.width(0))
                .mapToObj(column -> cells.text(0, column))
                .toList();
        if (labels.size() != size || size == 0) {
            throw new InvalidInputException("the table is not square: it has " + labels.size()
                    + " labels in its header and " + size + " rows under it");
        }
        if (labels.contains("") || Set.copyOf(labels).size() < size) {
            throw cells.problem(0, "each column needs a label of its own");
        }
        double[][] distances = new double[size][0];
        int[] rows = new int[size];
        for (int row = 1; row <= size; row++) {
            int from = labels.indexOf(cells.text(row, 0));
            if (from < 0 || distances[from].length > 0) {
                throw cells.problem(
                        row,
                        "the label '" + cells.text(row, 0)
                                + (from < 0 ? "' is not in the header" : "' has a row already"));
            }
            if (cells.width(row) > size + 1) {
                throw cells.problem(row, "the table is not square: this row has more than " + size + " distances");
            }
            rows[from] = row;
            distances[from] = row(cells, row, labels, from);
        }
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < from; to++) {
                if (Math.abs(distances[from][to] - distances[to][from]) > 1e-9 * distances[from][to]) {
                    throw cells.problem(
                            rows[from],
                            name(labels, from, to) + " is " + distances[from][to] + " but the way back is "
                                    + distances[to][from] + "; make the table symmetric");
                }
                distances[from][to] = distances[to][from];
            }
        }
        return new LabelledSpace("on " + size + " categories", labels, distances);
    }

    private static double[] row(CellGrid cells, int row, List<String> labels, int from) {
        return IntStream.range(0, labels.size())
                .mapToDouble(to -> {
                    double distance = cells.isNumber(row, to + 1)
                            ? cells.number(row, to + 1, "a distance")
                            : cells.number(row, to + 1, name(labels, from, to));
                    if (distance < 0 || (to == from && distance != 0)) {
                        throw cells.problem(
                                row,
                                name(labels, from, to) + " is " + distance
                                        + (distance < 0 ? ", but must not be negative" : ", but must be 0"));
                    }
                    return distance;
                })
                .toArray();
    }

    private static String name(List<String> labels, int from, int to) {
        return "the distance from '" + labels.get(from) + "' to '" + labels.get(to) + "'";
    }
}
