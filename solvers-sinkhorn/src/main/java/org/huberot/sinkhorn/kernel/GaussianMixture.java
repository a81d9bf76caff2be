package org.huberot.sinkhorn.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.GridGeometry;

/**
 * K on a volume as a sum of Gaussians with positive weights, beyond a radius from which the cost is a line or a hyperbola.
 *
 * <p>There K = exp(lift − z) where z² is linear in the squared distance, and exp(−z) = (2/√π) ∫ exp(−t² − z²/4t²) dt over all t &gt; 0. The trapezoid rule gives
 * that a small relative error at every z. The sum is compared with K at every offset of the grid, and the radius is the last distance at which it fails.
 */
final class GaussianMixture {
    /** The term {@code weight × exp(−decay × distance²)}, which is {@code costWeight} times that exponential in K times its share of the largest cost. It is negligible past its reach. */
    record Term(double weight, double costWeight, double decay, double reach) {
        double weight(boolean timesCost) {
            return timesCost ? costWeight : weight;
        }
    }

    /** At large distances, K = exp(lift − rate × √(distance² + waist²)). */
    private record Tail(double rate, double waist, double lift) {}

    /** The tail is fitted at the diameter of the grid and at this share of it. */
    private static final double NEARER = 0.9;

    /** A sum is taken to err by at most this times the sum of its terms' magnitudes. That is an estimate with room to spare, not a worst case. */
    private static final double ROUNDOFF = 16 * Math.ulp(1.0);

    /** Up to about this many cells, a wider {@link NearField} costs less than the narrow terms that it spares. */
    private static final double LEAST_RADIUS = 6;

    /** Past this lift, and past this C/ε within the radius, weights and entries could leave the range of a double. */
    private static final double LARGEST_LIFT = 200;

    private static final double NEAR_RANGE = 600;

    /** The ball is cut into this many shells to bound the {@link #excess}. */
    private static final int SHELLS = 256;

    /** From the narrowest to the widest. */
    final List<Term> terms;

    /** Beyond this distance the sum is K to half of {@link Machine#rounding}. The other half is left to cancellation within it. */
    final double radius;

    private final double[] excesses;

    private GaussianMixture(List<Term> terms, double radius, GridGeometry grid, double epsilon) {
        this.terms = terms;
        this.radius = radius;
        excesses = new double[terms.size()];
        Arrays.fill(excesses, 1);
        // Both fall with the distance, so the terms at the start of a shell and K at its end bound their ratio.
        for (int shell = 0; shell < SHELLS; shell++) {
            double inner = radius * shell / SHELLS;
            double outerCost = grid.costAt(radius * (shell + 1) / SHELLS) / epsilon;
            double ratio = 0;
            for (int k = excesses.length - 1; k >= 0; k--) {
                ratio += Math.exp(Math.log(terms.get(k).weight()) - terms.get(k).decay() * inner * inner + outerCost);
                excesses[k] = Math.max(excesses[k], ratio);
            }
        }
    }

    /** The mixture, if the cost ends in a line, level or not, or in a hyperbola, and K spans at most {@link Kernel#PLAIN_RANGE}. */
    static Optional<GaussianMixture> of(GridGeometry grid, double epsilon, Machine machine) {
        int[] shape = grid.shape();
        double diameter = Math.sqrt(squaredDistance(grid, shape[0] - 1, shape[1] - 1, shape[2] - 1));
        double range = grid.maxCost() / epsilon;
        double tolerance = machine.rounding() / 2;
        if (!(range > 0 && range <= Kernel.PLAIN_RANGE && tolerance > 2 * ROUNDOFF)) {
            return Optional.empty();
        }
        // A level line is one Gaussian of infinite width.
        List<Term> terms = Math.abs(grid.slope(diameter)) * diameter / epsilon <= tolerance
                ? new ArrayList<>(List.of(new Term(Math.exp(-range), Math.exp(-range), 0, 2 * diameter)))
                : rising(grid, epsilon, diameter, tolerance);
        // Within the radius the sum exceeds K, most of all at distance zero, and the excess must be subtracted again.
        while (ROUNDOFF * terms.stream().mapToDouble(Term::weight).sum() > 0.8 * tolerance) {
            terms.remove(0);
        }
        double radius = lastFailure(terms, grid, epsilon, 0.9 * tolerance, machine.arithmetic());
        return terms.isEmpty() || radius >= diameter * (1 - 1e-9)
                ? Optional.empty()
                : Optional.of(new GaussianMixture(List.copyOf(terms), radius, grid, epsilon));
    }

    /** The terms for the hyperbola that has the cost's slopes at two large distances, or none if there is no such curve. */
    private static List<Term> rising(GridGeometry grid, double epsilon, double diameter, double tolerance) {
        // With z = rate × √(distance² + waist²), the inverse square of its slope is linear in that of the distance.
        double ratio = Math.pow(grid.slope(diameter) / grid.slope(NEARER * diameter), 2);
        double waist = diameter * Math.sqrt((ratio - 1) / (1 / (NEARER * NEARER) - ratio));
        double rate = grid.slope(diameter) / epsilon * Math.hypot(diameter, waist) / diameter;
        double range = grid.maxCost() / epsilon;
        double to = rate * Math.hypot(diameter, waist);
        double lift = to - range;
        if (!(rate > 0 && Math.abs(lift) <= LARGEST_LIFT)) {
            return new ArrayList<>();
        }
        double least = LEAST_RADIUS * Math.min(grid.spacing(0), Math.min(grid.spacing(1), grid.spacing(2)));
        // A Huber cost turns linear where z is twice the lift.
        double from = Math.max(waist == 0 ? 2 * lift : 0, rate * Math.hypot(least, waist));
        return quadrature(new Tail(rate, waist, lift), from, to, range, tolerance);
    }

