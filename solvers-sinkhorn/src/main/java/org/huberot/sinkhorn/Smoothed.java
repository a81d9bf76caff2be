package org.huberot.sinkhorn;

import org.huberot.api.InvalidInputException;

/** An entropic problem: plans from one center to some inputs, under the costs of a geometry and the entropy ε. */
record Smoothed(Marginals inputs, Center center, Geometry geometry, double epsilon) {
    Smoothed {
        if (!(geometry.maxCost() / epsilon <= Scalings.LARGEST_RANGE && epsilon >= Double.MIN_NORMAL)) {
            throw new InvalidInputException("epsilon " + epsilon + " is too small beside costs of up to "
                    + geometry.maxCost() + " for double precision; raise it, or use an exact solver");
        }
    }

    /** The problem of a barycenter. */
    static Smoothed free(Marginals inputs, Geometry geometry, double epsilon) {
        return new Smoothed(inputs, Center.free(geometry.size()), geometry, epsilon);
    }

    Smoothed withEpsilon(double other) {
        return new Smoothed(inputs, center, geometry, other);
    }

    /** The largest C/ε. */
    double range() {
        return geometry.maxCost() / epsilon;
    }
}
