package org.huberot.cutoff;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.huberot.api.Cost;

/**
 * The efficiency against the mean of a cost's center, when the inputs are Gaussian translations of one another.
 *
 * <p>With ψ the slope of the cost and R the length of a translation, it is E[ψ(R) R]² / (E[ψ(R)²] E[R²]). The first term
 * is the mean curvature by Stein's identity, which holds even where ψ jumps.
 */
final class GaussianEfficiency {
    /** On [−1, 1]. GaussIntegratorFactory would add a fifth of a second to a fit, to set up its high-precision rules. */
    private static final GaussIntegrator RULE = new GaussIntegrator(new LegendreRuleFactory().getRule(8));

    private static final int PANELS = 24;

    /** R lies within this many standard deviations of √d but for 1e-18. */
    private static final double REACH = 9;

    private static final double LEAST_MULTIPLE = 1.0 / 1024;
    private static final double MOST_MULTIPLE = 4096;

    /** At the least multiple, a cost whose slope levels off is this close to the median. */
    private static final double SAME_EFFICIENCY = 1e-3;

    /** The upper quartile of the standard normal distribution. */
    private static final double NORMAL_QUARTILE = 0.6744897501960817;

    private static final Map<List<Number>, OptionalDouble> HUBER_MULTIPLES = new ConcurrentHashMap<>();

    private final DoubleFunction<Cost> costAt;
    private final int dimension;
    private final double sigma;

    /** For translations with this standard deviation along each axis, and a cost for each cutoff. */
    GaussianEfficiency(DoubleFunction<Cost> costAt, int dimension, double sigma) {
        this.costAt = costAt;
        this.dimension = dimension;
        this.sigma = sigma;
    }

    /** The median length of a standard normal vector. */
    static double medianLength(int dimension) {
        return dimension == 1
                ? NORMAL_QUARTILE
                : Math.sqrt(new ChiSquaredDistribution(dimension, 1e-14).inverseCumulativeProbability(0.5));
    }

    /** The efficiency at a cutoff of so many standard deviations. */
    double at(double multiple) {
        Cost cost = costAt.apply(multiple * sigma);
        double mode = Math.sqrt(dimension);
        double from = Math.max(0, mode - REACH);
        double[] cuts = {from, Math.max(from, Math.min(multiple, mode + REACH)), mode + REACH};
        double products = 0;
        double scores = 0;
        double lengths = 0;
        for (int piece = 0; piece < 2; piece++) {
            double width = (cuts[piece + 1] - cuts[piece]) / PANELS;
            for (int panel = 0; panel < PANELS && width > 0; panel++) {
                for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
                    double r = cuts[piece] + width * (panel + (1 + RULE.getPoint(node)) / 2);
                    double weight = width
                            * RULE.getWeight(node)
                            * Math.exp((dimension - 1) * Math.log(r / mode) + (dimension - r * r) / 2);
                    double score = cost.derivative(r * sigma) / sigma;
                    products += weight * score * r;
                    scores += weight * score * score;
                    lengths += weight * r * r;
                }
            }
        }
        return scores > 0 ? products / scores * (products / lengths) : 0;
    }

    /** The multiple that has an efficiency; zero if the cost falls to the median's, which has more; and otherwise nothing if none has it. */
    OptionalDouble multipleFor(double efficiency) {
        // The Huber loss has the same multiple at every scale, and a bootstrap asks for it hundreds of times.
        boolean huber = DoubleStream.of(sigma, 3 * sigma)
                .allMatch(cutoff -> costAt.apply(cutoff).huberCutoff().equals(OptionalDouble.of(cutoff)));
        return huber
                ? HUBER_MULTIPLES.computeIfAbsent(
                        List.of(dimension, efficiency),
                        key -> new GaussianEfficiency(costAt, dimension, 1).search(efficiency))
                : search(efficiency);
    }

    private OptionalDouble search(double efficiency) {
        double high = 1;
        while (!(at(high) >= efficiency)) {
            high *= 2;
            if (high > MOST_MULTIPLE) {
                return OptionalDouble.empty();
            }
        }
        double low = high / 2;
        for (; at(low) >= efficiency; low /= 2) {
            if (low < LEAST_MULTIPLE) {
                // The cutoff 0 stands for the median, which is no limit of a cost that keeps a quadratic part.
                return Math.abs(at(low) - at(0)) < SAME_EFFICIENCY ? OptionalDouble.of(0) : OptionalDouble.empty();
            }
        }
        return OptionalDouble.of(
                new BrentSolver(1e-14, 1e-13, 0).solve(500, multiple -> at(multiple) - efficiency, low, high));
    }
}
