package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Gamma;
import org.huberot.api.Context;

/** Other ways to deal the inputs of each block into groups of the same sizes: so many at random, or all if they are no more. */
final class Deals {
    final boolean exhaustive;
    final int count;

    private final Grouping grouping;
    private final List<int[]> blocks;
    private final List<int[]> all = new ArrayList<>();
    private final Context context;

    Deals(Grouping grouping, int wanted, Context context) {
        this.grouping = grouping;
        this.context = context;
        blocks = grouping.blocks();
        int[][] room = new int[blocks.size()][grouping.groups()];
        for (int input = 0; input < grouping.size(); input++) {
            room[grouping.blockOf()[input]][grouping.groupOf()[input]]++;
        }
        exhaustive = Arrays.stream(room).mapToDouble(Deals::logWays).sum() <= Math.log(wanted + 1.5);
        if (exhaustive) {
            enumerate(new int[grouping.size()], 0, room);
        }
        count = exhaustive ? all.size() : wanted;
    }

    /** The group of each input in one deal. */
    int[] get(int deal) {
        if (exhaustive) {
            return all.get(deal);
        }
        Random random = context.random(-1L - deal);
        int[] groups = grouping.groupOf().clone();
        for (int[] block : blocks) {
            for (int left = block.length; left > 1; left--) {
                int other = block[random.nextInt(left)];
                int group = groups[other];
                groups[other] = groups[block[left - 1]];
                groups[block[left - 1]] = group;
            }
        }
        return groups;
    }

    /** The share of the deals whose statistic reaches the observed one. The observed deal counts among them. */
    double pValue(double observed, DoubleStream dealt) {
        // A deal that only swaps the names of equal groups must count, whatever its rounding.
        long reached = dealt.filter(other -> other >= observed * (1 - 1e-9)).count();
        return exhaustive ? (double) reached / count : (reached + 1.0) / (count + 1);
    }

    private static double logWays(int[] sizes) {
        return Gamma.logGamma(Arrays.stream(sizes).sum() + 1.0)
                - Arrays.stream(sizes)
                        .mapToDouble(size -> Gamma.logGamma(size + 1.0))
                        .sum();
    }

    private void enumerate(int[] deal, int next, int[][] room) {
        if (next == deal.length) {
            all.add(deal.clone());
            return;
        }
        int[] free = room[grouping.blockOf()[next]];
        for (int group = 0; group < free.length; group++) {
            if (free[group] > 0) {
                free[group]--;
                deal[next] = group;
                enumerate(deal, next + 1, room);
                free[group]++;
            }
        }
    }
}
