package org.huberot.line;

import org.huberot.api.Parameter;

/** Which minimiser to report at a level where the minimisers form an interval. */
enum Ties {
    MIDPOINT,
    LOWER,
    UPPER;

    static final Parameter<Ties> PARAMETER = Parameter.choice(
                    "ties", "Which center to report on the line where several are optimal.", Ties.class)
            .withDefault(MIDPOINT);

    /** Two shares of the total weight that differ by less than this differ only by rounding. */
    static final double WEIGHT_ROUNDING = 4e-15;

    double pick(double lower, double upper) {
        return switch (this) {
            case LOWER -> lower;
            case UPPER -> upper;
            case MIDPOINT -> lower == upper ? lower : lower / 2 + upper / 2;
        };
    }
}
