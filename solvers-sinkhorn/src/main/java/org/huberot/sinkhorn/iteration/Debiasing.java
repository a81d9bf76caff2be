package org.huberot.sinkhorn.iteration;

import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.kernel.Kernel;

/**
 * The scaling d of a debiased barycenter (Janati, Cuturi and Gramfort, 2020), whose center is q ∝ d P with P = Π rᵢ^λᵢ.
 *
 * <p>For a given P, d minimises ½ dᵀK d − dᵀP over d ≥ 0. That is a deconvolution, in which many entries often end at zero, and
 * the paper's step d ← d √(P / K d) gains on it only like 1 / steps. So each sweep solves it as far as the marginals warrant, by steps
 * on log d with Nesterov's momentum, which is dropped whenever it points uphill (O'Donoghue and Candès, 2015). A step is one product,
 * and a sweep of n inputs is 2n.
 */
final class Debiasing {
    /** d is fitted to this share of the error in the marginals. At ten times that, Anderson took two to ten times the sweeps. */
    private static final double SHARE = 0.01;

    /** The most steps in one sweep. The momentum is kept for the next. */
    private static final int MOST_STEPS = 200;

    private final Kernel kernel;
    private final int block;
    private final Arithmetic arithmetic;
    private final double[] logD;
    private final double[] logKd;
    private final double[] velocity;

    // d P and d K d, each scaled to the sum 1, which are equal at the solution.
    private final double[] center;
    private final double[] marginal;

    private double tolerance;
    private boolean accelerated;
    private boolean started;
    private int stepsWithMomentum;

    /** The kernel's input {@code block} has all the places as its support. */
    Debiasing(Kernel kernel, int block, int size, Arithmetic arithmetic) {
        this.kernel = kernel;
        this.block = block;
        this.arithmetic = arithmetic;
        logD = new double[size];
        logKd = new double[size];
        velocity = new double[size];
        center = new double[size];
        marginal = new double[size];
    }

    /** Without acceleration, each sweep takes one step of the paper. */
    void begin(double tolerance, boolean accelerated) {
        this.tolerance = tolerance;
        this.accelerated = accelerated;
    }

    /**
     * Fits d to log P and adds log d to that, on the scale at which dᵀK d = 1.
     *
     * @param marginalError the error in the inputs' marginals at the last sweep
     * @return the L1 distance between the center and d K d
     */
    double fit(double[] logProduct, double marginalError) {
        if (!started) {
            System.arraycopy(logProduct, 0, logD, 0, logD.length);
            convolve();
            started = true;
        }
        double logTotal = normalised(logProduct, center);
        double error = arithmetic.distance(center, marginal, center.length);
        double enough = Math.max(tolerance / 2, marginalError < 1 ? SHARE * marginalError : SHARE);
        // A NaN from a wild extrapolation takes no step, and so leaves d unharmed.
        for (int step = 0; accelerated ? step < MOST_STEPS && error > enough : step < 1; step++) {
            move(logProduct, logTotal);
            convolve();
            logTotal = normalised(logProduct, center);
            error = arithmetic.distance(center, marginal, center.length);
        }
        arithmetic.addScaled(1, logD, logProduct, logD.length);
        return error;
    }

    private void move(double[] logProduct, double logTotal) {
        if (arithmetic.dot(center, velocity, center.length) < arithmetic.dot(marginal, velocity, center.length)) {
            stepsWithMomentum = 0;
        }
        double momentum = accelerated ? stepsWithMomentum / (stepsWithMomentum + 3.0) : 0;
        double length = accelerated ? 1 : 0.5;
        stepsWithMomentum++;
        // The least log(d / P). Entries held there have under a tenth of the tolerance in all, and can soon rise again.
        double floor = Math.log(tolerance / 10 / logD.length);
        for (int place = 0; place < logD.length; place++) {
            double logP = logProduct[place] - logTotal;
            double step = length * (logP - logKd[place]);
            velocity[place] = momentum * velocity[place] + step;
            logD[place] += step + momentum * velocity[place];
            if (logD[place] < logP + floor) {
                logD[place] = logP + floor;
                velocity[place] = 0;
            }
        }
    }

    private void convolve() {
        kernel.spread(block, logD, logKd);
        double shift = normalised(logKd, marginal) / 2;
        for (int place = 0; place < logD.length; place++) {
            logD[place] -= shift;
            logKd[place] -= shift;
        }
    }

    /** Writes d × exp(logs) scaled to the sum 1, and returns the logarithm of the sum that it had. */
    private double normalised(double[] logs, double[] out) {
        System.arraycopy(logD, 0, out, 0, out.length);
        arithmetic.addScaled(1, logs, out, out.length);
        return Center.normalise(out, out, arithmetic);
    }
}
