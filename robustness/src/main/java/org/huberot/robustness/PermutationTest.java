package org.huberot.robustness;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Sample;

/** Tests whether groups have one center by the distance between their centers, which are fitted again in every deal. It is exact if the inputs are exchangeable. */
final class PermutationTest {
    private final Grouping grouping;
    private final AtomicBoolean converged = new AtomicBoolean(true);

    PermutationTest(Grouping grouping) {
        this.grouping = grouping;
    }

    double pValue(double observed, Deals deals, Context context) {
        List<Double> distances = context.parallel(
                "permutations",
                deals.count,
                (deal, inner) -> distance(deals.get(deal), Conventions.withoutWarnings(inner)));
        return deals.pValue(observed, distances.stream().mapToDouble(Double::doubleValue));
    }

    /** Whether every fit and distance so far converged. */
    boolean converged() {
        return converged.get();
    }

    /** The root mean square of W₂ over the pairs of centers, each pair weighted by the product of its sizes. */
    double distance(int[] groups, Context context) {
        List<Sample> samples = IntStream.range(0, grouping.groups())
                .mapToObj(group -> grouping.pooled()
                        .select(IntStream.range(0, groups.length)
                                .filter(input -> groups[input] == group)
                                .toArray()))
                .toList();
        List<Barycenter> fits = samples.stream().map(context::estimate).toList();
        double root = 0;
        double pairs = 0;
        for (int first = 0; first < fits.size(); first++) {
            converged.compareAndSet(true, fits.get(first).converged());
            for (int second = 0; second < first; second++) {
                Distance apart = context.wasserstein2(
                        fits.get(first).center(), fits.get(second).center());
                converged.compareAndSet(true, apart.converged());
                double weight =
                        (double) samples.get(first).size() * samples.get(second).size();
                root = Math.hypot(root, Math.sqrt(weight) * apart.value());
                pairs += weight;
            }
        }
        return root / Math.sqrt(pairs);
    }
}
