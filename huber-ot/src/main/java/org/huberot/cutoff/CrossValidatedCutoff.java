package org.huberot.cutoff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/** Seeded k-fold cross-validation with a trimmed loss, for when there are no clean data to validate on. */
public final class CrossValidatedCutoff implements CutoffRule {
    private static final Parameter<Integer> FOLDS = Parameter.integer(
                    "folds", "The number of folds of cross-validation.", 2)
            .withDefault(4);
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
        return List.of(CutoffSearch.CANDIDATES, FOLDS, Parameters.KEEP, Parameters.SEED);
    }

    @Override
    public CutoffChoice choose(Sample sample, Context context) {
        List<Integer> order =
                new ArrayList<>(Arrays.stream(sample.weighted()).boxed().toList());
        Settings settings = context.settings();
        int count = settings.has(FOLDS.name())
                ? settings.get(FOLDS)
                : Math.max(2, Math.min(order.size(), settings.get(FOLDS)));
        if (count > order.size()) {
            throw new InvalidInputException("cross-validation in " + count
                    + " folds needs at least as many distributions, but there are " + order.size());
        }
        Collections.shuffle(order, context.random(0));
        Function<IntPredicate, Sample> part = taken -> sample.select(IntStream.range(0, order.size())
                .filter(taken)
                .map(order::get)
                .sorted()
                .toArray());
        List<CutoffSearch.Fold> folds = IntStream.range(0, count)
                .mapToObj(fold ->
                        new CutoffSearch.Fold(part.apply(k -> k % count != fold), part.apply(k -> k % count == fold)))
                .toList();
        return CutoffSearch.run(
                sample,
                folds,
                settings.find(Parameters.KEEP).orElse(USUAL_KEEP),
                "the least trimmed W2 loss in " + count + "-fold cross-validation",
                settings.resolve(parameters()).with(FOLDS, count),
                context);
    }
}
