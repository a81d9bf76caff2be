package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.huberot.HuberOt;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Regression;
import org.huberot.api.Sample;

/** Simulated inputs with their covariates. At x the true center is normal, with the mean 2x and the standard deviation 2 + x / 2. */
record Trend(Sample sample, Covariates covariates) {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    enum Flaw {
        NONE,
        WHOLE,
        TAIL,
        COVARIATE
    }

    /** The standard normal quantiles in the middle of equal cells. */
    static double[] standard(int levels) {
        return IntStream.range(0, levels)
                .mapToDouble(k -> NORMAL.inverseCumulativeProbability((k + 0.5) / levels))
                .toArray();
    }

    static LineMeasure normal(double[] standard, double mean, double deviation) {
        return LineMeasure.fromSamples(
                Arrays.stream(standard).map(z -> mean + deviation * z).toArray());
    }

    static LineMeasure truth(double[] standard, double x) {
        return normal(standard, 2 * x, 2 + x / 2);
    }

    static LineMeasure noisy(double[] standard, double x, Random random) {
        return normal(standard, 2 * x + 0.5 * random.nextGaussian(), 2 + x / 2 + 0.2 * random.nextGaussian());
    }

    /** Of the inputs 15% are moved by 10, or the top tenth of each of those is, or 5% have 20 added to their covariate. */
    static Trend draw(Random random, int inputs, double[] standard, Flaw flaw) {
        double[] x = random.doubles(inputs, -1, 1).toArray();
        List<LineMeasure> lines = new ArrayList<>();
        for (int i = 0; i < inputs; i++) {
            LineMeasure line = noisy(standard, x[i], random);
            double[] values = line.values();
            if (i < 0.15 * inputs && (flaw == Flaw.WHOLE || flaw == Flaw.TAIL)) {
                for (int k = flaw == Flaw.WHOLE ? 0 : values.length * 9 / 10; k < values.length; k++) {
                    values[k] += 10;
                }
            }
            x[i] += flaw == Flaw.COVARIATE && i < 0.05 * inputs ? 20 : 0;
            lines.add(LineMeasure.fromSamples(values));
        }
        return new Trend(Sample.of(lines), Covariates.of("x", x));
    }

    static Trend clean(long seed, int inputs, int levels) {
        return draw(new Random(seed), inputs, standard(levels), Flaw.NONE);
    }

    /** One point for each input, which makes the model an ordinary regression. */
    static Sample points(double... values) {
        return Sample.of(
                Arrays.stream(values).mapToObj(LineMeasure::fromSamples).toList());
    }

    Regression fit(HuberOt method) {
        return method.regress(sample, covariates);
    }

    static LineMeasure predict(Regression model, double x) {
        return model.predict(Covariates.of("x", x)).get(0).line();
    }

    /** The squared W₂ between two distributions, by their quantiles at 600 even levels. */
    static double squaredGap(LineMeasure first, LineMeasure second) {
        return IntStream.range(0, 600)
                .mapToDouble(k -> Math.pow(first.quantile((k + 0.5) / 600) - second.quantile((k + 0.5) / 600), 2))
                .average()
                .orElseThrow();
    }

    /** A column of the table of coefficients for one term, by level. */
    static double[] coefficient(Findings findings, String term, String column) {
        Findings.Table table = findings.table("coefficients");
        List<Object> terms = table.column("term");
        double[] numbers = table.numbers(column);
        return IntStream.range(0, numbers.length)
                .filter(row -> terms.get(row).equals(term))
                .mapToDouble(row -> numbers[row])
                .toArray();
    }
}
