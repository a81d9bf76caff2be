package org.huberot.regression;

import java.util.Arrays;
import org.huberot.api.Convergence;
import org.huberot.api.LineMeasure;

/**
 * The coefficients of a regression at every level.
 *
 * @param coefficients by level, in the basis, for the values less the middle of the level
 */
@SuppressWarnings("ArrayRecordComponent") // Curves are never compared.
record Curves(Basis basis, QuantileRows rows, double[][] coefficients, Convergence convergence) {
    /** Residuals below this share of a level's spread are the error of the solver. */
    private static final double ROUNDING = 1e-8;

    /** The value at each level for a row of the design, or for any other combination of its coefficients. */
    double[] at(double[] row) {
        double[] expressed = basis.express(row);
        double[] values = new double[rows.levels()];
        Arrays.setAll(values, k -> row[0] * rows.middles[k] + Vectors.dot(expressed, coefficients[k]));
        return values;
    }

    /** The distribution that is predicted for a row of the design. */
    LineMeasure predict(double[] row) {
        return LineMeasure.fromHistogram(rows.rising(at(row)), rows.widths);
    }

    /** The residual of each input at one level. */
    double[] residuals(int cell) {
        double[] residuals = rows.values[cell].clone();
        basis.addTo(residuals, -1, coefficients[cell]);
        return residuals;
    }

    /** The same with zero for what is only rounding. */
    double[] trueResiduals(int cell) {
        double[] residuals = residuals(cell);
        double rounding = Math.max(ROUNDING * rows.spreads[cell], 4 * Math.ulp(rows.middles[cell]));
        Arrays.setAll(residuals, i -> Math.abs(residuals[i]) <= rounding ? 0 : residuals[i]);
        return residuals;
    }

    /** The residuals by input and level. */
    double[][] residualsByInput() {
        double[][] byInput = new double[basis.inputs()][rows.levels()];
        for (int k = 0; k < rows.levels(); k++) {
            double[] residuals = residuals(k);
            for (int i = 0; i < residuals.length; i++) {
                byInput[i][k] = residuals[i];
            }
        }
        return byInput;
    }
}
