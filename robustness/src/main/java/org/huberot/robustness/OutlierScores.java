package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Sample;

/**
 * How odd each input is among the inputs that have weight. No center enters, so a center that outliers have moved cannot hide them.
 *
 * <p>A small sample strays farther by chance. So it is compared with the others as they would be with as few observations.
 */
final class OutlierScores {
    /** Iglewicz and Hoaglin's usual bound for a score in robust standard deviations. */
    static final double FLAGGED_ABOVE = 3.5;

    /** Sizes within this factor count as the same. */
    private static final double SAME_SIZE = 1.25;

    /** Stands for any greater number of observations, and for masses that are not counts. */
    private static final int LARGE = 20_000;

    /** Where no other input has so few observations, a single value more likely stands for many equal ones. */
    private static final int FEW = 5;

    private static final int MOST_PEERS = 1000;
    private static final int LEAST_TO_TRUST = 8;

    private final Sample sample;
    private final int[] observations;
    private final double[] scores;
    private final List<String> notes = new ArrayList<>();

    OutlierScores(Sample sample, Context context) {
        this.sample = sample;
        observations = observations();
        scores = new double[sample.size()];
        Profiles profiles = new Profiles(sample, context.random(-1));
        List<double[]> own = context.parallel(
                "profiles",
                sample.size(),
                (i, inner) -> profiles.of(sample.measure(i), sample.measure(i).masses()));
        List<Integer> peers = peers(context.random(-2));
        int[] sizes =
                Arrays.stream(observations).map(count -> Math.min(count, LARGE)).toArray();
        boolean tied = peers.stream()
                .anyMatch(i -> sample.measure(i).size() > 1
                        && sizes[i] > sample.measure(i).size()
                        && sizes[i] < LARGE);
        double done = 0;
        for (int size : Arrays.stream(sizes).distinct().sorted().toArray()) {
            if (size < done) {
                continue;
            }
            done = SAME_SIZE * size;
            double larger = done;
            List<double[]> comparable = context.parallel("peers", peers.size(), (k, inner) -> {
                int i = peers.get(k);
                return sizes[i] < larger
                        ? own.get(i)
                        : profiles.of(
                                sample.measure(i), thinned(i, size, context.random((long) size * MOST_PEERS + k)));
            });
            Peers alike = new Peers(comparable, tied);
            IntStream.range(0, sizes.length)
                    .filter(i -> sizes[i] >= size && sizes[i] < larger)
                    .forEach(i -> scores[i] = alike.score(own.get(i)));
            if (peers.stream().anyMatch(i -> sizes[i] >= larger)) {
                notes.add(
                        "the inputs differ in size, so each is scored among the others thinned at random to its own number of observations");
            }
            if (alike.areIdentical() && peers.size() > 2) {
                notes.add("most inputs are identical, which gives no scale, so any that differs from them stands out");
            }
        }
        if (peers.size() < LEAST_TO_TRUST) {
            notes.add("so few distributions say little about what is usual, so only a gross outlier can be flagged");
        }
    }

    double of(int input) {
        return scores[input];
    }

    List<String> notes() {
        return notes;
    }

    private int[] observations() {
        int[] counts = sample.measures().stream()
                .mapToInt(measure -> measure instanceof LineMeasure
                        ? EqualCounts.count(measure)
                        : SecondStage.count(measure).orElse(0))
                .map(count -> count > 0 ? count : Integer.MAX_VALUE)
                .toArray();
        IntPredicate constant = i -> sample.measure(i).support().length == 1;
        int least = IntStream.range(0, counts.length)
                .filter(constant.negate())
                .map(i -> counts[i])
                .min()
                .orElse(1);
        if (least > FEW && Arrays.stream(counts).anyMatch(count -> count < least)) {
            notes.add("an input with a single value is taken to be constant, and not to be a small sample");
            Arrays.setAll(counts, i -> Math.max(counts[i], least));
        }
        return counts;
    }

    private List<Integer> peers(Random random) {
        List<Integer> inputs =
                new ArrayList<>(Arrays.stream(sample.weighted()).boxed().toList());
        if (inputs.size() <= MOST_PEERS) {
            return inputs;
        }
        Collections.shuffle(inputs, random);
        return inputs.subList(0, MOST_PEERS);
    }

    /** How often each atom is among so many of an input's observations, drawn without replacement. */
    private double[] thinned(int input, int size, Random random) {
        Measure measure = sample.measure(input);
        double[] cumulative = measure.masses();
        for (int atom = 1; atom < cumulative.length; atom++) {
            cumulative[atom] += cumulative[atom - 1];
        }
        double[] counts = new double[cumulative.length];
        int all = observations[input];
        int atom = 0;
        for (int observation :
                random.ints(0, all).distinct().limit(size).sorted().toArray()) {
            while (cumulative[atom] < (observation + 0.5) / all * cumulative[cumulative.length - 1]) {
                atom++;
            }
            counts[atom]++;
        }
        return counts;
    }
}
