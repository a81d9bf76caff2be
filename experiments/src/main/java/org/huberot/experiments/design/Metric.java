package org.huberot.experiments.design;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Distance;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Keys.Quantity;
import org.huberot.experiments.config.Keys.Target;
import org.huberot.experiments.config.Node;

/** One number that is measured of every fit. */
public record Metric(String label, Quantity quantity, Settings settings) {
    /** A measured value, and whether the fits and transports behind it converged. */
    record Value(double value, boolean converged) {}

    public static Metric of(Node block, Set<String> splits) {
        Quantity quantity = block.require(Keys.QUANTITY);
        Settings settings = block.settings(List.of(Keys.SPLIT, Parameters.KEEP, Keys.LEVEL, Keys.FOLDS, Keys.TRIMMING));
        boolean isDistance = quantity == Quantity.W2 || quantity == Quantity.W1;
        Target target = settings.get(Keys.SPLIT);
        if (isDistance && target != Target.CLEAN_MEAN && !splits.contains(word(target))) {
            throw block.problem("this metric is measured on the split '" + word(target)
                    + "', which is not defined; add it, or give 'split: train'");
        }
        String usual = isDistance
                ? word(target) + "-" + word(quantity)
                : quantity == Quantity.QUANTILE ? "quantile-" + settings.get(Keys.LEVEL) : word(quantity);
        return new Metric(block.value(Keys.LABEL).orElse(usual), quantity, settings);
    }

    /** When a config lists none: the objective, and the mean W₂ to each held-out split. */
    public static List<Metric> usual(Set<String> splits) {
        return Stream.concat(
                        Stream.of(new Metric("objective", Quantity.OBJECTIVE, Settings.NONE)),
                        Stream.of(Target.VALIDATION, Target.TEST)
                                .filter(target -> splits.contains(word(target)))
                                .map(target -> new Metric(
                                        word(target) + "-w2", Quantity.W2, Settings.NONE.with(Keys.SPLIT, target))))
                .toList();
    }

    Value measure(Barycenter fit, Draw draw, Context context) {
        return switch (quantity) {
            case W2 -> distance(draw, context, other -> context.wasserstein2(fit.center(), other));
            case W1 -> distance(draw, context, other -> context.wasserstein1(fit.center(), other));
            case CROSS_VALIDATION -> {
                // The rule's loss at a single candidate, which an estimator without a cutoff ignores.
                Settings single = context.settings()
                        .with(settings.resolve(List.of(Parameters.KEEP, Keys.FOLDS, Keys.TRIMMING)))
                        .with(Parameters.CUTOFF, "cv")
                        .with("candidates", fit.settings().findCutoff().orElse(0));
                CutoffChoice choice = context.withSettings(single)
                        .chooseCutoff(draw.training())
                        .orElseThrow();
                yield new Value(choice.curve().get(0).loss(), choice.converged());
            }
            case OBJECTIVE -> new Value(fit.objective(), true);
            case ITERATIONS -> new Value(fit.convergence().iterations(), true);
            case MEAN -> new Value(fit.line().mean(), true);
            case QUANTILE -> new Value(fit.line().quantile(settings.get(Keys.LEVEL)), true);
        };
    }

    private Value distance(Draw draw, Context context, Function<Measure, Distance> fromCenter) {
        if (settings.get(Keys.SPLIT) == Target.CLEAN_MEAN) {
            Barycenter mean = context.with(Parameters.ESTIMATOR, "mean")
                    .estimate(draw.training()
                            .select(IntStream.range(0, draw.cleanInTraining()).toArray()));
            Distance distance = fromCenter.apply(mean.center());
            return new Value(distance.value(), distance.converged() && mean.converged());
        }
        Distance distance = Distance.trimmedMean(
                draw.split(word(settings.get(Keys.SPLIT))),
                settings.find(Parameters.KEEP).orElse(1.0),
                fromCenter);
        return new Value(distance.value(), distance.converged());
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
