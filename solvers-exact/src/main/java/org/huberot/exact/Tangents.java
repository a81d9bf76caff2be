package org.huberot.exact;

import org.huberot.api.Space;
import org.jspecify.annotations.Nullable;

/** Flat pictures of a space, each true to the distances and directions from one origin. Euclidean space is its own picture. */
final class Tangents {
    private final Space space;
    private final Space.@Nullable Geodesics geodesics;

    Tangents(Space space) {
        this.space = space;
        geodesics = space.geodesics().orElse(null);
    }

    boolean isCurved() {
        return geodesics != null;
    }

    double[] flatten(double[] origin, double[] point) {
        return geodesics == null ? point : geodesics.log(origin, point);
    }

    double[] restore(double[] origin, double[] flat) {
        return geodesics == null ? flat : space.point(geodesics.exp(origin, flat));
    }

    double distance(double[] from, double[] to) {
        return geodesics == null ? Destinations.distance(from, to) : space.distance(from, to);
    }

    /** The point at a share of the shortest way from one point to another. */
    double[] between(double[] from, double[] to, double share) {
        if (share == 0 || share == 1) {
            return share == 0 ? from : to;
        }
        double[] flat = flatten(from, from).clone();
        double[] end = flatten(from, to);
        for (int axis = 0; axis < flat.length; axis++) {
            flat[axis] += share * (end[axis] - flat[axis]);
        }
        return restore(from, flat);
    }
}
