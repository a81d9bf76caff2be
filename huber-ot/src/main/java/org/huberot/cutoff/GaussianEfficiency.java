package org.huberot.cutoff;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.huberot.api.Cost;

/**
 * The efficiency against the mean of a cost's center, when the inputs are Gaussian translations of one another.
 *
 * <p>With ψ the slope of the cost and R the length of a translation, it is E[ψ(R) R]² / (E[ψ(R)²] E[R²]). The first term
 * is the mean curvature by Stein's identity, which holds even where ψ jumps. Where the spreads are unequal, each principal axis has such
 * a ratio, and the efficiency is the mean's total variance over the center's.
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

    private static final Map<List<Number>, OptionalDouble> HUBER_MULTIPLES = new ConcurrentHashMap<>();

    private final DoubleFunction<Cost> costAt;
    private final Translations model;
    private final double sigma;

    /** For translations of a model times a standard deviation, and a cost for each cutoff. */
    GaussianEfficiency(DoubleFunction<Cost> costAt, Translations model, double sigma) {
        this.costAt = costAt;
        this.model = model;
        this.sigma = sigma;
    }

    /** E[ψ(R) R], E[ψ(R)²] and E[R²] up to one factor, with R in units of the standard deviation. */
    private record Integrals(double products, double scores, double lengths) {}

    /** The efficiency at a cutoff of so many standard deviations. */
    double at(double multiple) {
        Cost cost = costAt.apply(multiple * sigma);
        List<Integrals> groups = Arrays.stream(model.stretches)
                .mapToObj(stretch -> integrals(cost, multiple / stretch, sigma * stretch))
                .toList();
        double ofMean = 0;
        double ofCenter = 0;
        for (int part = 0; part < model.variances.length; part++) {
            double products = 0;
            double scores = 0;
            double lengths = 0;
            for (int group = 0; group < groups.size(); group++) {
                double share = model.shares[group][part];
                products += share * groups.get(group).products();
                scores += share * groups.get(group).scores();
                lengths += share * groups.get(group).lengths();
            }
            if (!(scores > 0)) {
                return 0;
            }
            ofMean += model.variances[part];
            ofCenter += model.variances[part] * (scores / products) * (lengths / products);
        }
        return ofMean / ofCenter;
    }

    private Integrals integrals(Cost cost, double multiple, double deviation) {
        int dimension = model.dimension;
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
                    double score = cost.derivative(r * deviation) / deviation;
                    products += weight * score * r;
                    scores += weight * score * score;
                    lengths += weight * r * r;
                }
            }
        }
        return new Integrals(products, scores, lengths);
    }

    /** The multiple that has an efficiency; zero if the cost falls to the median's, which has more; and otherwise nothing if none has it. */
    OptionalDouble multipleFor(double efficiency) {
        // The Huber loss has the same multiple at every scale, and a bootstrap asks for it hundreds of times.
        boolean huber = DoubleStream.of(sigma, 3 * sigma)
                .allMatch(cutoff -> costAt.apply(cutoff).huberCutoff().equals(OptionalDouble.of(cutoff)));
        return huber && model.hasEqualSpreads()
                ? HUBER_MULTIPLES.computeIfAbsent(
                        List.of(model.dimension, efficiency),
                        key -> new GaussianEfficiency(costAt, model, 1).search(efficiency))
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
