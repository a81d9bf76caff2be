package org.huberot.api;

import java.util.Arrays;

/** Validation and normalisation shared by masses and weights. */
final class Masses {
    private Masses() {}

    /** A copy that sums to one, free of overflow and of the drift of a plain sum. */
    static double[] normalised(double[] masses, String noun) {
        double largest = 0;
        for (int i = 0; i < masses.length; i++) {
            if (!(masses[i] >= 0) || Double.isInfinite(masses[i])) {
                throw new InvalidInputException(
                        noun + " " + (i + 1) + " is " + masses[i] + "; each must be finite and not negative");
            }
            largest = Math.max(largest, masses[i]);
        }
        if (largest == 0) {
            throw new InvalidInputException("no " + noun + " is above zero; at least one must be");
        }
        // A power of two rescales without rounding.
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        Sum total = new Sum();
        for (double mass : masses) {
            total.add(mass * scale);
        }
        double divisor = total.value();
        double[] result = new double[masses.length];
        for (int i = 0; i < masses.length; i++) {
            result[i] = masses[i] * scale / divisor;
        }
        return result;
    }

    /** The sum of masses that {@link #normalised} has accepted. */
    static double total(double[] masses) {
        Sum total = new Sum();
        for (double mass : masses) {
            total.add(mass);
        }
        // An overflow turns the compensation into NaN.
        return Double.isNaN(total.value()) ? Double.POSITIVE_INFINITY : total.value();
    }

    static double requireTotal(double total) {
        if (!(total > 0)) {
            throw new InvalidInputException("a total is " + total + ", but must be above zero");
        }
        return total;
    }

    static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    static void requireFinite(double[] values, String noun) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new InvalidInputException(noun + " " + (i + 1) + " is " + values[i] + "; each must be finite");
            }
        }
    }

    static void requireSameCount(int first, String firstNoun, int second, String secondNoun) {
        if (first != second) {
            throw new InvalidInputException("there are " + first + " " + firstNoun + " but " + second + " " + secondNoun
                    + "; the counts must match");
        }
        if (first == 0) {
            throw new InvalidInputException("there are no " + firstNoun + "; at least one is needed");
        }
    }

    /** Kahan's compensated sum, whose error does not grow with the number of terms. */
    static final class Sum {
        private double total;
        private double lost;

        void add(double term) {
            double corrected = term - lost;
            double next = total + corrected;
            lost = (next - total) - corrected;
            total = next;
        }

        double value() {
            return total;
        }
    }
}
