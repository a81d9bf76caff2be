package org.huberot.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The places where a fixed-support barycenter of a sample may put mass: all cells of its grid, or else every distinct
 * point that an input lists, with or without mass. A space with a {@link Space#mesh} puts that in their place, unless the inputs are
 * histograms and the space, having {@link Space#geodesics}, does not insist on it.
 */
public final class SharedSupport {
    private final Measure places;
    private final Measure points;
    private final Measure first;
    private final int[][] placeOfAtom;
    private final Origin origin;

    /** Where the places come from. */
    private enum Origin {
        INPUTS,
        BINS,
        MESH
    }

    private SharedSupport(Measure places, Measure points, Measure first, int[][] placeOfAtom, Origin origin) {
        this.places = places;
        this.points = points;
        this.first = first;
        this.placeOfAtom = placeOfAtom;
        this.origin = origin;
    }

    public static SharedSupport of(Sample sample) {
        Measure first = sample.measure(0);
        int[][] placeOfAtom = new int[sample.size()][];
        if (first instanceof GridMeasure) {
            Arrays.fill(placeOfAtom, IntStream.range(0, first.size()).toArray());
            return new SharedSupport(first, first, first, placeOfAtom, Origin.BINS);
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
        Space space = first.space();
        Measure listed = PointCloud.fromSamples(points).in(space);
        boolean free = space.geodesics().isPresent();
        if (free && isCommon(sample)) {
            return new SharedSupport(listed, listed, first, placeOfAtom, Origin.BINS);
        }
        double[][] mesh = space.mesh(points);
        Origin origin = Origin.MESH;
        Optional<EvenAngles> even = free ? EvenAngles.of(points, space) : Optional.empty();
        if (even.isPresent()) {
            long listings = Arrays.stream(placeOfAtom)
                    .mapToLong(own -> Arrays.stream(own).distinct().count())
                    .sum();
            origin = even.get().areBins(listings) ? Origin.BINS : Origin.MESH;
            mesh = origin == Origin.BINS
                    ? even.get().refined(1)
                    : mesh.length == 0 ? mesh : even.get().refined(mesh.length);
        }
        if (mesh.length == 0) {
            return new SharedSupport(listed, listed, first, placeOfAtom, Origin.INPUTS);
        }
        Measure places = PointCloud.fromSamples(mesh).in(space);
        Map<List<Double>, Integer> onMesh = new HashMap<>();
        listed(places).forEach(place -> onMesh.put(place, onMesh.size()));
        if (onMesh.size() < mesh.length || !onMesh.keySet().containsAll(numbers.keySet())) {
            return new SharedSupport(places, listed, first, placeOfAtom, origin);
        }
        int[] renumbered = numbers.keySet().stream()
                .mapToInt(point -> Objects.requireNonNull(onMesh.get(point)))
                .toArray();
        Arrays.setAll(
                placeOfAtom,
                i -> Arrays.stream(placeOfAtom[i])
                        .map(point -> renumbered[point])
                        .toArray());
        return new SharedSupport(places, places, first, placeOfAtom, origin);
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

    /** A measure whose atoms hold those of all inputs. It is {@link #places} itself, unless some lie off the mesh of their space. */
    public Measure points() {
        return points;
    }

    /** Whether the inputs' atoms are all among the places. */
    public boolean holdsInputs() {
        return points.equals(places);
    }

    /** Whether the places are the cells of a grid, or bins that took the place of a mesh. */
    boolean isBins() {
        return origin == Origin.BINS;
    }

    boolean isMesh() {
        return origin == Origin.MESH;
    }

    /** Where one atom of one input is among the {@link #points}. */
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
        return first instanceof LineMeasure ? LineMeasure.from(cloud) : cloud.in(first.space());
    }
}
