package org.huberot.regression;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/** The parameters of the built-in regressors. */
final class Declared {
    enum LeverageRule {
        AUTO,
        LIMIT,
        KEEP
    }

    enum Dependence {
        AUTO,
        NONE,
        SERIAL
    }

    static final Parameter<List<Double>> LEVELS = Parameter.numbers(
            "levels",
            "The quantile levels at which coefficients, bands and tests are given (default: 0.05, 0.1, ..., 0.95).",
            "numbers between 0 and 1",
            level -> level > 0 && level < 1);

    static final Parameter<Double> CONFIDENCE = Parameter.number(
                    "confidence",
                    "The confidence level of the bands.",
                    "a number between 0 and 1",
                    level -> level > 0 && level < 1)
            .withDefault(0.95);

    static final Parameter<Dependence> DEPENDENCE = Parameter.choice(
                    "dependence",
                    "Whether the inputs follow one another in time, in the order of their ids if those are dates or times. auto takes them so if they are, and neighbouring residuals are alike.",
                    Dependence.class)
            .withDefault(Dependence.AUTO);

    static final Parameter<LeverageRule> LEVERAGE = Parameter.choice(
                    "leverage",
                    "Whether an input counts less if its covariates lie far from the others'. auto limits its leverage, except in least squares.",
                    LeverageRule.class)
            .withDefault(LeverageRule.AUTO);

    static final Parameter<List<Double>> BANDWIDTH = Parameter.numbers(
            "bandwidth",
            "The standard deviation of a local regression's Gaussian window, for each covariate in its own units (default: by cross-validation).",
            "finite numbers above 0",
            width -> width > 0 && Double.isFinite(width));

    /** What every built-in regressor reads. */
    static final List<Parameter<?>> SHARED =
            List.of(Parameters.REGRESSOR, LEVELS, CONFIDENCE, DEPENDENCE, Parameters.SEED, Parameters.MAX_ITERATIONS);

    private Declared() {}

    /** The reported levels, ascending. */
    static double[] levels(Settings settings) {
        return settings.find(LEVELS)
                .map(levels -> levels.stream()
                        .mapToDouble(Double::doubleValue)
                        .distinct()
                        .sorted())
                .orElseGet(() -> IntStream.range(1, 20).mapToDouble(k -> k / 20.0))
                .toArray();
    }

    static List<Parameter<?>> sharedAnd(Parameter<?>... more) {
        return Stream.concat(SHARED.stream(), Stream.of(more)).toList();
    }
}
