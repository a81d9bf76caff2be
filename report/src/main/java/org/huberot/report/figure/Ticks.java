package org.huberot.report.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Round positions on a scale, with labels that are all in one style. */
final class Ticks {
    /** A label at a share of the axis. */
    record Tick(double place, String label) {}

    private static final int[] ROUND = {1, 2, 5, 10};
    private static final double[] ROUND_HOURS = {1 / 60.0, 5 / 60.0, 0.25, 0.5, 1, 2, 3, 4, 6, 12, 24};

    private Ticks() {}

    /** No more than about so many, unless they are categories. */
    static List<Tick> of(Scale scale, int most) {
        List<String> categories = scale.axis().categories();
        if (!categories.isEmpty()) {
            return IntStream.range(0, categories.size())
                    .mapToObj(k -> new Tick(scale.place(k), categories.get(k)))
                    .toList();
        }
        if (!scale.axis().clock().isEmpty()) {
            return times(scale, most);
        }
        if (!scale.logarithmic()) {
            return even(scale, scale.from(), scale.to(), most);
        }
        return scale.to() - scale.from() < 0.8
                ? even(scale, Math.pow(10, scale.from()), Math.pow(10, scale.to()), most)
                : decades(scale, most);
    }

    private static List<Tick> even(Scale scale, double from, double to, int most) {
        double least = (to - from) / most;
        int exponent = (int) Math.floor(Math.log10(least));
        int multiple = Arrays.stream(ROUND)
                .filter(round -> round * Math.pow(10, exponent) >= least * (1 - 1e-9))
                .findFirst()
                .orElse(10);
        BigDecimal step =
                BigDecimal.valueOf(multiple).scaleByPowerOfTen(exponent).stripTrailingZeros();
        double size = Math.max(Math.abs(from), Math.abs(to));
        int shift = size >= 1e7 || size < 1e-3 ? (int) Math.floor(Math.log10(size)) : 0;
        List<Tick> ticks = new ArrayList<>();
        BigDecimal first =
                BigDecimal.valueOf(from).divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (BigDecimal value = first; value.doubleValue() <= to; value = value.add(step)) {
            String digits = value.scaleByPowerOfTen(-shift)
                    .setScale(Math.max(0, step.scale() + shift), RoundingMode.HALF_EVEN)
                    .toPlainString();
            String label = shift == 0 ? digits : value.signum() == 0 ? "0" : digits + "e" + shift;
            ticks.add(new Tick(scale.place(value.doubleValue()), label.replace('-', '−')));
        }
        return ticks.size() < 2 && most < 20 ? even(scale, from, to, most + 1) : ticks;
    }

    private static List<Tick> decades(Scale scale, int most) {
        double span = scale.to() - scale.from();
        int[] multiples = span < 1.3 || 3 * span <= most
                ? new int[] {1, 2, 5}
                : span < 2 || 2 * span <= most ? new int[] {1, 3} : new int[] {1};
        int stride = (int) Math.ceil(span / (most + 1));
        boolean plain = scale.from() > -5 && scale.to() < 6;
        List<Tick> ticks = new ArrayList<>();
        for (int exponent = (int) Math.floor(scale.from()); exponent <= scale.to(); exponent++) {
            for (int multiple : multiples) {
                BigDecimal value = BigDecimal.valueOf(multiple).scaleByPowerOfTen(exponent);
                double place = scale.place(value.doubleValue());
                if (exponent % stride == 0 && !scale.isOnEdge(value.doubleValue()) && place <= 1) {
                    ticks.add(new Tick(
                            place, plain ? value.toPlainString() : (multiple + "e" + exponent).replace('-', '−')));
                }
            }
        }
        return ticks;
    }

    private static List<Tick> times(Scale scale, int most) {
        double from = scale.hours(scale.from());
        double to = scale.hours(scale.to());
        double step = Arrays.stream(ROUND_HOURS)
                .filter(hours -> hours * most >= to - from)
                .findFirst()
                .orElse(24 * Math.ceil((to - from) / 24 / most));
        return DoubleStream.iterate(Math.ceil(from / step), k -> k + 1)
                .limit(most + 1L)
                .filter(k -> k * step <= to)
                .mapToObj(k -> new Tick((k * step - from) / (to - from), Axis.time(k * step)))
                .toList();
    }
}
