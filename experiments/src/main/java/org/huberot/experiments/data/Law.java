package org.huberot.experiments.data;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.CauchyDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The law of a random number.
 *
 * @param centre its mean; without one, the point about which it is symmetric; NaN if it has neither
 */
record Law(ToDoubleFunction<Random> sampler, double centre, boolean hasMean) {
    static Law constant(double value) {
        return new Law(random -> value, value, true);
    }

    /** Nothing if the name is unknown or the arguments do not suit it. */
    static Optional<Law> named(String name, double... arguments) {
        if (arguments.length != (name.equals("t") ? 1 : 2)) {
            return Optional.empty();
        }
        double first = arguments[0];
        double last = arguments[arguments.length - 1];
        return Optional.ofNullable(
                switch (name) {
                    case "normal" ->
                        last >= 0 ? new Law(random -> first + last * random.nextGaussian(), first, true) : null;
                    case "uniform" ->
                        first <= last
                                ? new Law(
                                        random -> first + (last - first) * random.nextDouble(),
                                        (first + last) / 2,
                                        true)
                                : null;
                    case "beta" -> first > 0 && last > 0 ? inverted(new BetaDistribution(first, last), 0) : null;
                    case "t" -> first > 0 ? inverted(new TDistribution(first), 0) : null;
                    case "cauchy" -> last > 0 ? inverted(new CauchyDistribution(first, last), first) : null;
                    case "lognormal" -> last > 0 ? inverted(new LogNormalDistribution(first, last), 0) : null;
                    case "gamma" -> first > 0 && last > 0 ? inverted(new GammaDistribution(first, last), 0) : null;
                    default -> null;
                });
    }

    /** One uniform number for each draw, so that a sweep over a law's arguments keeps its random numbers. */
    private static Law inverted(RealDistribution distribution, double middle) {
        double mean = distribution.getNumericalMean();
        return new Law(
                random -> distribution.inverseCumulativeProbability(Math.max(0x1p-53, random.nextDouble())),
                Double.isNaN(mean) ? middle : mean,
                !Double.isNaN(mean));
    }

    /** The weights are positive and need not sum to one. */
    static Law mixture(List<Double> weights, List<Law> parts) {
        double total = weights.stream().mapToDouble(Double::doubleValue).sum();
        boolean hasMean = parts.stream().allMatch(Law::hasMean);
        double mean = IntStream.range(0, parts.size())
                .mapToDouble(k -> weights.get(k) / total * parts.get(k).centre)
                .sum();
        boolean concentric = parts.stream().allMatch(part -> part.centre == parts.get(0).centre);
        return new Law(
                random -> {
                    double left = total * random.nextDouble();
                    int part = 0;
                    for (; part < parts.size() - 1 && left >= weights.get(part); part++) {
                        left -= weights.get(part);
                    }
                    return parts.get(part).draw(random);
                },
                hasMean ? mean : concentric ? parts.get(0).centre : Double.NaN,
                hasMean);
    }

    Law scaled(double offset, double factor) {
        return new Law(random -> offset + factor * draw(random), offset + factor * centre, hasMean);
    }

    double draw(Random random) {
        return sampler.applyAsDouble(random);
    }
}
