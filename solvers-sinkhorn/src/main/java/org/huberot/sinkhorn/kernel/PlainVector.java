package org.huberot.sinkhorn.kernel;

import org.huberot.sinkhorn.arithmetic.Arithmetic;

/** A vector taken out of the log domain, with its largest entry at exp({@link Kernel#HEADROOM}). */
final class PlainVector {
    private final double[] values;
    private final double largest;

    private PlainVector(double[] values, double largest) {
        this.values = values;
        this.largest = largest;
    }

    static PlainVector of(double[] logs, double[] buffer, Arithmetic arithmetic) {
        double largest = arithmetic.max(logs, logs.length);
        arithmetic.exp(logs, Kernel.HEADROOM - largest, buffer, logs.length);
        return new PlainVector(buffer, largest);
    }

    double[] values() {
        return values;
    }

    /** Replaces the product of this vector and a plain kernel by its true logarithm. */
    void unscale(double[] product, Arithmetic arithmetic) {
        arithmetic.log(product, largest - 2 * Kernel.HEADROOM, product, product.length);
    }
}
