package org.huberot.cli;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.experiments.Json;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;

/** What Python and R need beside a center to work with it: what its space is like, how to read more data, and inputs to draw behind it. */
final class Surroundings {
    /** More curves than this hide one another. */
    private static final int MOST_INPUTS = 24;

    /** Enough atoms for a smooth curve. Fits on the line are so quick that a longer reply would show in their time. */
    private static final int ATOMS_ON_LINE = 50;

    /** Finding one quantile costs about as much as passing so many atoms. */
    private static final int STEPS_OF_SEARCH = 16;

    private static final int ATOMS_ELSEWHERE = 200;

    /** These concern the very distributions that were read, and not how such data are laid out. */
    private static final List<Parameter<?>> NOT_CARRIED =
            List.of(ReadOptions.SELECT, ReadOptions.WEIGHTS, ReadOptions.WEIGHT_COLUMN, ReadOptions.GROUP_BY);

    private Surroundings() {}

    static Json of(Reading reading, Settings readOptions, Context context) {
        Sample sample = reading.sample();
        Space space = sample.space();
        Settings carried = readOptions;
        for (Parameter<?> option : NOT_CARRIED) {
            carried = carried.without(option);
        }
        Json json = new Json()
                .put("space", space.description())
                .put("flat", sample.measure(0).isEuclidean() || space.chart().isPresent())
                .put("axes", space.axes())
                .put("spaceOptions", context.spaceSettings().asText().keySet())
                .put("readOptions", carried.asText().keySet());
        boolean images = sample.measure(0) instanceof GridMeasure && !sample.isOnLine();
        return json.put(
                "inputs",
                images
                        ? List.of()
                        : reading.byGroup().values().stream()
                                .map(Surroundings::sketch)
                                .toList());
    }

    /** Some inputs, each as the same number of equal atoms. */
    private static Json sketch(Sample sample) {
        int atoms = sample.isOnLine() ? ATOMS_ON_LINE : ATOMS_ELSEWHERE;
        int[] shown = shown(sample);
        int dimension = sample.dimension();
        double[] points = new double[shown.length * atoms * dimension];
        int filled = 0;
        for (int input : shown) {
            Measure measure = sample.measure(input);
            if (dimension == 1 && measure instanceof PointCloud) {
                // Draws at even steps of mass stand for a measure best if its atoms are sorted.
                measure = LineMeasure.fromHistogram(
                        Arrays.stream(measure.points())
                                .mapToDouble(point -> point[0])
                                .toArray(),
                        measure.masses());
            }
            int atom = 0;
            double passed = measure.mass(0);
            for (int draw = 0; draw < atoms; draw++) {
                while (passed < (draw + 0.5) / atoms) {
                    passed += measure.mass(++atom);
                }
                for (int axis = 0; axis < dimension; axis++) {
                    points[filled++] = measure.coordinate(atom, axis);
                }
            }
        }
        return new Json().put("atoms", atoms).put("points", Packed.of(points));
    }

    /** For a large input on the line it is that of the atoms that would be drawn, which spares a pass over all data. */
    private static double shownMean(Measure measure, int axis) {
        double mean = 0;
        if (measure instanceof LineMeasure line && line.size() > STEPS_OF_SEARCH * ATOMS_ON_LINE) {
            for (int draw = 0; draw < ATOMS_ON_LINE; draw++) {
                mean += line.quantile((draw + 0.5) / ATOMS_ON_LINE) / ATOMS_ON_LINE;
            }
            return mean;
        }
        for (int atom = 0; atom < measure.size(); atom++) {
            mean += measure.mass(atom) * measure.coordinate(atom, axis);
        }
        return mean;
    }

    /** Inputs at even ranks of their distance from the typical mean, so that the farthest is among them. */
    private static int[] shown(Sample sample) {
        int size = sample.size();
        if (size <= MOST_INPUTS) {
            return IntStream.range(0, size).toArray();
        }
        double[] offsets = new double[size];
        for (int axis = 0; axis < sample.dimension(); axis++) {
            double[] means = new double[size];
            for (int input = 0; input < size; input++) {
                means[input] = shownMean(sample.measure(input), axis);
            }
            double[] sorted = means.clone();
            Arrays.sort(sorted);
            for (int input = 0; input < size; input++) {
                offsets[input] += Math.abs(means[input] - sorted[size / 2]);
            }
        }
        Integer[] ranked = new Integer[size];
        Arrays.setAll(ranked, input -> input);
        Arrays.sort(ranked, Comparator.comparingDouble(input -> offsets[input]));
        return IntStream.range(0, MOST_INPUTS)
                .map(k -> ranked[(int) ((long) k * (size - 1) / (MOST_INPUTS - 1))])
                .toArray();
    }
}
