package org.huberot.sinkhorn.arithmetic;

import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/**
 * What a kernel runs on, and how exact it must be.
 *
 * @param negligible a kernel may leave out terms that are proven to be together less than this share of a sum
 */
public record Machine(Arithmetic arithmetic, Workers workers, double negligible) implements AutoCloseable {
    /** What is left out is at most a thousandth of the tolerance, and never more than at the default tolerance. */
    public static Machine open(Settings settings) {
        return new Machine(
                Arithmetic.BEST,
                new Workers(settings.threads()),
                Math.min(1e-10, 1e-3 * settings.get(Parameters.TOLERANCE)));
    }

    /** In a sum of so many terms, those whose logarithms are more than this below the largest may be left out. */
    public double depth(int terms) {
        return Math.log(terms / Math.max(negligible, Math.ulp(1.0)));
    }

    /** The relative error that a product may have from rounding: at most a tenth of the tolerance. */
    public double rounding() {
        return 100 * negligible;
    }

    @Override
    public void close() {
        workers.close();
    }
}
