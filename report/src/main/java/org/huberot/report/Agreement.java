package org.huberot.report;

/** When a report says that a formula and its simulation disagree. */
final class Agreement {
    private static final double ERRORS = 3;
    private static final double SHARE = 0.2;

    private Agreement() {}

    /** The gap must be beyond chance and large enough to matter. What is undefined does not disagree. */
    static boolean fails(double formula, double simulated, double standardError) {
        double gap = Math.abs(formula - simulated);
        return Double.isFinite(gap)
                && gap > ERRORS * standardError
                && gap > SHARE * Math.max(Math.abs(formula), Math.abs(simulated));
    }
}
