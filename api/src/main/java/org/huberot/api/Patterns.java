package org.huberot.api;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells points that were laid out, as pixels or along an outline, from points that were drawn at random. */
final class Patterns {
    /** Beyond this dimension no one draws shapes, and equal distances come from counts or ratings. */
    private static final int DRAWN = 3;

    private static final int LEAST_POINTS = 8;

    private static final int POINTS_TRIED = 128;

    private Patterns() {}

    /** Whether it has too few points to be told from a shape, or to be halved. */
    static boolean isTiny(Measure cloud) {
        return cloud.size() < (cloud.dimension() <= DRAWN ? LEAST_POINTS : 2);
    }

    static boolean isLaidOut(Measure cloud) {
        if (isTiny(cloud)) {
            return true;
        }
        return cloud.dimension() <= DRAWN
                && (mostly(cloud, atom -> goesOnAhead(cloud, atom))
                        || mostly(cloud, atom -> isEvenlySpaced(cloud, atom)));
    }

    private static boolean mostly(Measure cloud, IntPredicate test) {
        int inner = cloud.size() - 2;
        int count = Math.min(POINTS_TRIED, inner);
        return 2
                        * IntStream.range(0, count)
                                .map(k -> 1 + (int) ((long) k * inner / count))
                                .filter(test)
                                .count()
                > count;
    }

    /** Whether the list of points turns by less than 45 degrees here. A random walk does so at most one time in four, and a sample less. */
    private static boolean goesOnAhead(Measure cloud, int atom) {
        double before = cloud.distance(atom - 1, cloud, atom);
        double after = cloud.distance(atom, cloud, atom + 1);
        double cosine = 0;
        for (int axis = 0; axis < cloud.dimension(); axis++) {
            cosine += (cloud.coordinate(atom, axis) - cloud.coordinate(atom - 1, axis))
                    / before
                    * ((cloud.coordinate(atom + 1, axis) - cloud.coordinate(atom, axis)) / after);
        }
        return cosine > Math.sqrt(0.5);
    }

    /** In a random sample of dimension d the second neighbour is typically 2^(1/d) times as far as the first, and in a pattern about as far. */
    private static boolean isEvenlySpaced(Measure cloud, int atom) {
        double[] gaps = IntStream.range(0, cloud.size())
                .mapToDouble(other -> cloud.distance(atom, cloud, other))
                .filter(gap -> gap > 0)
                .sorted()
                .limit(2)
                .toArray();
        return gaps.length < 2 || gaps[1] < gaps[0] * Math.pow(2, 1.0 / (3 * cloud.dimension()));
    }
}
