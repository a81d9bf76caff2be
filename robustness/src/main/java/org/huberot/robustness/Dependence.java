package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.api.TimeOrder;

/** Decides whether inputs are treated as a series in time, and says so. */
final class Dependence {
    enum Kind {
        AUTO,
        NONE,
        SERIAL
    }

    static final Parameter<Kind> PARAMETER = Parameter.choice(
                    "dependence",
                    "Whether the inputs follow one another in time, in the order of their ids if those are dates or times. auto takes them so if they are, and neighbours are alike.",
                    Kind.class)
            .withDefault(Kind.AUTO);

    /** With dates, a false alarm costs little: independent inputs pass this many standard errors one time in twenty. */
    private static final double SHOWS = 1.645;

    /** Without dates it is a needless warning, which they get one time in two hundred. */
    private static final double SHOWS_CLEARLY = 2.576;

    /** It must also show in each half of the file, which a run of outliers at one end does not. */
    private static final double SHOWS_IN_HALF = 1;

    /** A series shorter than this has fewer than two cosine transforms. */
    private static final int SHORTEST = 8;

    /** So many steps show a correlation of 0.5 about 99 times in 100. */
    private static final int ENOUGH_STEPS = 60;

    /** A sorted file takes nearly all its steps one way. Noise takes half, and so does a random walk. */
    private static final double SORTED_STEPS = 0.85;

    /** Or, if it was sorted by something that only goes with the values, its ranks follow its rows this closely. */
    private static final double SORTED_RANKS = 0.9;

    final boolean serial;
    final ErrorTerms terms;

    private final Grouping grouping;
    private final boolean dated;
    private final boolean unheeded;
    private final boolean undecided;
    private final double correlation;

    /** The pulls are those of the pooled inputs. Matched inputs are a series of blocks. */
    Dependence(Grouping grouping, Pulls pulls, Kind asked) {
        this.grouping = grouping;
        List<int[]> places = new ArrayList<>();
        boolean allDated = true;
        for (int group = 0; group < grouping.groups(); group++) {
            int[] members = grouping.members(group);
            int[] units = grouping.matched()
                    ? grouping.blocks().stream().mapToInt(block -> block[0]).toArray()
                    : members;
            Optional<int[]> inTime = TimeOrder.places(
                    Arrays.stream(units).mapToObj(grouping.pooled().ids()::get).toList());
            allDated &= inTime.isPresent();
            int[] order =
                    inTime.orElseGet(() -> IntStream.range(0, units.length).toArray());
            places.add(
                    grouping.matched()
                            ? Arrays.stream(members)
                                    .map(input -> order[grouping.blockOf()[input]])
                                    .toArray()
                            : order);
        }
        dated = allDated;
        List<double[][]> series = series(new ErrorTerms(places, grouping.matched(), false), pulls);

        correlation = autocorrelation(series, pulls.width());
        int longest = series.stream().mapToInt(rows -> rows.length).max().orElseThrow();
        int steps = series.stream().mapToInt(rows -> rows.length - 1).sum();
        // Many short stretches of dates, such as weeks, show a dependence together.
        boolean judged = longest >= SHORTEST || (dated && !grouping.matched() && steps >= 2 * SHORTEST);
        double evidence = judged ? evidence(series, pulls.width()) : 0;
        serial = asked == Kind.SERIAL || (asked == Kind.AUTO && dated && evidence > SHOWS);
        undecided = asked == Kind.AUTO && dated && !serial && steps < ENOUGH_STEPS;
        unheeded = asked == Kind.AUTO
                && !dated
                && evidence > SHOWS_CLEARLY
                && evidence(halves(series, 0), pulls.width()) > SHOWS_IN_HALF
                && evidence(halves(series, 1), pulls.width()) > SHOWS_IN_HALF
                && IntStream.range(0, grouping.groups()).noneMatch(group -> isSorted(grouping.sample(group)));
        terms = new ErrorTerms(places, grouping.matched(), serial);
    }

    /** The pulls of each group in order; if they are matched, their differences from the first group's. */
    private List<double[][]> series(ErrorTerms order, Pulls pulls) {
        List<double[][]> series = IntStream.range(0, grouping.groups())
                .mapToObj(group -> order.series(group, pulls.terms(grouping.members(group), grouping.pooled())))
                .toList();
        if (!grouping.matched()) {
            return series;
        }
        for (double[][] later : series.subList(1, series.size())) {
            IntStream.range(0, later.length).forEach(place -> Pulls.add(later[place], -1, series.get(0)[place]));
        }
        return series.subList(1, series.size());
    }

