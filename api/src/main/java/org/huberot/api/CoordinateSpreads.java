package org.huberot.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The robust spread of each coordinate of some clouds, within and between them.
 *
 * <p>The middle of a coordinate is the median of the inputs' medians. Its spread is the median, over the inputs, of the median distance
 * from that middle, scaled to be the standard deviation of normal data. So it withstands just under half of the inputs, and of the points in each.
 */
final class CoordinateSpreads {
    private static final double NORMAL_QUARTILE = 0.6744897501960817;

    /** If most of an input is on the middle, as with counts or flags, the rest gives its spread, unless it is below this share. */
    private static final double STRAYS = 0.1;

    /** A spread below this share of the middle is rounding, and the coordinate is constant. */
    private static final double ROUNDING = 1e-14;

    /** A coordinate this many times narrower than another has under a thousandth of its say in a squared distance. */
    private static final double NARROWER = 50;

    /** With this many points in all the ratio must be twice as high, and with fewer higher still, since their spreads are rough. */
    private static final double FEW_POINTS = 30;

    /** A coordinate this many times narrower than another is taken for what rounding left of a constant. */
    private static final double NOTHING = 1e12;

    /** So many points of each input are enough to compare spreads. */
    private static final int GLANCE = 200;

    private final Sample sample;
    private final double[] middles;
    private final double[] spreads;

    private CoordinateSpreads(Sample sample) {
        this.sample = sample;
        middles = new double[sample.dimension()];
        spreads = new double[middles.length];
        for (int axis = 0; axis < middles.length; axis++) {
            List<LineMeasure> margins = new ArrayList<>();
            for (Measure input : sample.measures()) {
                margins.add(LineMeasure.fromHistogram(Coordinates.column(input, axis), input.masses()));
            }
            double middle = median(LineMeasure.fromHistogram(
                    margins.stream().mapToDouble(CoordinateSpreads::median).toArray(), sample.weights()));
            double[] own = margins.stream()
                    .mapToDouble(margin -> deviation(margin, middle))
                    .toArray();
            double spread = lowerMedian(own, sample.weights()) / NORMAL_QUARTILE;
            middles[axis] = middle;
            spreads[axis] = spread > ROUNDING * Math.abs(middle) ? spread : 0;
        }
    }

    /** Zero for a coordinate that is constant in most inputs. */
    static double[] of(Sample sample) {
        return new CoordinateSpreads(sample.select(sample.weighted())).spreads;
    }

    /** A warning if some coordinates hardly count in a distance, although they hold something of their own. */
    static Optional<String> warning(Sample all, Coordinates coordinates) {
        Sample sample = all.select(all.weighted());
        List<Measure> glances =
                sample.measures().stream().map(CoordinateSpreads::glance).toList();
        CoordinateSpreads found = new CoordinateSpreads(Sample.of(glances).withWeights(sample.weights()));
        double[] spreads = found.spreads;
        int widest = IntStream.range(0, spreads.length)
                .reduce((best, axis) -> spreads[axis] > spreads[best] ? axis : best)
                .orElseThrow();
        double ratio = NARROWER
                * (1 + FEW_POINTS / glances.stream().mapToInt(Measure::size).sum());
        List<String> narrow = IntStream.range(0, spreads.length)
                .filter(axis -> spreads[axis] < spreads[widest] / ratio && spreads[axis] > spreads[widest] / NOTHING)
                .filter(axis -> !found.follows(axis, widest))
                .mapToObj(coordinates::name)
                .toList();
        if (narrow.isEmpty()) {
            return Optional.empty();
        }
        String named = narrow.size() <= 5
                ? String.join(", ", narrow)
                : String.join(", ", narrow.subList(0, 4)) + " and " + (narrow.size() - 4) + " more";
        return Optional.of(
                "the coordinates are on very different scales: " + coordinates.name(widest) + " spreads over "
                        + (int) NARROWER + " times as far as " + named
                        + ", so an outlier along " + (narrow.size() == 1 ? "that one" : "those")
                        + " can go unseen; give `--standardize` unless they share a unit");
    }

    /** Whether the points lie on a line in these two coordinates, so that the first only repeats the second. */
    private boolean follows(int axis, int leader) {
        List<double[]> pairs = new ArrayList<>();
        for (Measure input : sample.measures()) {
            for (int atom = 0; atom < input.size(); atom++) {
                double x = (input.coordinate(atom, leader) - middles[leader]) / spreads[leader];
                double y = (input.coordinate(atom, axis) - middles[axis]) / spreads[axis];
                if (Math.abs(x) < 10 && Math.abs(y) < 10) {
                    pairs.add(new double[] {x, y});
                }
            }
        }
        if (pairs.size() < 3) {
            return false;
        }
        double[][] moments = Moments.covariance(PointCloud.fromSamples(pairs.toArray(double[][]::new)));
        return moments[0][1] * moments[0][1] > (1 - 1e-4) * moments[0][0] * moments[1][1];
    }

    /** Points with mass from all along the list, at places that fall in step with no period of it. */
    private static Measure glance(Measure input) {
        int[] support = input.support();
        int count = Math.min(GLANCE, support.length);
        double[][] points = new double[count][input.dimension()];
        double[] masses = new double[count];
        for (int k = 0; k < count; k++) {
            int atom =
                    support[count == support.length ? k : (int) ((k + k * Math.sqrt(2) % 1) * support.length / count)];
            Arrays.setAll(points[k], axis -> input.coordinate(atom, axis));
            masses[k] = input.mass(atom);
        }
        return PointCloud.fromMasses(points, masses);
    }

    private static double deviation(LineMeasure margin, double middle) {
        double[] gaps = Arrays.stream(margin.values())
                .map(value -> Math.min(Math.abs(value - middle), Double.MAX_VALUE / 2))
                .toArray();
        double[] masses = margin.masses();
        double usual = lowerMedian(gaps, masses);
        if (usual > 0) {
            return usual;
        }
        Arrays.setAll(masses, atom -> gaps[atom] > 0 ? masses[atom] : 0);
        return Arrays.stream(masses).sum() < STRAYS ? 0 : lowerMedian(gaps, masses);
    }

    private static double median(LineMeasure law) {
        return law.quantile(0.5 - 1e-12) / 2 + law.quantile(0.5 + 1e-12) / 2;
    }

    private static double lowerMedian(double[] values, double[] weights) {
        return LineMeasure.fromHistogram(values, weights).quantile(0.5 - 1e-12);
    }
}
