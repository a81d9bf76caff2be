package org.huberot.io.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** Finds the finest bins that cover a range once, where a table also lists wider ones that sum them up. */
final class Tiling {
    private Tiling() {}

    /** Whether any of these bins, which are in order, share more than an edge. */
    static boolean overlap(List<Bin> bins) {
        double reach = Double.NEGATIVE_INFINITY;
        for (Bin bin : bins) {
            if (bin.from() < reach && !near(bin.from(), reach)) {
                return true;
            }
            reach = Math.max(reach, bin.to());
        }
        return false;
    }

    /** The longest run of these ordered bins that spans them all without a gap; empty if there is none. */
    static List<Bin> finest(List<Bin> bins) {
        List<Bin> counted = longest(
                bins, (low, high) -> follows(low, high) || (touches(low, high) && (low.step() == 0 || high.above())));
        return counted.isEmpty() ? longest(bins, Tiling::touches) : counted;
    }

    /** As 5-9 follows 0-4. */
    static boolean follows(Bin low, Bin high) {
        return low.step() > 0 && !near(high.from(), low.to()) && near(high.from(), low.to() + low.step());
    }

    /** As 5-10 follows 0-5. */
    static boolean touches(Bin low, Bin high) {
        return near(high.from(), low.to());
    }

    private static boolean near(double first, double second) {
        return Double.isFinite(first - second) && Math.abs(first - second) <= 1e-12 * Math.abs(first);
    }

    private static List<Bin> longest(List<Bin> bins, BiPredicate<Bin, Bin> adjoin) {
        double bottom = bins.get(0).from();
        double top = bins.stream().mapToDouble(Bin::to).max().orElseThrow();
        boolean fromZero = bins.stream().noneMatch(bin -> bin.to() <= 0 && !bin.isPoint());
        int[] length = new int[bins.size()];
        int[] previous = new int[bins.size()];
        int best = -1;
        for (int k = 0; k < bins.size(); k++) {
            Bin bin = bins.get(k);
            length[k] = bin.from() == bottom || (bin.from() == 0 && Double.isInfinite(bottom) && fromZero) ? 1 : 0;
            previous[k] = -1;
            for (int j = 0; j < k; j++) {
                if (length[j] > 0 && length[j] >= length[k] && adjoin.test(bins.get(j), bin)) {
                    length[k] = length[j] + 1;
                    previous[k] = j;
                }
            }
            best = bin.to() == top && length[k] > (best < 0 ? 0 : length[best]) ? k : best;
        }
        List<Bin> run = new ArrayList<>();
        for (int k = best; k >= 0; k = previous[k]) {
            run.add(0, bins.get(k));
        }
        return run;
    }
}
