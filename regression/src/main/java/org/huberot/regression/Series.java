package org.huberot.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.Sample;
import org.huberot.api.TimeOrder;

/**
 * Whether the inputs are taken as a series in time, and in which order. The rules are those for the bands of a center, but since time is often
 * a covariate, ids that are numbered also give the order.
 *
 * @param undecided whether the inputs are dated, but too few to show that they are independent
 * @param order the inputs that have weight, as they follow one another
 * @param ordering what gave that order, in words
 * @param absorbed by how much the fit has lowered the correlation of neighbours
 */
@SuppressWarnings("ArrayRecordComponent") // Series are never compared.
record Series(
        boolean serial,
        boolean undecided,
        int[] order,
        String ordering,
        double correlation,
        double absorbed,
        Optional<String> warning) {
    /** In standard errors: with dates a false alarm costs little, and without them it is a needless warning. */
    private static final double SHOWS = 1.645;

    private static final double SHOWS_CLEARLY = 2.576;

    /** It must then show in each half too, which a run of outliers at one end does not. */
    private static final double SHOWS_IN_HALF = 1;

    private static final int SHORTEST = 8;

    /** A series shorter than this has at most three cosine transforms, of which a trend takes one. */
    private static final int SHORT = 26;

    /** A hyphen after a word is no minus sign. */
    private static final Pattern NUMBERED = Pattern.compile("(\\D*?)((?:(?<!\\S)-)?\\d+(?:\\.\\d+)?)(\\D*)");

    /** Nearer to a random walk, a correlation cannot be told well enough to correct by it. */
    private static final double MOST_CORRELATED = 0.9;

    /** So many inputs nearly always show a correlation of 0.5. */
    private static final int ENOUGH = 60;

    /**
     * Decides by the scores of the inputs at some levels.
     *
     * @param expected for an order, the correlation of neighbours that the fit leaves in independent errors
     */
    static Series of(
            Sample sample, List<double[]> scores, ToDoubleFunction<int[]> expected, Declared.Dependence asked) {
        int[] counted = sample.weighted();
        List<String> ids = Arrays.stream(counted).mapToObj(sample.ids()::get).toList();
        Optional<List<String>> numbers = numbersIn(ids);
        Optional<int[]> places = TimeOrder.places(ids).or(() -> numbers.flatMap(TimeOrder::places));
        int[] order = places.isEmpty() && numbers.isPresent()
                ? IntStream.range(0, counted.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(
                                k -> Double.parseDouble(numbers.get().get(k))))
                        .mapToInt(k -> counted[k])
                        .toArray()
                : counted.clone();
        places.ifPresent(place -> IntStream.range(0, counted.length).forEach(k -> order[place[k]] = counted[k]));
        String ordering = places.isPresent()
                ? "the order of their dates or times"
                : numbers.isPresent() ? "the order of the numbers in their ids" : "the order in which they were given";
        double correlation = correlation(scores, order);
        double usual = order.length < SHORTEST ? 0 : expected.applyAsDouble(order);
        ToDoubleFunction<int[]> evidence = part -> (correlation(scores, part) - usual) * Math.sqrt(part.length - 1.0);
        boolean judged = asked == Declared.Dependence.AUTO && order.length >= SHORTEST;
        boolean unheeded = judged
                && places.isEmpty()
                && evidence.applyAsDouble(order) > SHOWS_CLEARLY
                && evidence.applyAsDouble(Arrays.copyOf(order, order.length / 2)) > SHOWS_IN_HALF
                && evidence.applyAsDouble(Arrays.copyOfRange(order, order.length / 2, order.length)) > SHOWS_IN_HALF;
        boolean serial = asked == Declared.Dependence.SERIAL
                || (judged && places.isPresent() && evidence.applyAsDouble(order) > SHOWS);
        return new Series(
                serial,
                asked == Declared.Dependence.AUTO && places.isPresent() && !serial && order.length < ENOUGH,
                order,
                ordering,
                correlation,
                -usual,
                Optional.of(
                                neighbours(correlation)
                                        + ", but the bands and tests take them as independent; give `--dependence serial` if they follow one another in time,"
                                        + " or `--dependence none` if their order means nothing. A missing covariate or a curved trend also looks like this")
                        .filter(unused -> unheeded));
    }

    /** The number in each id, if the ids differ in nothing else. */
    private static Optional<List<String>> numbersIn(List<String> ids) {
        List<Matcher> parts =
                ids.stream().map(NUMBERED::matcher).takeWhile(Matcher::matches).toList();
        boolean alike = parts.size() == ids.size()
                && parts.stream()
                                .map(part -> List.of(part.group(1), part.group(3)))
                                .distinct()
                                .count()
                        == 1;
        return alike ? Optional.of(parts.stream().map(part -> part.group(2)).toList()) : Optional.empty();
    }

    private static String neighbours(double correlation) {
        return String.format(Locale.ROOT, "neighbouring residuals have a correlation of %.2f", correlation);
    }

    /** The mean over the levels that vary. */
    private static double correlation(List<double[]> scores, int[] order) {
        DoubleStream.Builder byLevel = DoubleStream.builder();
        for (double[] level : scores) {
            double[] series = Vectors.pick(level, order);
            double mean = Arrays.stream(series).sum() / series.length;
            double unit = Vectors.largest(series);
            Arrays.setAll(series, t -> (series[t] - mean) / unit);
            double squares = Vectors.dot(series, series);
            if (squares > 0) {
                byLevel.add(Vectors.dot(Arrays.copyOfRange(series, 1, series.length), series) / squares);
            }
        }
        return byLevel.build().average().orElse(0);
    }

    /** The same decision for some inputs, which ascend, numbered among themselves. */
    Series among(int[] inputs) {
        int[] kept = Arrays.stream(order)
                .map(i -> Arrays.binarySearch(inputs, i))
                .filter(k -> k >= 0)
                .toArray();
        return new Series(serial, undecided, kept, ordering, correlation, absorbed, warning);
    }

    /** The first ν = 0.4 n^⅔ cosine transforms of a value for each input. The sum of their squares estimates the variance of the values' sum. */
    double[][] waves(int inputs) {
        int count = Math.max(1, (int) Math.round(0.4 * Math.pow(order.length, 2.0 / 3)));
        double[][] waves = new double[count][inputs];
        for (int wave = 0; wave < count; wave++) {
            for (int place = 0; place < order.length; place++) {
                waves[wave][order[place]] =
                        Math.sqrt(2.0 / count) * Math.cos(Math.PI * (wave + 1) * (place + 0.5) / order.length);
            }
        }
        return waves;
    }

    /** R v, where R holds the correlations of the inputs if they follow an autoregression of the first order. */
    double[] correlate(double[] values) {
        double step = Math.max(0, Math.min(MOST_CORRELATED, correlation + absorbed));
        double[] result = new double[values.length];
        double earlier = 0;
        double later = 0;
        for (int place = 0; place < order.length; place++) {
            int mirrored = order[order.length - 1 - place];
            earlier = step * earlier + values[order[place]];
            result[order[place]] += earlier;
            result[mirrored] += later;
            later = step * (later + values[mirrored]);
        }
        return result;
    }

    Findings tell(Findings given, Context context) {
        Findings findings = given.with("dependence", serial ? "serial" : "none");
        warning.ifPresent(context::warn);
        if (undecided) {
            return findings.withNote(
                    "the inputs were taken as independent, but so few dates can hide a dependence; give `--dependence serial` if neighbours may be alike");
        }
        return serial
                ? findings.with("autocorrelation", correlation)
                        .withNote("the inputs were taken as a series in "
                                + ordering
                                + ", where " + neighbours(correlation)
                                + (order.length < SHORT
                                        ? "; so short a series gives wide bands and weak tests, which can miss even a plain trend"
                                        : ""))
                : warning.map(findings::withNote).orElse(findings);
    }
}
