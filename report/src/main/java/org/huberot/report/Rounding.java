package org.huberot.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.huberot.experiments.study.Statistic;

/** Means rounded to what their standard errors support. */
final class Rounding {
    private static final int WITHOUT_ERROR = 3;
    private static final int MOST_DIGITS = 5;

    private Rounding() {}

    /**
     * The mean with its error in brackets. The error has one digit, or two if the first is 1 or 2, and the mean ends at the same
     * place. An error too small to show within five digits of the mean is left out.
     */
    static String spell(double mean, double error) {
        if (!Double.isFinite(mean) || !(error > 0) || Double.isInfinite(error)) {
            return Display.number(mean, WITHOUT_ERROR);
        }
        int place = exponent(error) - (error / Math.pow(10, exponent(error)) < 2.95 ? 1 : 0);
        if (mean != 0 && exponent(error) <= exponent(mean) - MOST_DIGITS) {
            return Display.number(mean, MOST_DIGITS);
        }
        int size = exponent(Math.max(Math.abs(mean), error));
        return rounded(mean, place, size) + " (" + rounded(error, place, size) + ")";
    }

    /** A mean or a quantile of a distribution, to the third digit of its standard deviation. */
    static String within(double value, double deviation) {
        if (!Double.isFinite(value) || !(deviation > 0) || Double.isInfinite(deviation)) {
            return Display.number(value, MOST_DIGITS);
        }
        int size = exponent(Math.max(Math.abs(value), deviation));
        // A double has no digits beyond the fifteenth.
        return rounded(value, Math.max(size - 14, exponent(deviation) + 1 - WITHOUT_ERROR), size);
    }

    /** Rounded at a power of ten, and written with the exponent {@code size} if that is extreme. */
    private static String rounded(double value, int place, int size) {
        int shift = size < -4 || size > 6 ? size : 0;
        return BigDecimal.valueOf(value)
                        .setScale(-place, RoundingMode.HALF_EVEN)
                        .scaleByPowerOfTen(-shift)
                        .toPlainString()
                + (shift == 0 ? "" : "e" + shift);
    }

    static String spell(Statistic statistic) {
        return spell(statistic.mean(), statistic.standardError());
    }

    /** The same, with a mark if some of its fits did not converge, or some replicates have no value. */
    static String spellMarked(Statistic statistic) {
        long cut = statistic.unconverged();
        return spell(statistic)
                + (cut == 0 ? "" : cut >= statistic.n() ? ", cut short" : ", " + cut + " cut short")
                + (statistic.missing() == 0
                        ? ""
                        : ", only " + statistic.n() + " of " + (statistic.n() + statistic.missing()));
    }

    private static int exponent(double value) {
        return (int) Math.floor(Math.log10(Math.abs(value)));
    }
}
