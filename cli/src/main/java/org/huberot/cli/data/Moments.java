package org.huberot.cli.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;

/** Means with their covariances. The two are matched by the labels of the distributions, and all are brought into one order of coordinates. */
final class Moments {
    /** The names of the coordinates, if anything has labels. */
    final Labels coordinates;

    private final Stack means;
    private final Stack covariances;
    private final List<String> ids;
    /** For each mean, the position of its covariance. */
    private final int[] owners;
    /** For each distribution, where each coordinate stands in its mean, among its rows and among its columns. */
    private final List<List<int[]>> orders = new ArrayList<>();

    /** The {@code wanted} coordinates are those of the main input, if these are further data. */
    Moments(Stack means, Stack covariances, Roster roster, Labels wanted) {
        this.means = means;
        this.covariances = covariances;
        ids = roster.ids;
        requireFirstAxis();
        owners = roster.order(covariances.names, covariances.count, "covariances");
        IntStream.range(0, means.count).forEach(this::requireShapes);
        List<Labels> all = IntStream.range(0, means.count)
                .boxed()
                .flatMap(item -> labels(item).stream())
                .toList();
        Labels first = all.stream().filter(Labels::areNames).findFirst().orElse(Labels.NONE);
        coordinates = wanted.areNames() ? wanted : first;
        boolean moved = false;
        Optional<String> unlabelled = Optional.empty();
        for (int item = 0; item < means.count; item++) {
            List<int[]> own = new ArrayList<>();
            for (Labels labels : labels(item)) {
                String part = (own.isEmpty() ? "the mean of '" : "the covariance of '") + ids.get(item) + "'";
                Optional<int[]> order = labels.match(coordinates);
                if (order.isEmpty() && labels.areNames()) {
                    throw new InvalidInputException("the coordinates of " + part + " must be "
                            + Labels.show(coordinates.texts()) + " in any order, but " + labels.difference(coordinates)
                            + "; give arrays without labels to go by position");
                }
                moved |= order.filter(found -> !Labels.isIdentity(found)).isPresent();
                unlabelled = order.isEmpty() ? unlabelled.or(() -> Optional.of(part)) : unlabelled;
                own.add(order.orElse(Labels.identity(dimension(item))));
            }
            orders.add(own);
        }
        if (moved && unlabelled.isPresent()) {
            throw new InvalidInputException(unlabelled.get()
                    + " has no labels, and the coordinates of the others are not in one order; label it too");
        }
    }

    private void requireFirstAxis() {
        String along = means.names.axis();
        if (covariances.isTable
                && Labels.isAxisName(along)
                && IntStream.range(0, 2)
                        .anyMatch(axis -> covariances.labels(0, axis).axis().equals(along))) {
            throw new InvalidInputException(
                    "the means run along '" + along
                            + "', but that is not the first axis of covariances; transpose the one that does not begin with the distributions");
        }
    }

    /** On the line, a number will do for a mean and for a variance. */
    private void requireShapes(int item) {
        int dimension = dimension(item);
        int[] shape = covariances.shape(owners[item]);
        if (dimension != dimension(0) || dimension == 0) {
            throw new InvalidInputException("the mean of '" + ids.get(item) + "' has " + dimension + " coordinates"
                    + (item == 0 ? "" : ", but that of '" + ids.get(0) + "' has " + dimension(0)));
        }
        if (dimension == 1
                ? Arrays.stream(shape).anyMatch(side -> side != 1)
                : !Arrays.equals(shape, new int[] {dimension, dimension})) {
            throw new InvalidInputException("the mean of '" + ids.get(item) + "' has " + dimension
                    + (dimension == 1 ? " coordinate" : " coordinates") + ", so its covariance must be a " + dimension
                    + " x " + dimension + " matrix, but has the shape " + Arrays.toString(shape)
                    + "; give one whole matrix for each mean");
        }
    }

    int dimension(int item) {
        return means.shape(item).length == 0 ? 1 : means.shape(item)[0];
    }

    /** Those of the mean, the rows and the columns. A matrix with names along one side has them along the other too. */
    private List<Labels> labels(int item) {
        Labels rows = usable(covariances.labels(owners[item], 0));
        Labels columns = usable(covariances.labels(owners[item], 1));
        return List.of(
                usable(means.labels(item, 0)),
                rows.areNames() || !columns.areNames() ? rows : columns,
                columns.areNames() || !rows.areNames() ? columns : rows);
    }

    private static Labels usable(Labels labels) {
        return labels.canOrder() ? labels : Labels.NONE;
    }

    /** The mean of one distribution, and then the rows of its covariance. */
    double[] values(int item) {
        double[] mean = means.values(item);
        double[] covariance = covariances.values(owners[item]);
        List<int[]> order = orders.get(item);
        int dimension = mean.length;
        double[] rows = new double[dimension * (dimension + 1)];
        for (int column = 0; column < dimension; column++) {
            rows[column] = mean[order.get(0)[column]];
            for (int row = 0; row < dimension; row++) {
                rows[(row + 1) * dimension + column] = covariance[order.get(1)[row] * dimension + order.get(2)[column]];
            }
        }
        return rows;
    }
}
