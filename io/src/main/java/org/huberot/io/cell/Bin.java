package org.huberot.io.cell;

import java.math.BigDecimal;

/**
 * A bin as its label gives it. A single value has equal ends, and an open bin an infinite one.
 *
 * @param step if the label includes its upper end, one unit in the last digit of that end; otherwise 0
 * @param above whether the label excludes its lower end
 * @param unit the name of the label's unit, or empty
 */
public record Bin(double from, double to, double step, boolean above, String unit) {
    /** Whatever lies above the other bins. */
    static final Bin REST = new Bin(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, false, "");

    public static Bin at(double position) {
        return new Bin(position, position, 0, false, "");
    }

    /** The bin between two edges that a table gives as numbers. */
    public static Bin between(double from, double to) {
        return new Bin(
                from, to, Double.isFinite(to) ? lastDigit(BigDecimal.valueOf(to).stripTrailingZeros()) : 0, false, "");
    }

    static double lastDigit(BigDecimal number) {
        return Math.pow(10, -Math.max(0, number.scale()));
    }

    /** Whether another bin lies within this one.  A bin from zero holds "under 5". */
    public boolean covers(Bin other) {
        return (other.from >= from || (from == 0 && Double.isInfinite(other.from)))
                && other.to <= to
                && !(other.isPoint() && other.to == to && step == 0);
    }

    public boolean isPoint() {
        return from == to && Double.isFinite(from);
    }

    boolean isOpen() {
        return Double.isInfinite(from) || Double.isInfinite(to);
    }

    Bin in(String other) {
        return times(unit.isEmpty() ? 1 : Units.ratio(unit, other), other);
    }

    public Bin times(double factor, String newUnit) {
        return new Bin(from * factor, to * factor, step * factor, above, newUnit);
    }
}
