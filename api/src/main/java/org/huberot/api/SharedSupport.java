package org.huberot.api;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The places where a fixed-support barycenter of a sample may put mass: all cells of its grid, or else every distinct
 * point that an input lists, with or without mass.
 */
public final class SharedSupport {
    private final Measure places;
    private final Measure first;
    private final int[][] placeOfAtom;

    private SharedSupport(Measure places, Measure first, int[][] placeOfAtom) {
        this.places = places;
        this.first = first;
        this.placeOfAtom = placeOfAtom;
    }

    public static SharedSupport of(Sample sample) {
        Measure first = sample.measure(0);
        int[][] placeOfAtom = new int[sample.size()][];
        if (first instanceof GridMeasure) {
            Arrays.fill(placeOfAtom, IntStream.range(0, first.size()).toArray());
            return new SharedSupport(first, first, placeOfAtom);
        }
        Map<List<Double>, Integer> numbers = new LinkedHashMap<>();
        for (int i = 0; i < sample.size(); i++) {
            placeOfAtom[i] = listed(sample.measure(i))
                    .mapToInt(point -> numbers.computeIfAbsent(point, unused -> numbers.size()))
                    .toArray();
        }
        double[][] points = numbers.keySet().stream()
                .map(point -> point.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
        return new SharedSupport(PointCloud.fromSamples(points), first, placeOfAtom);
    }

    /** The atoms of a measure, in order, and then its empty bins. */
    private static Stream<List<Double>> listed(Measure measure) {
        double[] empty = measure instanceof LineMeasure line ? line.emptyBins() : new double[0];
        return Stream.concat(
                        Arrays.stream(measure.points()), Arrays.stream(empty).mapToObj(bin -> new double[] {bin}))
                .map(point ->
                        Arrays.stream(point).map(value -> value + 0.0).boxed().toList());
    }

    /** A measure whose atoms are the places. Its masses mean nothing. */
    public Measure places() {
        return places;
    }

    /** The place of one atom of one input. */
    public int place(int input, int atom) {
        return placeOfAtom[input][atom];
    }

    /** Whether the inputs are histograms over common points: each of them lists every place. */
    public static boolean isCommon(Sample sample) {
        if (sample.measure(0) instanceof GridMeasure) {
            return true;
        }
        Set<List<Double>> first = listed(sample.measure(0)).collect(Collectors.toSet());
        return sample.measures().stream()
                .allMatch(measure -> listed(measure).collect(Collectors.toSet()).equals(first));
    }

    /** The measure, of the sample's own kind, with one mass for each place. */
    public Measure measure(double[] masses) {
        if (first instanceof GridMeasure cells) {
            return GridMeasure.fromMasses(cells.grid(), masses);
        }
        PointCloud cloud = PointCloud.fromMasses(places.points(), masses);
        return first instanceof LineMeasure ? LineMeasure.from(cloud) : cloud;
    }
}
