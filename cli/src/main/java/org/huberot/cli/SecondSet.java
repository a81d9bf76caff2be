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

    /** The second set with its coordinates in the order of the first. Coordinates without names of their own go by position. */
    static Sample aligned(Reading second, Reading first) {
        List<String> wanted = first.coordinateNames();
        List<String> own = second.coordinateNames();
        Sample sample = second.sample();
        if (own.equals(wanted) || own.size() != wanted.size() || !isNamed(first) || !isNamed(second)) {
            return sample;
        }
        if (!own.containsAll(wanted)) {
            throw new InvalidInputException("the coordinates " + String.join(", ", wanted) + " cannot be matched to "
                    + String.join(", ", own) + "; give both sets the same names");
        }
        int[] axes = wanted.stream().mapToInt(own::indexOf).toArray();
        return Sample.of(
                sample.ids(),
                sample.measures().stream()
                        .map(measure -> reordered(measure, axes))
                        .toList());
    }

    /** The readers have already put in order the axes that a space names. */
    private static boolean isNamed(Reading reading) {
        Sample sample = reading.sample();
        return sample.dimension() > 1
                && sample.space().axes().isEmpty()
                && !reading.coordinateNames().equals(Reading.defaultNames(sample.dimension()));
    }

    private static Measure reordered(Measure measure, int[] axes) {
        double[][] points = measure.points();
        Arrays.setAll(
                points,
                atom -> Arrays.stream(axes)
                        .mapToDouble(axis -> measure.coordinate(atom, axis))
                        .toArray());
        return PointCloud.fromMasses(points, measure.masses()).in(measure.space());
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
