package org.huberot.sinkhorn.iteration;

import org.huberot.sinkhorn.arithmetic.Arithmetic;

/**
 * How far a proposal may move any log v from the plain step. Without a limit, a step that raises the dual can throw a weakly coupled part so far
 * that plain steps never bring it back.
 *
 * <p>A proposal that goes too far is shortened as a whole, which keeps its direction. Atoms with a mere trace of mass, as in the tail of a Gaussian, have no say in that and are
 * just cut off at the radius. Their entries are wild, and would hold back every step.
 */
final class TrustRegion {
    private static final double WIDEST_RADIUS = 50;

    /** An atom is a trace below this share of its input's largest mass. */
    private static final double TRACE = 1e-6;

    private final double[][] masses;
    private final Arithmetic arithmetic;
    private final double[] traces;
    private double radius = WIDEST_RADIUS;

    TrustRegion(double[][] masses, Arithmetic arithmetic) {
        this.masses = masses;
        this.arithmetic = arithmetic;
        traces = new double[masses.length];
        for (int block = 0; block < traces.length; block++) {
            traces[block] = TRACE * arithmetic.max(masses[block], masses[block].length);
        }
    }

    /** After a proposal that was accepted. */
    void widen() {
        radius = Math.min(WIDEST_RADIUS, 2 * radius);
    }

    /** After a proposal that was rejected. */
    void narrow(double[][] proposal, double[][] plain) {
        radius = Math.max(1, Math.min(radius, reach(proposal, plain)) / 4);
    }

    /** Pulls a proposal back toward the plain step until no entry is farther from it than the radius. */
    void shorten(double[][] proposal, double[][] plain) {
        boolean within = true;
        for (int block = 0; block < plain.length && within; block++) {
            within = arithmetic.areWithin(proposal[block], plain[block], radius);
        }
        if (within) {
            return;
        }
        double share = Math.min(1, radius / reach(proposal, plain));
        for (int block = 0; block < plain.length; block++) {
            for (int i = 0; i < plain[block].length; i++) {
                double move = share * (proposal[block][i] - plain[block][i]);
                proposal[block][i] = plain[block][i] + Math.max(-radius, Math.min(radius, move));
            }
        }
    }

    private double reach(double[][] proposal, double[][] plain) {
        double reach = 0;
        for (int block = 0; block < plain.length; block++) {
            for (int i = 0; i < plain[block].length; i++) {
                double gap = Math.abs(proposal[block][i] - plain[block][i]);
                if (gap > reach && masses[block][i] >= traces[block]) {
                    reach = gap;
                }
            }
        }
        return reach;
    }
}
