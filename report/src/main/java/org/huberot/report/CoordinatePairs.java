package org.huberot.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberot.experiments.Scene;

/** Picks the pairs of coordinates that are worth a picture, by the inputs alone. */
final class CoordinatePairs {
    record Pair(int across, int up) {}

    /** Beyond so many coordinates, only those in which the inputs differ most are searched. */
    private static final int MOST_SEARCHED = 60;

    private static final int MOST_INPUTS = 30;
    private static final int POINTS = 3000;

    /** They cut the standard normal law into eight equally likely bins. */
    private static final double[] OCTILES = {-1.1503, -0.6745, -0.3186, 0, 0.3186, 0.6745, 1.1503};

    /** Small, so that a correlation decides only between pairs that have no clusters or bends to show. */
    private static final double CORRELATION_WEIGHT = 0.1;

    private CoordinatePairs() {}

    /** All pairs, if there are no more than so many. Otherwise that in which some input is oddest, and then those with the most shape. */
    static List<Pair> of(Scene scene, TypicalInput typical, int most) {
        List<Integer> odd = typical.byDisagreement();
        if (odd.size() * (odd.size() - 1L) / 2 <= most) {
            return all(odd);
        }
        List<Pair> chosen = new ArrayList<>(all(odd.subList(0, 2)));
        Set<Integer> used = new HashSet<>(odd.subList(0, 2));
        List<Pair> ranked = byShape(scene, typical, odd.subList(0, Math.min(MOST_SEARCHED, odd.size())));
        // Pairs of two new coordinates come first, then those of one, and then the rest.
        for (int repeated = 0; repeated <= 2; repeated++) {
            for (Pair pair : ranked) {
                List<Integer> axes = List.of(pair.across, pair.up);
                if (chosen.size() < most
                        && axes.stream().filter(used::contains).count() == repeated
                        && !chosen.contains(pair)) {
                    chosen.add(pair);
                    used.addAll(axes);
                }
            }
        }
        return chosen;
    }

    private static List<Pair> all(List<Integer> axes) {
        return axes.stream()
                .sorted()
                .flatMap(across ->
                        axes.stream().sorted().filter(up -> up > across).map(up -> new Pair(across, up)))
                .toList();
    }

    /** From the pair that looks least like two independent normal coordinates. */
    private static List<Pair> byShape(Scene scene, TypicalInput typical, List<Integer> axes) {
        int[] shown = scene.shown(MOST_INPUTS);
        List<double[]> pooled = new ArrayList<>();
        for (int i : shown) {
            Margins own = typical.inputs.get(i);
            for (double[] dot : Dots.of(scene.sample().measure(i), POINTS / shown.length)) {
                Arrays.setAll(
                        dot,
                        axis -> own.deviations[axis] > 0 ? (dot[axis] - own.means[axis]) / own.deviations[axis] : 0);
                pooled.add(dot);
            }
        }
        List<Pair> pairs = all(axes);
        double[] scores =
                pairs.stream().mapToDouble(pair -> shape(pooled, pair)).toArray();
        return IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -scores[k]))
                .map(pairs::get)
                .toList();
    }

    /**
     * The Kullback–Leibler divergence, in bins, of standardised points from the normal law with their correlation. Taking that out keeps
     * two coordinates that part the same clusters from beating two that part different ones.
     */
    private static double shape(List<double[]> points, Pair pair) {
        double across = 0;
        double up = 0;
        double both = 0;
        for (double[] point : points) {
            across += point[pair.across] * point[pair.across];
            up += point[pair.up] * point[pair.up];
            both += point[pair.across] * point[pair.up];
        }
        double correlation = both / Math.sqrt(across * up);
        double rest = Math.sqrt(1 - correlation * correlation);
        if (!(rest > 1e-6)) {
            // A constant or a copy of the other has nothing to show.
            return 0;
        }
        int bins = OCTILES.length + 1;
        double[] shares = new double[bins * bins];
        for (double[] point : points) {
            double residual = (point[pair.up] - correlation * point[pair.across]) / rest;
            shares[bins * bin(point[pair.across]) + bin(residual)] += 1.0 / points.size();
        }
        return CORRELATION_WEIGHT * correlation * correlation
                + Arrays.stream(shares)
                        .map(share -> share > 0 ? share * Math.log(share * shares.length) : 0)
                        .sum();
    }

    private static int bin(double value) {
        int place = Arrays.binarySearch(OCTILES, value);
        return place < 0 ? -place - 1 : place;
    }
}
