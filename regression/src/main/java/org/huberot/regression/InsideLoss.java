package org.huberot.regression;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.Parameters;

/** A convex cost inside the transport, which makes each level a regression of its own. */
record InsideLoss(Cost cost) implements Loss {
    /** Levels are solved in runs of this length, each level from the one before. The runs are the same for any number of threads. */
    private static final int RUN = 25;

    /** With so many inputs in the curved part of the loss for each coefficient, their own slopes count as much as the mean slope. */
    private static final double HALF_TRUSTED = 20;

    @Override
    public Curves fit(Basis basis, QuantileRows rows, Context context) {
        double[][] coefficients = new double[rows.levels()][];
        int budget = context.settings().get(Parameters.MAX_ITERATIONS);
        List<Convergence> runs = context.parallel("regression", (rows.levels() + RUN - 1) / RUN, (run, inner) -> {
            Newton newton = new Newton(basis, cost, budget);
            Convergence outcome = Convergence.EXACT;
            double[] current = new double[basis.size()];
            for (int k = run * RUN; k < Math.min(rows.levels(), (run + 1) * RUN); k++) {
                outcome = outcome.and(newton.solve(rows.values[k], rows.spreads[k], current));
                coefficients[k] = current.clone();
            }
            return outcome;
        });
        return new Curves(basis, rows, coefficients, runs.stream().reduce(Convergence.EXACT, Convergence::and));
    }

    @Override
    public double objective(Curves curves) {
        double[] weights = curves.basis().weights;
        double total = 0;
        for (int k = 0; k < curves.rows().levels(); k++) {
            double[] residuals = curves.residuals(k);
            double sum = 0;
            for (int i = 0; i < residuals.length; i++) {
                sum += weights[i] > 0 ? weights[i] * cost.along(residuals[i]) : 0;
            }
            total += curves.rows().widths[k] * sum;
        }
        return total;
    }

    @Override
    public List<Pulls> pulls(Curves curves, int[] cells) {
        return Arrays.stream(cells)
                .mapToObj(cell -> pulls(curves.trueResiduals(cell), curves.basis()))
                .toList();
    }

    private Pulls pulls(double[] residuals, Basis basis) {
        Arrays.setAll(residuals, i -> basis.weights[i] > 0 ? residuals[i] : 0);
        double[] slopes =
                Pulls.smoothSlopes(residual -> Score.of(cost, residual), residuals, Pulls.window(residuals, basis));
        // A fit under a kinked loss passes through as many inputs as it has coefficients, which say nothing of the
        // density there.
        int[] through = Arrays.stream(Vectors.positive(basis.weights))
                .filter(i -> residuals[i] == 0)
                .limit(basis.size())
                .toArray();
        double[] others = basis.weights.clone();
        Arrays.stream(through).forEach(i -> others[i] = 0);
        double share = Arrays.stream(others).sum();
        double mean = share > 0 ? Vectors.dot(others, slopes) / share : 1;
        Arrays.stream(through).forEach(i -> slopes[i] = mean);
        double curved = Vectors.effectiveSize(Vectors.times(others, slopes));
        double trust = curved / (curved + HALF_TRUSTED * basis.size());
        Arrays.setAll(slopes, i -> mean + trust * (slopes[i] - mean));
        return new Pulls(
                Arrays.stream(residuals)
                        .map(residual -> Score.of(cost, residual))
                        .toArray(),
                slopes);
    }

    @Override
    public double clipsAt() {
        return cost.exponent().equals(OptionalDouble.of(2))
                ? Double.POSITIVE_INFINITY
                : cost.huberCutoff().orElse(0);
    }
}
