package org.huberot.robustness;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/** Redraws the observations within each distribution, for data in which every distribution is itself a sample. */
final class SecondStage {
    static final Parameter<Integer> DRAWS = Parameter.integer(
            "draws",
            "The observations behind each distribution, for the two-stage bootstrap (default: told from the masses).",
            1);

    /** The lightest atom is taken to stand for at most this many observations. */
    private static final int MOST_REPEATS = 1000;

    private static final int MOST_DRAWS = 10_000_000;

    private final IdentityHashMap<Measure, Integer> counts = new IdentityHashMap<>();

    SecondStage(Sample sample, Settings settings) {
        for (int i : sample.weighted()) {
            counts.put(
                    sample.measure(i),
                    settings.find(DRAWS)
                            .or(() -> count(sample.measure(i)))
                            .orElseThrow(
                                    () -> new InvalidInputException(
                                            "the masses of '" + sample.ids().get(i)
                                                    + "' are not counts, so its number of observations is unknown; give `--draws N`")));
        }
    }

    /** The number of raw observations if that is known, else the least that gives the masses, if they are counts. */
    static Optional<Integer> count(Measure measure) {
        if (measure instanceof LineMeasure line && line.observations().isPresent()) {
            return Optional.of(line.observations().getAsInt());
        }
        double[] masses =
                Arrays.stream(measure.support()).mapToDouble(measure::mass).toArray();
        double lightest = Arrays.stream(masses).min().orElseThrow();
        return IntStream.rangeClosed(1, MOST_REPEATS)
                .mapToDouble(repeats -> Math.rint(repeats / lightest))
                .filter(count -> count <= MOST_DRAWS
                        && Arrays.stream(masses)
                                .allMatch(mass -> Math.abs(mass * count - Math.rint(mass * count)) < 1e-7))
                .mapToObj(count -> (int) count)
                .findFirst();
    }

    Sample redraw(Sample sample, RandomGenerator random) {
        return Sample.of(sample.lines().stream()
                        .map(line -> LineMeasure.fromSamples(random.doubles(Objects.requireNonNull(counts.get(line)))
                                        .map(line::quantile)
                                        .toArray())
                                .withTotal(line.total()))
                        .toList())
                .withWeights(sample.weights());
    }
}
