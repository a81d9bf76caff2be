package org.huberot.regression;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.huberot.api.Context;

/** What a regression on the line minimises, with its cutoff settled. */
interface Loss {
    Curves fit(Basis basis, QuantileRows rows, Context context);

    /** The criterion, with the weights of the basis. */
    double objective(Curves curves);

    /** The estimating equation at some levels, made linear about a fit. */
    List<Pulls> pulls(Curves curves, int[] cells);

    /** The residual up to which the score is linear: infinite for least squares, and zero if it is not known. */
    double clipsAt();

    /** Whether this is the sum of squares, which makes the model Fréchet regression. */
    default boolean isLeastSquares() {
        return Double.isInfinite(clipsAt());
    }

    /**
     * At one level, the error of the coefficients is about (Σ wᵢ aᵢ xᵢ xᵢᵀ)⁻¹ Σ wᵢ sᵢ xᵢ.
     *
     * @param scores the sᵢ
     * @param slopes the aᵢ, which are positive, or all zero if no input lies where the loss is curved
     */
    @SuppressWarnings("ArrayRecordComponent") // Pulls are never compared.
    record Pulls(double[] scores, double[] slopes) {
        /** A jump in the score is spread over so many robust standard deviations times n^(−1/3) each way, about as in Hall and Sheather's rule. */
        private static final double WINDOW = 2;

        static double window(double[] residuals, Basis basis) {
            double spread = Vectors.spread(Vectors.pick(residuals, Vectors.positive(basis.weights)), 0);
            return WINDOW * Vectors.NORMAL_MAD * spread / Math.cbrt(Vectors.effectiveSize(basis.weights));
        }

        /** The slope of a score about each residual, smoothed so that a kink of the loss counts with the density of the residuals there. */
        static double[] smoothSlopes(DoubleUnaryOperator score, double[] residuals, double window) {
            return Arrays.stream(residuals)
                    .map(residual -> {
                        double half = Math.max(window, 1e-6 * Math.abs(residual));
                        return half == 0
                                ? 1
                                : (score.applyAsDouble(residual + half) - score.applyAsDouble(residual - half))
                                        / (2 * half);
                    })
                    .toArray();
        }
    }
}
