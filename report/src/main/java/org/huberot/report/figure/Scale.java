package org.huberot.report.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** An axis fitted to its data. On a logarithmic one, {@code from} and {@code to} are logarithms to base ten. */
record Scale(Axis axis, boolean logarithmic, double from, double to) {
    private static final double WIDE = 30;
    private static final double MARGIN = 0.04;

    /** Beside the largest value, what is smaller than this is rounding, and would stretch a logarithmic axis over empty decades. */
    private static final double ROUNDING = 1e-13;

    /** Marks are cut at this many panels from their own, since drawing programs overflow. */
    private static final double FAR = 20;

    /** Error bars widen a logarithmic axis only a little, since they can reach down to zero. */
    static Scale of(Axis axis, double[] values, double[] errorBarEnds) {
        double noise = ROUNDING * Arrays.stream(values).map(Math::abs).max().orElse(0);
        DoubleSummaryStatistics positive =
                Arrays.stream(values).filter(value -> value > noise).summaryStatistics();
        boolean wide = positive.getMax() > WIDE * positive.getMin()
                && Arrays.stream(values).allMatch(value -> value > -positive.getMax() / WIDE);
        boolean logarithmic = positive.getCount() > 0
                && (axis.spacing() == Axis.Spacing.LOG || (axis.spacing() == Axis.Spacing.AUTO && wide));
        if (!axis.range().isEmpty() && (!logarithmic || axis.range().get(0) > 0)) {
            DoubleUnaryOperator end = value -> logarithmic ? Math.log10(value) : value;
            return padded(
                    axis,
                    logarithmic,
                    end.applyAsDouble(axis.range().get(0)),
                    end.applyAsDouble(axis.range().get(1)),
                    0);
        }
        DoubleSummaryStatistics all = DoubleStream.concat(
                        Arrays.stream(values).filter(value -> !logarithmic || value > noise),
                        Arrays.stream(errorBarEnds).filter(value -> !logarithmic || value > positive.getMin() / 2))
                .map(value -> logarithmic ? Math.log10(value) : value)
                .summaryStatistics();
        return all.getCount() == 0
                ? new Scale(axis, false, 0, 1)
                : padded(axis, logarithmic, all.getMin(), all.getMax(), MARGIN);
    }

    private static Scale padded(Axis axis, boolean logarithmic, double from, double to, double margin) {
        double size = Math.max(Math.abs(from), Math.abs(to));
        boolean flat = !(to - from > ROUNDING * size) || size < 1e-300;
        double room = !flat ? margin * to - margin * from : logarithmic || size < 1e-300 ? 0.5 : size / 10;
        double most = Double.MAX_VALUE / 2;
        return new Scale(
                axis,
                logarithmic,
                Math.max(-most, Math.min(most / 2, from - room)),
                Math.min(most, Math.max(-most / 2, to + room)));
    }

    /** The share of the axis at which a value lies; NaN if it is not finite. */
    double place(double value) {
        double share = isOnEdge(value) ? 0 : ((logarithmic ? Math.log10(value) : value) - from) / (to - from);
        return Double.isFinite(value) ? Math.max(-FAR, Math.min(FAR, share)) : Double.NaN;
    }

    /** What a logarithmic axis has no place for lies on its lower edge, where it cannot be overlooked. */
    boolean isOnEdge(double value) {
        return logarithmic && !(Math.log10(value) >= from);
    }

    Axis fixed() {
        return new Axis(
                axis.title(),
                logarithmic ? Axis.Spacing.LOG : Axis.Spacing.LINEAR,
                logarithmic ? List.of(Math.pow(10, from), Math.pow(10, to)) : List.of(from, to),
                axis.categories(),
                axis.clock());
    }

    /** A value as the axis would name it, to four digits or as many as tell it from its neighbours. */
    String spell(double value) {
        if (!axis.categories().isEmpty()) {
            return axis.categories().get((int) Math.round(value));
        }
        if (!axis.clock().isEmpty()) {
            return Axis.time(hours(value));
        }
        int digits = logarithmic ? 4 : 4 + (int) Math.max(0, Math.min(12, Math.log10(Math.abs(value) / (to - from))));
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 10
                ? rounded.toPlainString()
                : rounded.toString().toLowerCase(Locale.ROOT);
    }

    double hours(double value) {
        return axis.clock().get(0) + value * (axis.clock().get(1) - axis.clock().get(0));
    }
}
