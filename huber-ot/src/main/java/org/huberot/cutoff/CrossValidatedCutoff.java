package org.huberot.cutoff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/** Seeded k-fold cross-validation with a trimmed loss, for when there are no clean data to validate on. */
public final class CrossValidatedCutoff implements CutoffRule {
    private enum Trimming {
        POOLED,
        PER_FOLD
    }

    private static final Parameter<Integer> FOLDS = Parameter.integer(
                    "folds", "The number of folds of cross-validation.", 2)
            .withDefault(4);
    private static final Parameter<Trimming> TRIMMING = Parameter.choice(
                    "trimming",
                    "Whether cross-validation trims all held-out distances together, or, as the paper does, those of each random fold.",
                    Trimming.class)
            .withDefault(Trimming.POOLED);
    private static final double USUAL_KEEP = 0.85;

    @Override
    public String name() {
        return "cv";
    }

    @Override
    public String description() {
        return "The candidate with the least trimmed W2 loss in k-fold cross-validation.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CutoffSearch.CANDIDATES, FOLDS, Parameters.KEEP, TRIMMING, Parameters.SEED);
    }

    @Override
    public CutoffChoice choose(Sample sample, Context context) {
        List<Integer> order =
                new ArrayList<>(Arrays.stream(sample.weighted()).boxed().toList());
        Settings settings = context.settings();
        int count = settings.changes(FOLDS)
                ? settings.get(FOLDS)
                : Math.max(2, Math.min(order.size(), settings.get(FOLDS)));
        if (count > order.size()) {
            throw new InvalidInputException("cross-validation in " + count
                    + " folds needs at least as many distributions, but there are " + order.size());
        }
        boolean pooled = settings.get(TRIMMING) == Trimming.POOLED;
        Summaries inputs = Summaries.of(sample, context);
        if (pooled) {
            stratify(order, count, inputs.sample(), inputs.context());
        } else {
            Collections.shuffle(order, context.random(0));
        }
        Function<IntPredicate, Sample> part = taken -> inputs.sample()
                .select(IntStream.range(0, order.size())
                        .filter(taken)
                        .map(order::get)
                        .sorted()
                        .toArray());
        List<CutoffSearch.Fold> folds = IntStream.range(0, count)
                .mapToObj(fold -> new CutoffSearch.Fold(
                        part.apply(k -> k % count != fold),
                        part.apply(k -> k % count == fold),
                        IntStream.range(0, order.size())
                                .filter(k -> k % count == fold)
                                .mapToDouble(k -> sample.weight(order.get(k)))
                                .sum()))
                .toList();
        return CutoffSearch.run(
                inputs,
                folds,
                settings.find(Parameters.KEEP).orElse(USUAL_KEEP),
                pooled,
                "the least trimmed W2 loss in " + count + "-fold cross-validation",
                settings.resolve(parameters()).with(FOLDS, count));
    }

    /**
     * Orders the inputs so that each fold gets its share of the far ones. Otherwise a fold of clean inputs leaves the
     * outliers a majority of the rest, and the robust centers are blamed for following them.
     */
    private static void stratify(List<Integer> order, int folds, Sample sample, Context context) {
        Measure median = RobustScale.median(sample, context).center();
        double[] distances = new double[sample.size()];
        order.forEach(i ->
                distances[i] = context.wasserstein2(median, sample.measure(i)).value());
        order.sort(Comparator.comparingDouble(i -> -distances[i]));
        Random random = context.random(0);
        for (int from = 0; from < order.size(); from += folds) {
            Collections.shuffle(order.subList(from, Math.min(order.size(), from + folds)), random);
        }
    }
}
