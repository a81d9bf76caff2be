package org.huberot.report;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Measure;

/** Thins clouds for a picture. */
final class Dots {
    private Dots() {}

    /**
     * At most so many atoms. They are picked in proportion to their mass, so that a faint one is not drawn like a heavy one. Each comes
     * from a random place in its share of the mass, since a fixed stride could fall in step with the order of the rows.
     */
    static double[][] of(Measure measure, int most) {
        int[] support = measure.support();
        Random random = new Random(0);
        IntStream.Builder picked = IntStream.builder();
        int at = 0;
        double reached = measure.mass(support[0]);
        for (int k = 0; k < most; k++) {
            double level = (k + (support.length > most ? random.nextDouble() : 0.5)) / most;
            while (reached < level && at + 1 < support.length) {
                reached += measure.mass(support[++at]);
            }
            picked.add(support[at]);
        }
        return picked.build()
                .distinct()
                .mapToObj(atom -> IntStream.range(0, measure.dimension())
                        .mapToDouble(axis -> measure.coordinate(atom, axis))
                        .toArray())
                .toArray(double[][]::new);
    }

    static double[] column(double[][] dots, int axis) {
        return Arrays.stream(dots).mapToDouble(dot -> dot[axis]).toArray();
    }
}