    /** How many standard errors the correlation lies above its mean under independence, which is −1 / length. */
    private double evidence(List<double[][]> series, int width) {
        int length = series.stream().mapToInt(rows -> rows.length).sum();
        // The blocks are the same in every group, so they count once.
        int steps = grouping.matched() ? series.get(0).length - 1 : length - series.size();
        return (autocorrelation(series, width) + (double) series.size() / length) * Math.sqrt(steps);
    }

    /** The first or second half of each series, less its own mean. */
    private static List<double[][]> halves(List<double[][]> series, int half) {
        List<double[][]> halves = new ArrayList<>();
        for (double[][] rows : series) {
            int middle = rows.length / 2;
            double[][] part = Arrays.stream(rows, half * middle, half == 0 ? rows.length - middle : rows.length)
                    .map(double[]::clone)
                    .toArray(double[][]::new);
            double[] sum = new double[rows[0].length];
            Arrays.stream(part).forEach(row -> Pulls.add(sum, 1, row));
            Arrays.stream(part).forEach(row -> Pulls.add(row, -1.0 / part.length, sum));
            halves.add(part);
        }
        return halves;
    }

    /** The correlation of neighbours, as a mean over the cells that vary and over the series by their lengths. */
    private static double autocorrelation(List<double[][]> series, int width) {
        double sum = 0;
        double count = 0;
        for (double[][] rows : series) {
            double[] squares = Pulls.squares(rows);
            for (int start = 0; start < squares.length; start += width) {
                double variance = Arrays.stream(squares, start, start + width).sum();
                double products = 0;
                for (int place = 1; place < rows.length; place++) {
                    for (int axis = start; axis < start + width; axis++) {
                        products += rows[place][axis] * rows[place - 1][axis];
                    }
                }
                sum += variance > 0 ? rows.length * products / variance : 0;
                count += variance > 0 ? rows.length : 0;
            }
        }
        return count > 0 ? sum / count : 0;
    }

    /** Whether the inputs seem to be sorted by their mean, spread, median or an extreme along some axis. */
    static boolean isSorted(Sample sample) {
        List<ToDoubleFunction<LineMeasure>> keys = List.of(
                LineMeasure::mean,
                line -> line.quantile(0.5),
                line -> line.quantile(0),
                line -> line.quantile(1),
                line -> line.quantile(0.9) - line.quantile(0.1));
        double[] rows = IntStream.range(0, sample.size()).asDoubleStream().toArray();
        for (int axis = 0; axis < sample.dimension(); axis++) {
            int along = axis;
            List<LineMeasure> shadows = sample.measures().stream()
                    .map(measure -> Matching.shadow(measure, along))
                    .toList();
            for (ToDoubleFunction<LineMeasure> key : keys) {
                double[] values = shadows.stream().mapToDouble(key).toArray();
                long rises = IntStream.range(1, values.length)
                        .filter(k -> values[k] > values[k - 1])
                        .count();
                long falls = IntStream.range(1, values.length)
                        .filter(k -> values[k] < values[k - 1])
                        .count();
                if ((rises + falls > 2 && Math.max(rises, falls) >= SORTED_STEPS * (rises + falls))
                        || Math.abs(new SpearmansCorrelation().correlation(rows, values)) >= SORTED_RANKS) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Records what was done, and warns of a dependence that was left alone. */
    Findings tell(Findings given, Context context) {
        Findings findings = given.with("dependence", serial ? "serial" : "none");
        String neighbours = String.format(
                Locale.ROOT,
                "neighbouring %s have a correlation of %.2f",
                grouping.matched() ? "blocks" : "inputs",
                correlation);
        if (unheeded) {
            String warning = neighbours
                    + ", but were taken as independent; give `--dependence serial` if they follow one another in time, or `--dependence none` if their order means nothing";
            context.warn(warning);
            return findings.withNote(warning);
        }
        if (!serial) {
            return undecided
                    ? findings.withNote(
                            "the inputs were taken as independent, but so few dates can hide a dependence; give `--dependence serial` if neighbours may be alike")
                    : findings;
        }
        int degrees =
                IntStream.range(0, grouping.groups()).map(terms::degrees).min().orElseThrow();
        return findings.with("autocorrelation", correlation)
                .withNote("the inputs were taken as a series in "
                        + (dated ? "the order of their dates or times" : "the order in which they were given")
                        + ", where " + neighbours + "; that leaves "
                        + (grouping.groups() > 1 && !grouping.matched() ? "the shortest group " : "")
                        + degrees + (degrees == 1 ? " degree" : " degrees") + " of freedom");
    }
}
