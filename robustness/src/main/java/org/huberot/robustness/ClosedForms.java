package org.huberot.robustness;

import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;

/** The paper's formulas for Gaussian translations and for the two-block model. */
public final class ClosedForms {
    private static final double LEAST_MULTIPLE = 1e-9;

    private ClosedForms() {}

    /** The efficiency against the mean under Gaussian translations, for a cutoff of k standard deviations. */
    public static double gaussianEfficiency(double k) {
        requireMultiple(k);
        if (k < LEAST_MULTIPLE || k > 40) {
            return k > 40 ? 1 : 2 / Math.PI;
        }
        double inside = Erf.erf(k / Math.sqrt(2));
        // E[Z²; |Z| < k] as a chi-square probability, which unlike the usual form does not cancel for small k.
        double squares = Gamma.regularizedGammaP(1.5, k * k / 2) + k * k * Erf.erfc(k / Math.sqrt(2));
        return inside * inside / squares;
    }

    /** The inverse of {@link #gaussianEfficiency}, for efficiencies from 2/π, the median's, to 1, the mean's. */
    public static double multipleForEfficiency(double efficiency) {
        if (!(efficiency >= 2 / Math.PI && efficiency <= 1)) {
            throw new InvalidInputException(
                    "an efficiency must lie between 2/pi = 0.637, the median's, and 1, but is " + efficiency);
        }
        return efficiency == 1
                ? Double.POSITIVE_INFINITY
                : new BrentSolver(1e-14, 1e-13, 0).solve(500, k -> gaussianEfficiency(k) - efficiency, 0, 50);
    }

    /** The largest influence, in standard deviations, under Gaussian translations and a cutoff of k of them. */
    public static double gaussianSensitivity(double k) {
        requireMultiple(k);
        return k < LEAST_MULTIPLE ? 1 / (2 * new NormalDistribution().density(0)) : k / Erf.erf(k / Math.sqrt(2));
    }

    /**
     * The asymptotic variance V_τ of the outside-Huber center's lower half, for the measures ½δ(U) + ½δ(L ± τB) with B
     * Bernoulli. The inside center's variance there is that of U.
     *
     * @param noise the law of U: symmetric, and bounded by half the cutoff
     * @param share the probability that the upper half is displaced
     * @param jump τ, above √2 times the cutoff
     */
    public static double twoBlockOutsideVariance(LineMeasure noise, double share, double jump, double cutoff) {
        if (!(share >= 0
                && share < 1
                && jump > Math.sqrt(2) * cutoff
                && cutoff > 2 * Math.max(-noise.quantile(0), noise.quantile(1)))) {
            throw new InvalidInputException(
                    "the two-block formula needs a share in [0, 1), a jump above sqrt(2) x the cutoff, and noise within half the cutoff");
        }
        double spread = 0;
        double slope = 0;
        for (int atom = 0; atom < noise.size(); atom++) {
            double u = noise.value(atom);
            double distance = Math.hypot(u, jump);
            spread += noise.mass(atom) * ((1 - share) * u * u + 2 * share * Math.pow(cutoff * u / distance, 2));
            slope += noise.mass(atom)
                    * (1 - share + share * Math.sqrt(2) * cutoff / distance * Math.pow(jump / distance, 2));
        }
        return spread / (slope * slope);
    }

    private static void requireMultiple(double k) {
        if (!(k >= 0)) {
            throw new InvalidInputException("a cutoff must be at least 0, but is " + k);
        }
    }
}
