package org.huberot.api;

/**
 * What the solver {@code auto} prefers, and why. Among the solvers that take a problem, the highest priority gets it. Plugins
 * choose their own priorities against these numbers, so the numbers stay as they are.
 */
final class AutoPreference {
    /** The user asked for smoothing, so no exact answer will do. */
    private static final int ASKED_FOR = 200;

    /** Exact, and faster than anything else. */
    private static final int EXACT_AND_FAST = 100;

    /** The usual choice would mislead or be slow on this problem. */
    private static final int BETTER_HERE = 60;

    /** The best all-rounder for data of this kind. */
    private static final int USUAL = 50;

    /** Clouds of different points need a center that is tied to none of them. */
    private static final int FOR_CLOUDS = 30;

    /** It takes any cost, so it stands in where the better solvers refuse. */
    private static final int STAND_IN = 10;

    /** Exact, but too slow at this size. */
    private static final int TOO_LARGE = 5;

    /** Far slower than smoothing, which serves in Euclidean space. */
    private static final int SLOW = 2;

    /** It solves only tiny problems, or would give another kind of center than the user expects. */
    private static final int LAST_RESORT = 1;

    /** Exact transport is preferred on grids of up to this many pairs of cells with mass, such as two full 256 × 256 images. */
    private static final long MOST_EXACT_PAIRS = 5_000_000_000L;

    /** Beyond this many pairs, a Sinkhorn divergence that was asked for is quicker than the exact cost. */
    private static final long MANY_PAIRS = 2_000_000;

    private AutoPreference() {}

    static int of(Approach approach, BarycenterProblem problem, Settings settings) {
        Measure first = problem.sample().measure(0);
        boolean smoothed = setsEpsilon(settings) || settings.get(Parameters.DEBIAS);
        return switch (approach) {
            // The center of histograms on a grid is expected on that grid, which quantiles alone would leave.
            case QUANTILES -> first instanceof GridMeasure ? LAST_RESORT : EXACT_AND_FAST;
            case QUANTILES_ON_GRID -> smoothed ? LAST_RESORT : EXACT_AND_FAST;
            // In other spaces the problems are small, and a blur between categories or over half a circle would
            // mislead.
            case CERTIFIED ->
                first.isEuclidean() || smoothed ? SLOW : needsNoMesh(problem.sample()) ? USUAL : BETTER_HERE;
            // On the line an exact solver comes first in any case, so the supports need not be compared.
            case ENTROPIC ->
                !(first instanceof LineMeasure) && SharedSupport.isCommon(problem.sample()) ? USUAL : STAND_IN;
            case FREE_SUPPORT -> ofFreeSupport(problem, smoothed);
            case LINEAR_PROGRAM -> LAST_RESORT;
        };
    }

    /** In other spaces, and under costs that are not convex, whoever asks for smoothing gets it on fixed points. */
    private static int ofFreeSupport(BarycenterProblem problem, boolean smoothed) {
        Measure first = problem.sample().measure(0);
        if (!first.isEuclidean()) {
            return !smoothed && needsNoMesh(problem.sample()) ? BETTER_HERE : LAST_RESORT;
        }
        return problem.cost().isConvex() || !(smoothed || first.isOnLine()) ? FOR_CLOUDS : LAST_RESORT;
    }

    /** One stray point can coarsen a mesh, so atoms move freely where they can. But histograms keep their bins. */
    private static boolean needsNoMesh(Sample sample) {
        return sample.space().geodesics().isPresent()
                && !SharedSupport.of(sample).isBins();
    }

    static int of(Approach approach, TransportProblem problem, Settings settings) {
        return switch (approach) {
            case QUANTILES, QUANTILES_ON_GRID -> EXACT_AND_FAST;
            case ENTROPIC ->
                setsEpsilon(settings)
                        ? ASKED_FOR
                        : settings.get(Parameters.DEBIAS) && isGridBeyond(MANY_PAIRS, problem) ? BETTER_HERE : STAND_IN;
            // Off a grid Sinkhorn would have to store every cost, so it reaches no further.
            case LINEAR_PROGRAM -> isGridBeyond(MOST_EXACT_PAIRS, problem) ? TOO_LARGE : USUAL;
            case CERTIFIED, FREE_SUPPORT -> LAST_RESORT;
        };
    }

    private static boolean setsEpsilon(Settings settings) {
        return settings.changes(Parameters.EPSILON) || settings.changes(Parameters.ETA);
    }

    private static boolean isGridBeyond(long pairs, TransportProblem problem) {
        return problem.source() instanceof GridMeasure
                && (long) problem.source().support().length * problem.target().support().length > pairs;
    }
}
