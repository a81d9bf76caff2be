package org.huberot.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The robust spread of one coordinate of some clouds, within and between them.
 *
 * <p>Each input is winsorised, which gives it a mean and a standard deviation. The middle is the median of those means, and the spread is
 * the median of the inputs' root mean square distances from it. So it sees a minority population, but withstands a few stray points
 * in every input, and just under half of the inputs.
 */
final class CoordinateSpreads {
    /** The share that is drawn in at each end: above a few per cent of strays, and below a population of one point in eight. */
    private static final double STRAYS = 0.08;

    /** The standard deviation of a standard normal law that is so winsorised. */
    private static final double NORMAL_WINSORISED = 0.8591;

    private static final double NORMAL_QUARTILE = 0.6744897501960817;

    /** A spread below this share of the middle is rounding, and the coordinate is constant. */
    private static final double ROUNDING = 1e-14;

    /** One input along the coordinate. */
    record Margin(double mean, double deviation) {
        /** Of the values held within these bounds, in units that keep the squares finite. */
        static Margin within(double low, double high, double[] values, double[] masses) {
            double middle = low / 2 + high / 2;
            double unit = high / 2 - low / 2;
            if (unit == 0) {
                return new Margin(middle, 0);
            }
            double sum = 0;
            double squares = 0;
            for (int atom = 0; atom < values.length; atom++) {
                double value = (Math.max(low, Math.min(high, values[atom])) - middle) / unit;
                sum += masses[atom] * value;
                squares += masses[atom] * value * value;
            }
            return new Margin(middle + unit * sum, unit * Math.sqrt(Math.max(0, squares - sum * sum)));
        }
    }

    final List<Margin> margins;
    final double middle;

    /** Zero for a coordinate that is constant in most inputs. */
    final double spread;

    private final double[] weights;

    CoordinateSpreads(Sample sample, int axis) {
        weights = sample.weights();
        margins =
                sample.measures().stream().map(input -> winsorised(input, axis)).toList();
        LineMeasure means = overInputs(Margin::mean);
        middle = means.quantile(0.5 - 1e-12) / 2 + means.quantile(0.5 + 1e-12) / 2;
        double usual = median(margin -> Math.hypot(margin.deviation(), margin.mean() - middle));
        spread = usual > ROUNDING * Math.abs(middle) ? usual : 0;
    }

    /** The spread of each coordinate. */
    static double[] of(Sample all) {
        Sample sample = all.select(all.weighted());
        double[] spreads = new double[sample.dimension()];
        Arrays.setAll(spreads, axis -> new CoordinateSpreads(sample, axis).spread);
        return spreads;
    }

    /** The robust standard deviation of the inputs' means. */
    double between() {
        return median(margin -> Math.abs(margin.mean() - middle)) / NORMAL_QUARTILE;
    }

    /** The standard deviation within a usual input. */
    double within() {
        return median(Margin::deviation);
    }

    /** The part of the squared spread that does not lie within the inputs. */
    double shareBetween() {
        return spread > 0 ? 1 - Math.pow(within() / spread, 2) : 0;
    }

    private double median(ToDoubleFunction<Margin> value) {
        return overInputs(value).quantile(0.5 - 1e-12);
    }

    private LineMeasure overInputs(ToDoubleFunction<Margin> value) {
        double[] values = margins.stream()
                .mapToDouble(margin -> Math.min(value.applyAsDouble(margin), Double.MAX_VALUE))
                .toArray();
        return LineMeasure.fromHistogram(values, weights);
    }

    private static Margin winsorised(Measure input, int axis) {
        LineMeasure law = LineMeasure.fromHistogram(Coordinates.column(input, axis), input.masses());
        Margin held = Margin.within(
                law.quantile(STRAYS + 1e-12), law.quantile(1 - STRAYS - 1e-12), law.values(), law.masses());
        return new Margin(held.mean(), held.deviation() / NORMAL_WINSORISED);
    }
}
