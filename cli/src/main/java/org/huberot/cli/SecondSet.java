package org.huberot.cli;

import java.util.Arrays;
import java.util.List;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.io.Reading;

/** Fits the second set of a transport to the first. */
final class SecondSet {
    private SecondSet() {}

    /**
     * The second set with its coordinates in the order of the first. Coordinates without names of their own go by position.
     *
     * @param isCenter whether it is a fitted center, whose names the user has seen even if they are ours
     */
    static Sample aligned(Reading second, Reading first, boolean isCenter) {
        List<String> wanted = first.coordinateNames();
        List<String> own = second.coordinateNames();
        Sample sample = second.sample();
        // The readers have already put in order the axes that a space names.
        if (own.equals(wanted)
                || own.size() != wanted.size()
                || own.size() == 1
                || !sample.space().axes().isEmpty()) {
            return sample;
        }
        List<String> defaults = Reading.defaultNames(own.size());
        boolean named = !wanted.equals(defaults) && !own.equals(defaults);
        boolean sameNames = own.containsAll(wanted);
        if (!sameNames && !named) {
            return sample;
        }
        // The default names may stand for none at all, and another space may depend on the order.
        if (!sameNames
                || !(named || (isCenter && own.equals(defaults)))
                || !sample.measure(0).isEuclidean()) {
            throw new InvalidInputException("the coordinates " + String.join(", ", wanted) + " cannot be matched to "
                    + String.join(", ", own) + "; give both sets the same names, in one order");
        }
        int[] axes = wanted.stream().mapToInt(own::indexOf).toArray();
        return Sample.of(
                sample.ids(),
                sample.measures().stream()
                        .map(measure -> reordered(measure, axes))
                        .toList());
    }

    private static Measure reordered(Measure measure, int[] axes) {
        double[][] points = measure.points();
        Arrays.setAll(
                points,
                atom -> Arrays.stream(axes)
                        .mapToDouble(axis -> measure.coordinate(atom, axis))
                        .toArray());
        return PointCloud.fromMasses(points, measure.masses());
    }

    /** Both sets as one sample, for a rule to choose the cutoff from. Each distribution counts in proportion to its weight in its set. */
    static Sample pooled(Sample first, Sample second) {
        List<Sample> both = List.of(first, second);
        try {
            return Sample.of(
                            both.stream().flatMap(set -> set.ids().stream()).toList(),
                            both.stream()
                                    .flatMap(set -> set.measures().stream())
                                    .toList())
                    .withWeights(both.stream()
                            .flatMapToDouble(set -> Arrays.stream(set.weights()).map(weight -> weight * set.size()))
                            .toArray());
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    "no cutoff can be chosen for distributions " + first.kind() + " and others " + second.kind()
                            + "; give `--cutoff` as a number",
                    e);
        }
    }
}
