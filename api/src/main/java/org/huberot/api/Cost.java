package org.huberot.api;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/**
 * The price of moving a unit of mass over a distance r.
 *
 * <p>It is zero at zero and never falls. Implementations are immutable and safe to share between threads.
 */
public interface Cost {
    /** The price at a distance of at least zero. */
    double value(double distance);

    /** The slope of {@link #value}; at zero and at a kink, the slope on the right. */
    double derivative(double distance);

    /** Whether the slope never falls. Exact methods on the line, and moving atoms freely, rely on it. */
    boolean isConvex();

    /**
     * The cutoff c, if this is exactly the Huber loss: r²/2 up to c and cr − c²/2 beyond. Infinity stands for r²/2 and
     * zero for r. Solvers then use closed forms instead of searching.
     */
    default OptionalDouble huberCutoff() {
        return OptionalDouble.empty();
    }

    /** Whether the cost of a displacement is the sum of the costs of its components, as for multiples of r². */
    default boolean isSeparable() {
        return false;
    }

    /** The power p, if this is exactly rᵖ/p. The transport cost is then Wₚᵖ/p, and can be found at any scale. */
    default OptionalDouble exponent() {
        double cutoff = huberCutoff().orElse(Double.NaN);
        return cutoff == 0
                ? OptionalDouble.of(1)
                : Double.isInfinite(cutoff) ? OptionalDouble.of(2) : OptionalDouble.empty();
    }

    /** Whether the price depends on the direction of a move on the line. If so, it has no {@link #value}; see {@link #along}. */
    default boolean isSigned() {
        return false;
    }

    /** The cost of moves from a source, such as the center, up to a target. */
    default Cost upward() {
        return this;
    }

    /** The cost of moves down. */
    default Cost downward() {
        return this;
    }

    /** The price of a displacement on the line, which is the target less the source. */
    default double along(double displacement) {
        return displacement >= 0 ? upward().value(displacement) : downward().value(-displacement);
    }

    /**
     * This cost for a problem whose distances go no farther than a reach. A cost whose shape is not known in advance checks it here, and
     * may turn out to be convex there.
     *
     * @throws InvalidInputException if it is no cost over that range
     */
    default Cost within(DoubleSupplier reach) {
        return this;
    }

    /** A cost of a signed displacement on the line, from the costs of the two directions. Dearer moves up put the center higher. */
    static Cost signed(Cost upward, Cost downward) {
        return new SignedCost(upward.upward(), downward.downward());
    }

    /** A convex cost from its value and slope. */
    static Cost convex(DoubleUnaryOperator value, DoubleUnaryOperator derivative) {
        return new FunctionCost(value, derivative, true);
    }

    /** A cost that is not convex, from its value and slope. */
    static Cost nonConvex(DoubleUnaryOperator value, DoubleUnaryOperator derivative) {
        return new FunctionCost(value, derivative, false);
    }
}
