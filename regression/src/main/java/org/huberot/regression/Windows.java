package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Covariates;

/** Gaussian windows over one or two numeric covariates. */
final class Windows {
    /** An input with less than this share of the greatest weight is left out, which is about five bandwidths away. */
    private static final double NEGLIGIBLE = 1e-6;

    final List<String> names;

    /** By covariate and input. */
    private final double[][] columns;

    private final double[] weights;

    Windows(Covariates covariates, double[] weights) {
        names = covariates.names();
        columns = names.stream().map(covariates::numbers).toArray(double[][]::new);
        this.weights = weights;
    }

    double[] point(int input) {
        double[] point = new double[columns.length];
        Arrays.setAll(point, axis -> columns[axis][input]);
        return point;
    }

    List<double[]> points(Covariates at) {
        Windows there = new Windows(at, weights);
        return IntStream.range(0, at.size()).mapToObj(there::point).toList();
    }

    String describe(double[] point) {
        Covariates row = Covariates.none(1);
        for (int axis = 0; axis < point.length; axis++) {
            row = row.with(names.get(axis), point[axis]);
        }
        return row.describe(0);
    }

    /** The robust standard deviation of each covariate. */
    double[] spreads() {
        return Arrays.stream(columns)
                .map(column -> Vectors.pick(column, Vectors.positive(weights)))
                .mapToDouble(column -> Vectors.NORMAL_MAD * Vectors.spread(column, Vectors.median(column)))
                .toArray();
    }

    /** The median of each covariate. */
    double[] middle() {
        return Arrays.stream(columns)
                .mapToDouble(column -> Vectors.median(Vectors.pick(column, Vectors.positive(weights))))
                .toArray();
    }

    /** The weight of each input about a point, the greatest window being one. The input {@code without} gets none; −1 leaves all in. */
    double[] weights(double[] point, double[] bandwidths, int without) {
        double[] squares = new double[weights.length];
        for (int i = 0; i < squares.length; i++) {
            squares[i] = i == without || weights[i] == 0
                    ? Double.POSITIVE_INFINITY
                    : squaredGap(point(i), point, bandwidths);
        }
        double nearest = Arrays.stream(squares).min().orElseThrow();
        double[] own = new double[squares.length];
        for (int i = 0; i < own.length; i++) {
            double window = Math.exp((nearest - squares[i]) / 2);
            own[i] = window < NEGLIGIBLE ? 0 : window * weights[i];
        }
        return own;
    }

    /** How many inputs a window holds, by Kish's count of the kernel alone. */
    double holding(double[] point, double[] bandwidths) {
        double[] own = weights(point, bandwidths, -1);
        return Vectors.effectiveSize(Arrays.stream(Vectors.positive(own))
                .mapToDouble(i -> own[i] / weights[i])
                .toArray());
    }

    /** Whether every input that has weight is more than three bandwidths from a point. */
    boolean isInGap(double[] point, double[] bandwidths) {
        return Arrays.stream(Vectors.positive(weights)).allMatch(i -> squaredGap(point(i), point, bandwidths) > 9);
    }

    private static double squaredGap(double[] first, double[] second, double[] bandwidths) {
        double squares = 0;
        for (int axis = 0; axis < first.length; axis++) {
            double gap = Math.min(1e100, Math.abs(first[axis] - second[axis]) / bandwidths[axis]);
            squares += gap * gap;
        }
        return squares;
    }

    /** The design of some inputs for a polynomial of the first or second degree about a point. Its first coefficient is the value there. */
    List<double[]> design(int[] inputs, double[] point, double[] bandwidths, int degree) {
        List<double[]> design = new ArrayList<>();
        design.add(Vectors.ones(inputs.length));
        for (int axis = 0; axis < point.length; axis++) {
            int along = axis;
            design.add(Arrays.stream(inputs)
                    .mapToDouble(i -> (columns[along][i] - point[along]) / bandwidths[along])
                    .toArray());
        }
        for (int first = 1; first <= point.length && degree > 1; first++) {
            for (int second = first; second <= point.length; second++) {
                design.add(Vectors.times(design.get(first), design.get(second)));
            }
        }
        return design;
    }

    /** The positions of some points along a path that goes from each to the nearest one left. */
    static int[] tour(List<double[]> points, double[] bandwidths) {
        List<Integer> left = new ArrayList<>(IntStream.range(0, points.size())
                .boxed()
                .sorted(Comparator.comparing(points::get, Arrays::compare))
                .toList());
        int[] tour = new int[points.size()];
        for (int step = 0; step < tour.length; step++) {
            double[] from = points.get(step == 0 ? left.get(0) : tour[step - 1]);
            Integer next =
                    Collections.min(left, Comparator.comparingDouble(k -> squaredGap(points.get(k), from, bandwidths)));
            left.remove(next);
            tour[step] = next;
        }
        return tour;
    }
}
