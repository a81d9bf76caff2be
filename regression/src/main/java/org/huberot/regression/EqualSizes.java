package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/**
 * Samples that are thinned at random to one size. The quantiles of a small sample lie nearer to its middle than those of its law. So a covariate that
 * goes with the size of the samples seems to have an effect, and thinning removes that whatever the law.
 */
record EqualSizes(Sample thinned, boolean farApart, String explanation) {
    /** Sizes within this factor bias the coefficients too little for a warning, though a precise test can see it. */
    private static final double NEAR = 1.5;

    /** A bias of so many standard errors turns a level of 5% into 8%, and less than that for a test of all levels together. */
    private static final double HARMLESS = 0.5;

    /** This share of the inputs may stay smaller than the others, so that one tiny sample does not thin them all. */
    private static final double SMALLER = 0.05;

    /** Samples of this size have no bias that matters. */
    private static final int AMPLE = 100_000;

    /** They are needed if the bias that the sizes cause in some effect is not small beside its standard error. */
    static Optional<EqualSizes> ifNeeded(
            Sample sample,
            Design design,
            Curves curves,
            double[] levels,
            Function<double[], Band> bands,
            Context context) {
        int[] sizes = sample.lines().stream().mapToInt(EqualSizes::observations).toArray();
        int[] sorted =
                Arrays.stream(sample.weighted()).map(i -> sizes[i]).sorted().toArray();
        if (sorted[0] == 0 || sorted[0] >= AMPLE || sorted[0] == sorted[sorted.length - 1]) {
            return Optional.empty();
        }
        int kept = sorted[(int) (SMALLER * sorted.length)];
        double[] middle = new double[design.size()];
        middle[0] = 1;
        LineMeasure typical = curves.predict(middle);
        Basis basis = curves.basis();
        List<double[]> biases = new ArrayList<>();
        for (double level : levels) {
            // The slope of the quantiles is taken over a step of the smallest samples each way.
            double low = Math.max(0, level - 1.0 / kept);
            double high = Math.min(1, level + 1.0 / kept);
            double slope = (typical.quantile(high) - typical.quantile(low)) / (high - low);
            double[] expected = Arrays.stream(sizes)
                    .mapToDouble(size -> slope * (medianLevel(level, size) - level))
                    .toArray();
            biases.add(basis.products(Vectors.times(basis.weights, expected)));
        }
        Predicate<double[]> biased = effect -> IntStream.range(0, levels.length)
                .anyMatch(k -> Math.abs(Vectors.dot(basis.express(effect), biases.get(k)))
                        > HARMLESS * bands.apply(effect).error(k));
        List<String> confounded = design.covariates().stream()
                .filter(name -> design.effects(name, basis.weights).stream().anyMatch(biased))
                .toList();
        if (confounded.isEmpty()) {
            return Optional.empty();
        }

        List<LineMeasure> lines = new ArrayList<>();
        for (LineMeasure line : sample.lines()) {
            // The values enter the seed, or all data of one design would keep the same ranks.
            long seed = context.random(1).nextLong()
                    ^ (31L * Arrays.hashCode(line.values())
                            + sample.ids().get(lines.size()).hashCode());
            lines.add(part(line, sizes[lines.size()], kept, new SplittableRandom(seed)));
        }
        return Optional.of(new EqualSizes(
                Sample.of(sample.ids(), lines).withWeights(sample.weights()),
                sorted[sorted.length - 1] > NEAR * sorted[0],
                "the inputs have from " + sorted[0] + " to " + sorted[sorted.length - 1]
                        + " observations, and their size goes with " + String.join(" and ", confounded)
                        + ". Small samples have shorter tails, which enters the coefficients and predictions; the tests and the coefficients' bands are from inputs thinned at random to "
                        + kept + " observations"));
    }

    /** The number of raw observations or the total of whole counts; zero if there is neither. */
    static int observations(LineMeasure line) {
        double total = line.total();
        boolean counts = total > 1.5
                && total < Integer.MAX_VALUE
                && IntStream.range(0, line.size())
                        .allMatch(atom -> Math.abs(Math.IEEEremainder(line.mass(atom) * total, 1)) < 1e-6);
        return counts ? (int) Math.round(total) : line.observations().orElse(0);
    }

    /** The level of its law at which a sample's quantile typically lies, by Tukey's approximation for an order statistic. */
    private static double medianLevel(double level, int size) {
        return (Math.max(1, Math.ceil(level * size - 1e-9)) - 1.0 / 3) / (size + 1.0 / 3);
    }

    /** So many of the observations, drawn without replacement. */
    private static LineMeasure part(LineMeasure line, int size, int kept, SplittableRandom random) {
        if (size <= kept) {
            return line;
        }
        return LineMeasure.fromSamples(random.ints(0, size)
                .distinct()
                .limit(kept)
                .mapToDouble(rank -> line.quantile((rank + 0.5) / size))
                .toArray());
    }
}
