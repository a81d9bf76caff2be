package org.huberot.sinkhorn.iteration;

/** How much each entry of a state matters: the mass that it governs, times the weight of its block. The arrays are shared, not copied. */
public final class Importance {
    final double[] weights;
    final double[][] masses;

    Importance(double[] weights, double[][] masses) {
        this.weights = weights;
        this.masses = masses;
    }

    double entries() {
        double entries = 0;
        for (double[] block : masses) {
            entries += block.length;
        }
        return entries;
    }
}
