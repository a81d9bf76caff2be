package org.huberot.cutoff;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.huberot.api.Context;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Space;
import org.huberot.api.Surrogate;

/**
 * The inputs as a rule works on them. Under a solver that answers a nearby question they are reduced once, and no transport problem is
 * solved. Otherwise they stand for themselves.
 *
 * @param given the inputs before they were reduced
 * @param context one that fits centers to the {@code sample} and measures distances in it
 */
record Summaries(Sample given, Sample sample, Optional<Surrogate> surrogate, Context context) {
    /** With more moves than this in all, they are read at evenly many places. */
    private static final int MOST_MOVES = 40_000;

    private static final int FEWEST_PLACES = 64;

    static Summaries of(Sample sample, Context context) {
        Sample flat = flat(sample);
        Context euclidean = flat.space().equals(sample.space())
                ? context
                : context.withSettings(context.settings().without(Parameters.SPACE));
        Optional<Surrogate> surrogate = euclidean.surrogate(flat);
        return surrogate.isEmpty()
                ? new Summaries(sample, sample, surrogate, context)
                : new Summaries(
                        flat, surrogate.get().reduce(flat, euclidean), surrogate, euclidean.within(surrogate.get()));
    }

    /** Other distributions in the same form. */
    Sample reduce(Sample others) {
        return surrogate.map(own -> own.reduce(flat(others), context)).orElse(others);
    }

    /** For each input, the displacements from a center that the surrogate prices. They are read at the same places for all. */
    List<double[][]> moves(Measure center) {
        return context.parallel("measuring the scale", sample.size(), (i, inner) -> {
            Measure moves = surrogate.orElseThrow().moves(center, sample.measure(i));
            int count = Math.min(moves.size(), Math.max(FEWEST_PLACES, MOST_MOVES / sample.size()));
            double[][] points = moves.points();
            return Arrays.stream(Ranks.spread(moves.masses(), count))
                    .mapToObj(atom -> points[atom])
                    .toArray(double[][]::new);
        });
    }

    /** Clouds in a space that is Euclidean in other coordinates, in those, where displacements are vectors. */
    static Sample flat(Sample sample) {
        Optional<Space.Chart> chart = sample.space().chart();
        if (chart.isEmpty() || sample.dimension() == 1) {
            return sample;
        }
        List<PointCloud> clouds = sample.measures().stream()
                .map(cloud -> PointCloud.fromMasses(
                        Arrays.stream(cloud.points()).map(chart.get()::flatten).toArray(double[][]::new),
                        cloud.masses()))
                .toList();
        return Sample.of(sample.ids(), clouds).withWeights(sample.weights());
    }
}
