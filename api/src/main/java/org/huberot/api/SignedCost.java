package org.huberot.api;

/** A cost on the line with one price for moves up and another for moves down. */
record SignedCost(Cost upward, Cost downward) implements Cost {
    @Override
    public double value(double distance) {
        throw undirected();
    }

    @Override
    public double derivative(double distance) {
        throw undirected();
    }

    /** Code that was written for costs of a distance stops here, where it would otherwise give a wrong number. */
    private static InvalidInputException undirected() {
        return new InvalidInputException(
                "this cost depends on the direction of a move, which the estimator, cutoff rule or analysis in use does not allow for");
    }

    @Override
    public boolean isConvex() {
        return upward.isConvex() && downward.isConvex();
    }

    @Override
    public boolean isSigned() {
        return true;
    }
}