    /**
     * The terms that matter for z between two ends. The rule is uniform in t − bend/t, since the integrand is less smooth at small t. The step follows from its
     * width at large z, and the bend is the least that held the tolerance from 10⁻⁸ to 10⁻¹³ at all z.
     */
    private static List<Term> quadrature(Tail tail, double from, double to, double range, double tolerance) {
        double digits = Math.log(4 / tolerance);
        double step = Math.PI / 2 / Math.sqrt(digits);
        double bend = digits / 9;
        int first = (int) (-8 * bend / step);
        int last = (int) ((Math.sqrt(to / 2) + Math.sqrt(digits)) / step);
        double depth = Math.log(10 * (last - first + 1) / tolerance);
        List<Term> terms = new ArrayList<>();
        for (int node = first; node <= last; node++) {
            double s = node * step;
            double t = (s + Math.sqrt(s * s + 4 * bend)) / 2;
            double width = 2 / Math.sqrt(Math.PI) * step * t * t / (t * t + bend);
            // The term's share of exp(−z) is width × exp(−(t − z/2t)²).
            double miss = t - Math.max(from, Math.min(to, 2 * t * t)) / (2 * t);
            if (from < to && width * Math.exp(-miss * miss) > tolerance / 8) {
                double decay = tail.rate * tail.rate / (4 * t * t);
                double weight = width * Math.exp(tail.lift - t * t - decay * tail.waist * tail.waist);
                // By parts, z exp(−z) is the same integral with the factor 2t² − 1.
                terms.add(new Term(
                        weight,
                        weight * (2 * t * t - 1 - tail.lift) / range,
                        decay,
                        2 * t * (t + Math.sqrt(depth)) / tail.rate));
            }
        }
        return terms;
    }

    /** The largest distance on the grid at which the sum misses K by more than this share. It is infinite if some miss cannot be mended to that share. */
    private static double lastFailure(
            List<Term> terms, GridGeometry grid, double epsilon, double tolerance, Arithmetic arithmetic) {
        int[] shape = grid.shape();
        double[][] alongRow = new double[terms.size()][shape[2]];
        for (int term = 0; term < alongRow.length; term++) {
            double decay = terms.get(term).decay();
            Arrays.setAll(alongRow[term], column -> Math.exp(-decay * squaredDistance(grid, 0, 0, column)));
        }
        double[] logWeights =
                terms.stream().mapToDouble(term -> Math.log(term.weight())).toArray();
        double[] costs = grid.costFromCorner();
        double[] sums = new double[shape[2]];
        double[] entries = new double[shape[2]];
        double last = 0;
        for (int line = 0; line < shape[0] * shape[1]; line++) {
            int plane = line / shape[1];
            int row = line % shape[1];
            double across = squaredDistance(grid, plane, row, 0);
            Arrays.fill(sums, 0);
            for (int term = 0; term < alongRow.length; term++) {
                double factor = Math.exp(
                        Kernel.HEADROOM + logWeights[term] - terms.get(term).decay() * across);
                arithmetic.addScaled(factor, alongRow[term], sums, sums.length);
            }
            for (int column = 0; column < entries.length; column++) {
                entries[column] = -costs[line * shape[2] + column] / epsilon;
            }
            arithmetic.exp(entries, Kernel.HEADROOM, entries, entries.length);
            for (int column = 0; column < entries.length; column++) {
                if (!(Math.abs(sums[column] - entries[column]) <= tolerance * entries[column])) {
                    if (ROUNDOFF * sums[column] > tolerance * entries[column]
                            || costs[line * shape[2] + column] > NEAR_RANGE * epsilon) {
                        return Double.POSITIVE_INFINITY;
                    }
                    last = Math.max(last, squaredDistance(grid, plane, row, column));
                }
            }
        }
        return Math.sqrt(last) * (1 + 1e-12);
    }

    /** Where a term may be cut off. The near field subtracts whole terms, so that is never within its radius. */
    double reach(Term term) {
        return Math.max(radius, term.reach());
    }

    /** At least 1, and a bound on how many times the terms from the first on exceed K anywhere. */
    double excess(int first) {
        return excesses[first];
    }

    /** The sum at a squared distance, for K or for K times its share of the largest cost. */
    double value(double squaredDistance, boolean timesCost) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.weight(timesCost) * Math.exp(-term.decay() * squaredDistance);
        }
        return sum;
    }

    static double squaredDistance(GridGeometry grid, int planes, int rows, int columns) {
        double deep = planes * grid.spacing(0);
        double down = rows * grid.spacing(1);
        double across = columns * grid.spacing(2);
        return deep * deep + down * down + across * across;
    }
}
