package org.huberot.io.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.huberot.api.InvalidInputException;
import org.huberot.api.PointCloud;
import org.huberot.io.ReadOptions;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Given;
import org.huberot.io.source.MomentNames;

/** Normal laws that are given by their means and covariances. The array of one has its mean in the first row and its covariance below. */
final class Gaussians {
    private static final String WEIGHTS = "weights";

    private Gaussians() {}

    /**
     * The laws of an archive: a stack of them, or one alone.
     *
     * @param stem the name of the file, which is the id of a lone law and begins the ids of a stack that is not {@code alone}
     */
    static Given read(NpzArchive archive, String stem, boolean alone, Collected collected) throws IOException {
        List<String> names = archive.names();
        List<String> used = new ArrayList<>(MomentNames.among(names));
        if (used.size() != 2) {
            throw new InvalidInputException(
                    "normal laws need one array called means and one called covariances, but the arrays are "
                            + String.join(", ", names) + "; rename them");
        }
        NumberArray means = archive.open(used.get(0)).whole();
        NumberArray covariances = archive.open(used.get(1)).whole();
        boolean lone =
                means.shape.length == 1 && Arrays.equals(covariances.shape, new int[] {means.shape[0], means.shape[0]});
        int count = lone ? 1 : means.shape[0];
        int dimension = means.values.length / count;
        boolean variances = dimension == 1 && covariances.shape[0] == count && covariances.values.length == count;
        if (!(lone
                || variances
                || (means.shape.length == 2
                        && Arrays.equals(covariances.shape, new int[] {count, dimension, dimension})))) {
            throw new InvalidInputException("the means have the shape " + Arrays.toString(means.shape)
                    + " and the covariances " + Arrays.toString(covariances.shape)
                    + "; save n means of d coordinates as [n, d], and a whole matrix for each as [n, d, d]");
        }
        double[] weights = new double[count];
        Arrays.fill(weights, 1);
        if (names.contains(WEIGHTS) && !collected.options.has(ReadOptions.WEIGHTS.name())) {
            used.add(WEIGHTS);
            weights = archive.open(WEIGHTS).whole().values;
            if (weights.length != count) {
                throw new InvalidInputException(
                        "there are " + count + " means but " + weights.length + " weights; save one for each");
            }
        }
        for (String name : names) {
            collected.ledger.roles.put(
                    name, !used.contains(name) ? "unused" : name.equals(WEIGHTS) ? "weight" : "value");
        }
        Given laws = new Given();
        for (int k = 0; k < count; k++) {
            double[] rows =
                    Arrays.copyOfRange(means.values, k * dimension, k * dimension + dimension * (dimension + 1));
            System.arraycopy(covariances.values, k * dimension * dimension, rows, dimension, dimension * dimension);
            String id = lone ? stem : alone ? String.valueOf(k) : stem + Collected.JOINT + k;
            laws.items.add(new Given.Item(
                    id, "", new int[] {dimension + 1, dimension}, () -> rows, () -> new double[0], 0, weights[k]));
        }
        return laws;
    }

    /** The points that stand for a law, one to a row. */
    static NumberArray points(String id, NumberArray law) {
        int dimension = law.shape[law.shape.length - 1];
        if (!Arrays.equals(law.shape, new int[] {dimension + 1, dimension}) || dimension == 0) {
            throw new InvalidInputException("distribution '" + id + "' has the shape " + Arrays.toString(law.shape)
                    + ", but a normal law is its mean in one row and its covariance in the others");
        }
        double[][] rows = new double[dimension + 1][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(law.values, row * dimension, (row + 1) * dimension));
        try {
            double[][] points = PointCloud.fromGaussian(rows[0], Arrays.copyOfRange(rows, 1, rows.length))
                    .points();
            return new NumberArray(
                    new int[] {points.length, dimension},
                    Arrays.stream(points).flatMapToDouble(Arrays::stream).toArray());
        } catch (InvalidInputException e) {
            throw e.at("distribution '" + Collected.shown(id) + "'");
        }
    }
}
