package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Sample;

/** Tests whether groups have one center, by dealing their inputs out again. It is exact if the inputs are exchangeable. */
final class PermutationTest {
    /** The outcome, with the distance between the observed centers and the number of deals that it was compared with. */
    record Result(double pValue, double distance, int deals, boolean exhaustive, boolean converged) {}

    private final Sample pooled;
    private final int[] sizes;
    private final AtomicBoolean converged = new AtomicBoolean(true);

    /** The groups follow one another in the pooled sample. */
    PermutationTest(Sample pooled, int[] sizes) {
        this.pooled = pooled;
        this.sizes = sizes;
    }

    /** Tries so many random deals, or all deals if there are no more than that. */
    Result run(int count, Context context) {
        int[] observed = IntStream.range(0, sizes.length)
                .flatMap(group -> IntStream.range(0, sizes[group]).map(unused -> group))
                .toArray();
        double distance = distance(observed, context);
        List<int[]> all = new ArrayList<>();
        boolean exhaustive = logDeals() <= Math.log(count + 1.5);
        if (exhaustive) {
            enumerate(new int[observed.length], 0, sizes.clone(), all);
        }
        List<Double> distances = context.parallel(
                "permutations",
                exhaustive ? all.size() : count,
                (deal, inner) -> distance(
                        exhaustive ? all.get(deal) : shuffled(observed, context.random(-1L - deal)),
                        Conventions.withoutWarnings(inner)));
        // A deal that only swaps the names of equal groups must count, whatever its rounding.
        long reached = distances.stream()
                .filter(other -> other >= distance * (1 - 1e-9))
                .count();
        return new Result(
                exhaustive ? (double) reached / all.size() : (reached + 1.0) / (count + 1),
                distance,
                distances.size(),
                exhaustive,
                converged.get());
    }

    /** The root mean square of W₂ over the pairs of centers, each pair weighted by the product of its sizes. */
    private double distance(int[] groups, Context context) {
        List<Barycenter> fits = IntStream.range(0, sizes.length)
                .mapToObj(group -> context.estimate(pooled.select(IntStream.range(0, groups.length)
                        .filter(input -> groups[input] == group)
                        .toArray())))
                .toList();
        double root = 0;
        double pairs = 0;
        for (int first = 0; first < sizes.length; first++) {
            converged.compareAndSet(true, fits.get(first).converged());
            for (int second = 0; second < first; second++) {
                Distance apart = context.wasserstein2(
                        fits.get(first).center(), fits.get(second).center());
                converged.compareAndSet(true, apart.converged());
                root = Math.hypot(root, Math.sqrt((double) sizes[first] * sizes[second]) * apart.value());
                pairs += (double) sizes[first] * sizes[second];
            }
        }
        return root / Math.sqrt(pairs);
    }

    private double logDeals() {
        return Gamma.logGamma(pooled.size() + 1.0)
                - Arrays.stream(sizes)
                        .mapToDouble(size -> Gamma.logGamma(size + 1.0))
                        .sum();
    }

    private static void enumerate(int[] deal, int next, int[] room, List<int[]> deals) {
        if (next == deal.length) {
            deals.add(deal.clone());
        }
        for (int group = 0; group < room.length && next < deal.length; group++) {
            if (room[group] > 0) {
                room[group]--;
                deal[next] = group;
                enumerate(deal, next + 1, room, deals);
                room[group]++;
            }
        }
    }

    private static int[] shuffled(int[] groups, Random random) {
        List<Integer> order = new ArrayList<>(Arrays.stream(groups).boxed().toList());
        Collections.shuffle(order, random);
        return order.stream().mapToInt(Integer::intValue).toArray();
    }
}
