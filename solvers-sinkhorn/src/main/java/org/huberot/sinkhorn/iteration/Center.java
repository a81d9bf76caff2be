package org.huberot.sinkhorn.iteration;

import java.util.Arrays;
import org.huberot.api.Measure;
import org.huberot.sinkhorn.arithmetic.Arithmetic;

/** The marginal q that all plans share: given, for transport, or recomputed in each sweep, for a barycenter. */
public abstract class Center {
    public final double[] masses;
    final double[] logMasses;

    private Center(int size) {
        masses = new double[size];
        logMasses = new double[size];
    }

    /**
     * Updates q from the logarithm of Π rᵢ^λᵢ.
     *
     * @return the center's term in the dual objective, to be subtracted
     */
    abstract double update(double[] logProduct, Arithmetic arithmetic);

    public static Center fixed(Measure measure) {
        Center center = new Center(measure.size()) {
            @Override
            double update(double[] logProduct, Arithmetic arithmetic) {
                return arithmetic.dot(masses, logProduct, masses.length);
            }
        };
        Arrays.setAll(center.masses, measure::mass);
        Arrays.setAll(center.logMasses, atom -> Math.log(measure.mass(atom)));
        return center;
    }

    static Center free(int size) {
        return new Center(size) {
            @Override
            double update(double[] logProduct, Arithmetic arithmetic) {
                double logTotal = normalise(logProduct, masses, arithmetic);
                for (int place = 0; place < size; place++) {
                    logMasses[place] = logProduct[place] - logTotal;
                }
                return logTotal;
            }
        };
    }

    /** Writes exp(logs) scaled to the sum 1, and returns the logarithm of the sum that it had. The arrays may be the same. */
    static double normalise(double[] logs, double[] out, Arithmetic arithmetic) {
        double largest = arithmetic.max(logs, logs.length);
        arithmetic.exp(logs, -largest, out, logs.length);
        double total = arithmetic.sum(out, out.length);
        double factor = 1 / total;
        for (int place = 0; place < out.length; place++) {
            out[place] *= factor;
        }
        return largest + Math.log(total);
    }
}
