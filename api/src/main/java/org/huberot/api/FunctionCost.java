package org.huberot.api;

import java.util.function.DoubleUnaryOperator;

/** A cost given by two functions. */
record FunctionCost(DoubleUnaryOperator price, DoubleUnaryOperator slope, boolean isConvex) implements Cost {
    @Override
    public double value(double distance) {
        return price.applyAsDouble(distance);
    }

    @Override
    public double derivative(double distance) {
        return slope.applyAsDouble(distance);
    }
}
