package org.huberot.io.space;

import java.util.List;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.api.SpaceFamily;
import org.huberot.io.table.SpaceTable;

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
        return SpaceTable.read(name(), DISTANCES, settings, true, MatrixSpace::read);
    }

    private static Space read(SpaceTable table) {
        SpaceTable.Square square = table.square();
        List<String> labels = square.labels();
        double[][] distances = square.numbers();
        for (int from = 0; from < distances.length; from++) {
            for (int to = 0; to < distances.length; to++) {
                double distance = distances[from][to];
                String fault = distance < 0
                        ? "must not be negative"
                        : to == from && distance != 0
                                ? "must be 0"
                                : to < from && Math.abs(distance - distances[to][from]) > 1e-9 * distance
                                        ? "the way back is " + distances[to][from] + "; make the table symmetric"
                                        : "";
                if (!fault.isEmpty()) {
                    throw square.rows()
                            .get(from)
                            .problem(name(labels, from, to) + " is " + distance + ", but " + fault);
                }
                distances[from][to] = to < from ? distances[to][from] : distance;
            }
        }
        return new LabelledSpace("on " + labels.size() + " categories", labels, distances, table.warnings());
    }

    private static String name(List<String> labels, int from, int to) {
        return "the distance from '" + labels.get(from) + "' to '" + labels.get(to) + "'";
    }
}
