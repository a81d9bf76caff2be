package org.huberot.api;

/** The usual distance. */
enum Euclidean implements Space {
    INSTANCE;

    @Override
    public String description() {
        return "in Euclidean space";
    }

    @Override
    public double[] point(double[] coordinates) {
        return coordinates;
    }

    @Override
    public double distance(double[] from, double[] to) {
        double distance = 0;
        for (int axis = 0; axis < from.length; axis++) {
            distance = Math.hypot(distance, from[axis] - to[axis]);
        }
        return distance;
    }
}
