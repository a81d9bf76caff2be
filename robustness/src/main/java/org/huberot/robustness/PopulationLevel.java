package org.huberot.robustness;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.RealDistribution;
import org.huberot.api.Cost;
import org.huberot.api.InvalidInputException;

/**
 * The barycenter of a population model at one quantile level u, given the continuous law of the random quantile Q(u).
 *
 * <p>Expectations are Gauss–Legendre sums in probability, split at the kinks of the score and refined toward the ends;
 * they are good to about eight digits.
 */
public final class PopulationLevel {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12, 0, 1);
    private static final int REFINEMENTS = 36;
    private static final double EDGE = Math.ulp(1.0);

    private final RealDistribution law;
    private final Score score;
    private final double location;
    private final double slope;

    private PopulationLevel(RealDistribution law, Cost cost) {
        this.law = law;
        score = new Score(cost);
        double scale = law.inverseCumulativeProbability(0.75) - law.inverseCumulativeProbability(0.25);
        location = new BrentSolver(1e-15, 1e-12 * scale, 0)
                .solve(
                        500,
                        z -> expectation(z, score::at),
                        law.inverseCumulativeProbability(1e-9),
                        law.inverseCumulativeProbability(1 - 1e-9));
        slope = expectation(location, residual -> score.slope(residual, 1e-3 * Math.min(scale, Math.abs(residual))))
                + score.step() * law.density(location);
    }

    /** The level at which the inputs' quantile has this law, under a convex cost. */
    public static PopulationLevel of(RealDistribution quantile, Cost cost) {
        if (!cost.isConvex()) {
            throw new InvalidInputException("the cost is not convex, so the center cannot be found level by level");
        }
        return new PopulationLevel(quantile, cost);
    }

    /** The center's quantile. */
    public double location() {
        return location;
    }

    /**
     * The influence of a contaminant with this quantile; empty where the mean slope a(u) of the score is zero. For the median it is the
     * sign of the displacement over twice the density there.
     */
    public OptionalDouble influence(double contaminant) {
        return overSlope(score.at(contaminant - location), 1);
    }

    /** The gross-error sensitivity: the supremum of the influence. */
    public OptionalDouble sensitivity() {
        return overSlope(score.bound(), 1);
    }

    /** The limit of n times the variance of the estimated quantile. */
    public OptionalDouble variance() {
        boolean heavy = Double.isInfinite(score.bound()) && !Double.isFinite(law.getNumericalVariance());
        return heavy
                ? OptionalDouble.empty()
                : overSlope(expectation(location, residual -> Math.pow(score.at(residual), 2)), 2);
    }

    /** The mean's variance over this one's; empty if either does not exist. */
    public OptionalDouble efficiency() {
        return variance().stream()
                .map(variance -> law.getNumericalVariance() / variance)
                .filter(ratio -> !Double.isNaN(ratio))
                .findAny();
    }

    private OptionalDouble overSlope(double numerator, int power) {
        return slope > 0 ? OptionalDouble.of(numerator / Math.pow(slope, power)) : OptionalDouble.empty();
    }

    private double expectation(double centre, DoubleUnaryOperator ofResidual) {
        double cutoff = score.cost().huberCutoff().orElse(0);
        double[] cuts = DoubleStream.concat(
                        DoubleStream.of(0, 1),
                        DoubleStream.of(centre - cutoff, centre, centre + cutoff)
                                .filter(Double::isFinite)
                                .map(law::cumulativeProbability))
                .sorted()
                .distinct()
                .toArray();
        double total = 0;
        for (int piece = 1; piece < cuts.length; piece++) {
            double width = (cuts[piece] - cuts[piece - 1]) / 4;
            for (int refinement = 0; refinement < REFINEMENTS; refinement++, width /= 2) {
                for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
                    double offset = width * (1 + RULE.getPoint(node));
                    for (double probability : new double[] {cuts[piece - 1] + offset, cuts[piece] - offset}) {
                        // Within rounding of 0 or 1, a law may give an infinite quantile.
                        if (probability > EDGE && probability < 1 - EDGE) {
                            total += width
                                    * RULE.getWeight(node)
                                    * ofResidual.applyAsDouble(law.inverseCumulativeProbability(probability) - centre);
                        }
                    }
                }
            }
        }
        return total;
    }
}
