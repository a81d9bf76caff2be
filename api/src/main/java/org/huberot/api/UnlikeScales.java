package org.huberot.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.api.CoordinateSpreads.Margin;

/** Finds the coordinates of clouds that hardly count in a distance, although they hold something of their own. */
final class UnlikeScales {
    /** A coordinate this many times narrower than another has a 400th of its say in a squared distance. */
    private static final double FAR_NARROWER = 20;

    /** From this ratio on, a coordinate is named if inputs do hide along it. */
    private static final double NARROWER = 4;

    /** With this many points in all the ratios must be twice as high, and with fewer higher still, since their spreads are rough. */
    private static final double FEW_POINTS = 30;

    /** An input stands out by this many standard deviations between the inputs, and by twice the whole spread. */
    private static final double FAR_OUT = 6;

    /** With this many inputs it takes twice as many. */
    private static final double FEW_INPUTS = 10;

    /** Over √n, the allowance for a spread between n inputs. This and the two above were set by simulation, to keep false alarms rare. */
    private static final double ROUGH_BETWEEN = 5;

    /** A move of over this many usual moves along the wide coordinate is plain to see. */
    private static final double SEEN = 10;

    /** A coordinate this many times narrower than another is taken for what rounding left of a constant. */
    private static final double NOTHING = 1e12;

    /** So many points of each input are enough to compare spreads. */
    private static final int GLANCE = 200;

    private final Sample sample;
    private final Sample glances;
    private final List<CoordinateSpreads> axes;
    private final int widest;
    private final int points;

    private UnlikeScales(Sample sample) {
        this.sample = sample;
        glances = Sample.of(sample.measures().stream().map(UnlikeScales::glance).toList())
                .withWeights(sample.weights());
        axes = IntStream.range(0, sample.dimension())
                .mapToObj(axis -> new CoordinateSpreads(glances, axis))
                .toList();
        widest = IntStream.range(0, axes.size())
                .reduce((best, axis) -> axes.get(axis).spread > axes.get(best).spread ? axis : best)
                .orElseThrow();
        points = glances.measures().stream().mapToInt(Measure::size).sum();
    }

    static Optional<String> warning(Sample all, Coordinates coordinates) {
        return new UnlikeScales(all.select(all.weighted())).warning(coordinates);
    }

    private Optional<String> warning(Coordinates coordinates) {
        List<Integer> narrow =
                IntStream.range(0, axes.size()).filter(this::isDrowned).boxed().toList();
        if (narrow.isEmpty()) {
            return Optional.empty();
        }
        List<String> names = narrow.stream().map(coordinates::name).toList();
        String named = names.size() <= 5
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, 4)) + " and " + (names.size() - 4) + " more";
        String those = names.size() == 1 ? "that one" : "those";
        boolean far = narrow.stream().allMatch(axis -> isNarrower(axis, FAR_NARROWER));
        return Optional.of("the coordinates are on " + (far ? "very " : "") + "different scales: "
                + coordinates.name(widest) + " spreads over " + (int) (far ? FAR_NARROWER : NARROWER)
                + " times as far as " + named
                + (narrow.stream().anyMatch(this::hidesAnInput)
                        ? ", so the inputs that stand far out along " + those + " can pass for usual ones"
                        : ", so an outlier along " + those + " can go unseen")
                + "; give `--standardize` unless they share a unit");
    }

    private boolean isDrowned(int axis) {
        if (!isNarrower(axis, NARROWER)) {
            return false;
        }
        boolean hides = hidesAnInput(axis);
        return (hides || isNarrower(axis, FAR_NARROWER))
                && !followsTheWidest(axis)
                && isPlainlyNarrower(axis, hides ? NARROWER / 2 : FAR_NARROWER);
    }

    private boolean isNarrower(int axis, double ratio) {
        double wide = axes.get(widest).spread;
        // Whatever part of a spread lies between the inputs rests on their number alone.
        double between =
                Math.max(axes.get(axis).shareBetween(), axes.get(widest).shareBetween());
        double roughness = 1 + FEW_POINTS / points + between * ROUGH_BETWEEN / Math.sqrt(sample.size());
        return axes.get(axis).spread < wide / (ratio * roughness) && axes.get(axis).spread > wide / NOTHING;
    }

    /** Whether an input lies far out along this coordinate, and yet near by the moves along the widest. */
    private boolean hidesAnInput(int axis) {
        CoordinateSpreads narrow = axes.get(axis);
        double farOut = FAR_OUT * (1 + Math.pow(FEW_INPUTS / sample.size(), 2));
        double between = narrow.between();
        double within = narrow.within();
        double wideBetween = axes.get(widest).between();
        double wideWithin = axes.get(widest).within();
        for (int i = 0; i < sample.size(); i++) {
            Margin margin = narrow.margins.get(i);
            double move = Math.abs(margin.mean() - narrow.middle);
            double chance = Math.max(within, margin.deviation())
                    / Math.sqrt(glances.measure(i).size());
            // Between two samples of one law in d dimensions, points move by about n^(-1/d) of its spread.
            double matching = wideWithin * Math.pow(sample.measure(i).size(), -1.0 / axes.size());
            if (move > Math.max(2 * narrow.spread, farOut * Math.max(between, chance))
                    && move < SEEN * Math.hypot(wideBetween, matching)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether the plain standard deviations agree. They do not if the data were divided by them, within the inputs or over all points, or if
     * long tails make up for a narrow bulk; to stretch the coordinate would let those drown the others.
     */
    private boolean isPlainlyNarrower(int axis, double ratio) {
        double[] narrow = plainDeviations(axis);
        double[] wide = plainDeviations(widest);
        return narrow[0] < wide[0] / ratio && Math.abs(Math.log(narrow[1] / wide[1])) > Math.log(1.25);
    }

    /** The median over the inputs, and that of all points. */
    private double[] plainDeviations(int axis) {
        double[] weights = sample.weights();
        double[] means = new double[weights.length];
        double[] deviations = new double[weights.length];
        double pooled = 0;
        for (int i = 0; i < weights.length; i++) {
            Margin margin = plain(
                    Coordinates.column(sample.measure(i), axis),
                    sample.measure(i).masses());
            means[i] = margin.mean();
            deviations[i] = margin.deviation();
            pooled = Math.hypot(pooled, Math.sqrt(weights[i]) * deviations[i]);
        }
        return new double[] {
            LineMeasure.fromHistogram(deviations, weights).quantile(0.5),
            Math.hypot(pooled, plain(means, weights).deviation())
        };
    }

    private static Margin plain(double[] values, double[] masses) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return Margin.within(range.getMin(), range.getMax(), values, masses);
    }

    /** Whether the points lie on a line in the two coordinates, so that this one only repeats the widest. */
    private boolean followsTheWidest(int axis) {
        List<double[]> pairs = new ArrayList<>();
        for (Measure input : glances.measures()) {
            for (int atom = 0; atom < input.size(); atom++) {
                double x = (input.coordinate(atom, widest) - axes.get(widest).middle) / axes.get(widest).spread;
                double y = (input.coordinate(atom, axis) - axes.get(axis).middle) / axes.get(axis).spread;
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
}
