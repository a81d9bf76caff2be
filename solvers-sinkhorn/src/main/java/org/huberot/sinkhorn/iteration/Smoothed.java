package org.huberot.sinkhorn.iteration;

import org.huberot.api.InvalidInputException;
import org.huberot.sinkhorn.geometry.Geometry;
import org.huberot.sinkhorn.geometry.Marginals;

/** An entropic problem: plans from one center to some inputs, under the costs of a geometry and the entropy ε. */
public record Smoothed(Marginals inputs, Center center, Geometry geometry, double epsilon) {
    public Smoothed {
        requireRange(geometry, epsilon);
    }

    /** Refuses an ε that is too small for double precision. */
    public static void requireRange(Geometry geometry, double epsilon) {
        if (!(geometry.maxCost() / epsilon <= Scalings.LARGEST_RANGE && epsilon >= Double.MIN_NORMAL)) {
            throw new InvalidInputException("epsilon " + epsilon + " is too small beside costs of up to "
                    + geometry.maxCost() + " for double precision; raise it, or use an exact solver");
        }
    }

    /** The problem of a barycenter. */
    public static Smoothed free(Marginals inputs, Geometry geometry, double epsilon) {
        return new Smoothed(inputs, Center.free(geometry.size()), geometry, epsilon);
    }

    public Smoothed withEpsilon(double other) {
        return new Smoothed(inputs, center, geometry, other);
    }

    /** The largest C/ε. */
    public double range() {
        return geometry.maxCost() / epsilon;
    }
}
