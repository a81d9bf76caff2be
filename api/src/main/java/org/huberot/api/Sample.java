package org.huberot.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Named measures of one kind and dimension, with weights that sum to one. Immutable. */
public final class Sample {
    private final List<String> ids;
    private final List<Measure> measures;
    private final double[] weights;

    private Sample(List<String> ids, List<? extends Measure> measures, double[] weights) {
        Masses.requireSameCount(measures.size(), "distributions", ids.size(), "ids");
        Masses.requireSameCount(measures.size(), "distributions", weights.length, "weights");
        this.ids = List.copyOf(ids);
        this.measures = List.copyOf(measures);
        this.weights = Masses.normalised(weights, "weight");
        Measure first = measures.get(0);
        for (int i = 1; i < measures.size(); i++) {
            if (!alike(first, measures.get(i))) {
                throw new InvalidInputException("'" + ids.get(0) + "' is " + kind(first) + " but '" + ids.get(i)
                        + "' is " + kind(measures.get(i)) + "; all must be of one kind, dimension, shape and spacing");
            }
        }
    }

    /** Equally weighted measures named 1, 2, 3 and so on. */
    public static Sample of(Measure... measures) {
        return of(List.of(measures));
    }

    /** Equally weighted measures named 1, 2, 3 and so on. */
    public static Sample of(List<? extends Measure> measures) {
        return of(
                IntStream.rangeClosed(1, measures.size())
                        .mapToObj(Integer::toString)
                        .toList(),
                measures);
    }

    /** Equally weighted, named measures. */
    public static Sample of(List<String> ids, List<? extends Measure> measures) {
        return new Sample(ids, measures, Masses.ones(measures.size()));
    }

    /** The same measures with other weights, which need not sum to one and may include zeros. */
    public Sample withWeights(double... weights) {
        return new Sample(ids, measures, weights);
    }

    /** The measures at these positions, with their ids and relative weights. A position may repeat. */
    public Sample select(int... positions) {
        return new Sample(
                Arrays.stream(positions).mapToObj(ids::get).toList(),
                Arrays.stream(positions).mapToObj(measures::get).toList(),
                Arrays.stream(positions).mapToDouble(i -> weights[i]).toArray());
    }

    /**
     * The same measures as points of a space.
     *
     * @throws InvalidInputException if an atom is no point of it
     */
    public Sample in(Space space) {
        if (space.equals(space())) {
            return this;
        }
        return new Sample(
                ids,
                IntStream.range(0, size())
                        .mapToObj(i -> {
                            try {
                                return measure(i).in(space);
                            } catch (InvalidInputException e) {
                                throw e.at("distribution '" + ids.get(i) + "'");
                            }
                        })
                        .toList(),
                weights);
    }

    public Space space() {
        return measures.get(0).space();
    }

    /** See {@link Measure#isOnLine}. */
    public boolean isOnLine() {
        return measures.get(0).isOnLine();
    }

    /** The measure of a sample that must hold exactly one, which the message calls by its role. */
    public Measure only(String role) {
        if (size() != 1) {
            throw new InvalidInputException("the " + role + " must be one distribution, but is " + size());
        }
        return measure(0);
    }

    /** The positions of the measures that have weight. */
    public int[] weighted() {
        return IntStream.range(0, size()).filter(i -> weights[i] > 0).toArray();
    }

    public int size() {
        return measures.size();
    }

    public int dimension() {
        return measures.get(0).dimension();
    }

    public List<String> ids() {
        return ids;
    }

    public List<Measure> measures() {
        return measures;
    }

    public Measure measure(int position) {
        return measures.get(position);
    }

    /**
     * The measures as measures on the line.
     *
     * @throws InvalidInputException if their dimension is not one
     */
    public List<LineMeasure> lines() {
        return measures.stream().map(LineMeasure::from).toList();
    }

    public double weight(int position) {
        return weights[position];
    }

    /** A copy of the weights. */
    public double[] weights() {
        return weights.clone();
    }

    /** Where the measures live, in words, such as {@code on a 28 x 28 grid}. */
    public String kind() {
        return kind(measures.get(0));
    }

    private static String kind(Measure measure) {
        if (!measure.isEuclidean()) {
            return measure.space().description();
        }
        if (measure instanceof GridMeasure cells) {
            return cells.dimension() == 1
                    ? "on a grid of " + cells.grid() + " cells"
                    : "on a " + cells.grid() + " grid";
        }
        return measure instanceof LineMeasure ? "on the line" : "on points in dimension " + measure.dimension();
    }

    private static boolean alike(Measure first, Measure second) {
        if (first instanceof GridMeasure one && second instanceof GridMeasure other) {
            return one.grid().equals(other.grid());
        }
        return first.getClass() == second.getClass()
                && first.dimension() == second.dimension()
                && first.space().equals(second.space());
    }
}
