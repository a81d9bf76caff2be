package org.huberot.cost;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.huberot.api.Cost;
import org.huberot.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A formula at one cutoff, as a cost whose shape is found by trying it at many distances. */
final class CheckedFormula implements Cost {
    private static final int STEPS = 1000;
    /** The distances that are tried go down to this share of the reach. */
    private static final double NEAREST = 1e-9;
    /** Until a problem gives its reach, convexity is claimed only if it holds out to this many cutoffs. */
    private static final double FAR = 1e6;
    /** Slopes within this share of the steepest count as equal. */
    private static final double ROUNDING = 1e-9;

    private static final double TINY = 1e-100;

    private final Formula formula;
    private final double cutoff;
    private final double reach;
    private volatile @Nullable Boolean convex;

    CheckedFormula(Formula formula, double cutoff) {
        this(formula, cutoff, FAR * cutoff);
        double origin = formula.at(0, cutoff).getValue();
        // A formula such as r * log(1 + 1 / r) has only a limit at zero.
        double start = Double.isNaN(origin) ? formula.at(TINY * cutoff, cutoff).getValue() : origin;
        if (!(Math.abs(start) <= 1e-12 * Math.abs(formula.at(cutoff, cutoff).getValue()) || start == 0)) {
            throw fault("is " + spell(start) + " at r = 0, but a cost must be 0 there; subtract that");
        }
    }

    private CheckedFormula(Formula formula, double cutoff, double reach) {
        this.formula = formula;
        this.cutoff = cutoff;
        this.reach = reach;
    }

    @Override
    public double value(double distance) {
        // Rounding can leave a difference of nearly equal terms just below zero; a real fall is refused by the slopes.
        return distance == 0 ? 0 : Math.max(0, formula.at(distance, cutoff).getValue());
    }

    @Override
    public double derivative(double distance) {
        return Math.max(0, slope(distance));
    }

    private double slope(double distance) {
        double slope = formula.at(distance, cutoff).getFirstDerivative();
        if (distance > 0 || !Double.isNaN(slope)) {
            return slope;
        }
        double limit = formula.at(TINY * cutoff, cutoff).getFirstDerivative();
        return limit < 1e-12 * slope(cutoff) ? 0 : limit;
    }

    @Override
    public boolean isConvex() {
        Boolean known = convex;
        if (known == null) {
            known = checkConvexity();
            convex = known;
        }
        return known;
    }

    /** The slopes must rise, and each chord must lie between the slopes at its ends, which a jump does not. */
    private boolean checkConvexity() {
        double[] distances = distances();
        double noise = 1e-14 * value(Math.min(cutoff, reach));
        for (int k = 1; k < distances.length; k++) {
            double before = derivative(distances[k - 1]);
            double after = derivative(distances[k]);
            double rise = value(distances[k]) - value(distances[k - 1]);
            double step = distances[k] - distances[k - 1];
            double slack = ROUNDING * value(distances[k]) + noise;
            if (!(after >= before * (1 - ROUNDING) - noise / cutoff
                    && rise <= after * step + slack
                    && rise >= before * step - slack)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Cost within(DoubleSupplier farthest) {
        CheckedFormula bounded = new CheckedFormula(formula, cutoff, farthest.getAsDouble());
        bounded.requireRising();
        return bounded;
    }

    private void requireRising() {
        double[] distances = distances();
        UnivariateDerivative1[] points = Arrays.stream(distances)
                .mapToObj(distance -> formula.at(distance, cutoff))
                .toArray(UnivariateDerivative1[]::new);
        double highest = Arrays.stream(points)
                .mapToDouble(point -> Math.abs(point.getValue()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        for (int k = 0; k < points.length; k++) {
            if (!Double.isFinite(points[k].getValue()) || Double.isNaN(points[k].getFirstDerivative())) {
                throw fault("has no finite value or slope at r = " + spell(distances[k])
                        + ", and the distances in these data reach " + spell(reach));
            }
            if (points[k].getValue() < (k == 0 ? 0 : points[k - 1].getValue()) - 1e-13 * highest
                    || points[k].getFirstDerivative() * distances[k] < -ROUNDING * highest) {
                throw fault("falls at r = " + spell(distances[k])
                        + ", but a cost must never fall, and the distances in these data reach " + spell(reach));
            }
        }
    }

    /** Evenly spaced distances, and as many in equal ratios. */
    private double[] distances() {
        return IntStream.rangeClosed(1, STEPS)
                .mapToDouble(k -> (double) k / STEPS)
                .flatMap(share -> DoubleStream.of(reach * share, reach * Math.pow(NEAREST, share)))
                .filter(distance -> distance > 0)
                .sorted()
                .distinct()
                .toArray();
    }

    private InvalidInputException fault(String what) {
        return new InvalidInputException("the formula '" + formula.text() + "'"
                + (formula.usesCutoff() ? " with c = " + spell(cutoff) + " " : " ") + what);
    }

    private static String spell(double number) {
        return String.format(Locale.ROOT, "%.4g", number);
    }
}
