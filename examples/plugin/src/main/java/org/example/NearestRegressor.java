package org.example;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.Parameter;
import org.huberot.api.Regression;
import org.huberot.api.Regressor;
import org.huberot.api.Sample;

/** Predicts by the center of the inputs whose covariates are nearest, with whatever estimator the user chose. */
public final class NearestRegressor implements Regressor {
    private static final Parameter<Integer> NEIGHBOURS = Parameter.integer(
                    "neighbours", "How many inputs make each prediction.", 1)
            .withDefault(15);

    @Override
    public String name() {
        return "nearest";
    }

    @Override
    public String description() {
        return "The center of the inputs with the nearest covariates.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(NEIGHBOURS);
    }

    @Override
    public Regression regress(Sample sample, Covariates covariates, Context context) {
        int[] inputs = sample.weighted();
        int count = Math.min(context.settings().get(NEIGHBOURS), inputs.length);
        return at -> context.parallel("predicting", at.size(), (row, own) -> {
            double[] squares = squaredDistances(covariates, at, row);
            double reach =
                    Arrays.stream(inputs).mapToDouble(i -> squares[i]).sorted().toArray()[count - 1];
            // All inputs that tie for the last place count, so that their order does not matter.
            int[] nearest =
                    Arrays.stream(inputs).filter(i -> squares[i] <= reach).toArray();
            return own.estimate(sample.select(nearest));
        });
    }

    /** Asking a column of categories for its numbers tells the user that this regressor does not take them. */
    private static double[] squaredDistances(Covariates covariates, Covariates at, int row) {
        double[] squares = new double[covariates.size()];
        for (String name : covariates.names()) {
            double[] values = covariates.numbers(name);
            double target = at.numbers(name)[row];
            IntStream.range(0, values.length).forEach(i -> squares[i] += Math.pow(values[i] - target, 2));
        }
        return squares;
    }
}
