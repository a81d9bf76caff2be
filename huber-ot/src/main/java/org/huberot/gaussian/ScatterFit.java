package org.huberot.gaussian;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;

/**
 * Finds the normal law at which Σ λᵢ E cost(‖Tᵢx − x‖) is least for its own maps Tᵢ, the linear ones to the inputs that are optimal for W₂.
 *
 * <p>With x = m + F z, each step regresses the moves Tᵢx − x on (1, z) and adds the result to m and F. Under the quadratic cost that is
 * the fixed point of Álvarez-Esteban, del Barrio, Cuesta-Albertos and Matrán (2016) for Bures barycenters.
 */
final class ScatterFit {
    /** Steps are cheap, so they go on to this residual for as long as it falls quickly. */
    private static final double POLISHED = 1e-13;

    private static final double QUICKLY = 0.8;

    /** The floor under the lengths of moves, as a share of the typical move or of the center's spread. It is far above rounding. */
    private static final double SHORTEST = 1e-11;

    private static final double LEAST_FLOOR = 1e-290;

    /** The relative error of a factor after it has been turned. */
    private static final double ROUNDING = 1e-14;

    /** Two changes point the same way if their cosine is above this. */
    private static final double ALIGNED = 0.9;

    /** Below this n d³, starting a thread takes longer than the work. */
    private static final double WORTH_THREADS = 1e5;

    private final double[] origin;
    private final List<Normal> inputs;
    private final double[] weights;
    private final NodeRegression regression;
    private final Context context;

    /** For each axis, the least standard deviation above zero that an input has. */
    private final double[] finest;

    ScatterFit(List<Normal> given, double[] weights, Cost cost, Context context) {
        this.weights = weights;
        this.context = context;
        int dimension = given.get(0).dimension();
        origin = medians(given.stream().map(input -> input.mean).toList());
        Normal offset = new Normal(origin, new double[dimension][dimension]);
        inputs = given.stream().map(input -> input.plus(-1, offset)).toList();
        regression = new NodeRegression(dimension, cost);
        finest = IntStream.range(0, dimension)
                .mapToDouble(axis -> given.stream()
                        .mapToDouble(input -> Matrices.length(input.factor[axis]))
                        .filter(deviation -> deviation > 0)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY))
                .toArray();
    }

    /** Where the iteration ended, with the length of the longest move from there. */
    record Outcome(Normal center, double objective, Convergence convergence, double longest) {}

    Outcome run() {
        double tolerance = context.settings().get(Parameters.TOLERANCE);
        int budget = context.settings().get(Parameters.MAX_ITERATIONS);
        Normal center = start();
        List<Normal> moves = each(center::movesTo);
        double typical =
                medians(moves.stream().map(move -> new double[] {move.size()}).toList())[0];
        double floor = Math.max(LEAST_FLOOR, SHORTEST * Math.max(typical, center.size()));
        Normal earlier = null;
        double previous = Double.POSITIVE_INFINITY;
        double stride = 1;
        for (int iteration = 1; ; iteration++) {
            NodeRegression.Step step = regression.step(moves, weights, floor);
            // The nodes are not quite round, so a factor that was free to turn would never rest.
            Normal change = center.plus(1, step.change()).symmetric().plus(-1, center);
            double residual = residual(center, change, step.reach());
            boolean settled = residual <= tolerance && (residual <= POLISHED || residual > QUICKLY * previous);
            if (settled || iteration >= budget) {
                Normal found = new Normal(origin, center.factor)
                        .plus(1, new Normal(center.mean, new double[origin.length][origin.length]));
                return new Outcome(
                        found,
                        step.objective(),
                        new Convergence(residual <= tolerance, iteration, residual),
                        step.longest());
            }
            context.progress(
                    "fitting the normal law", Math.max(0, Math.min(1, Math.log(residual) / Math.log(tolerance))));
            stride = earlier == null ? 1 : stride(stride, earlier, change);
            center = center.plus(stride, change).symmetric();
            moves = each(center::movesTo);
            earlier = change;
            previous = residual;
        }
    }

    /** The medians of the means and of the entries of the symmetric roots, which outliers cannot drag away. */
    private Normal start() {
        List<Normal> roots = each(Normal::symmetric);
        double[][] factor = IntStream.range(0, origin.length)
                .mapToObj(axis ->
                        medians(roots.stream().map(root -> root.factor[axis]).toList()))
                .toArray(double[][]::new);
        return new Normal(new double[origin.length], factor).symmetric();
    }

    private double[] medians(List<double[]> rows) {
        return IntStream.range(0, rows.get(0).length)
                .mapToObj(k -> LineMeasure.fromHistogram(
                        rows.stream().mapToDouble(row -> row[k]).toArray(), weights))
                .mapToDouble(law -> law.quantile(0.5 - 1e-12) / 2 + law.quantile(0.5 + 1e-12) / 2)
                .toArray();
    }

    private List<Normal> each(UnaryOperator<Normal> work) {
        return inputs.size() * Math.pow(origin.length, 3) < WORTH_THREADS
                ? inputs.stream().map(work).toList()
                : context.quiet()
                        .parallel("turning the inputs", inputs.size(), (i, inner) -> work.apply(inputs.get(i)));
    }

    /** The change beside the moves, and that of each axis beside its own spread, since a small axis is lost in the first. */
    private double residual(Normal center, Normal change, double reach) {
        double residual = Math.max(0, change.size() - ROUNDING * center.size()) / reach;
        for (int axis = 0; axis < finest.length; axis++) {
            double deviation = Math.max(Matrices.length(center.factor[axis]), finest[axis]);
            residual = Math.max(residual, Matrices.length(change.factor[axis]) / deviation);
        }
        return residual;
    }

    /** Steps are lengthened while they crawl in one direction, as a median's do, and shortened when they swing. */
    private static double stride(double stride, Normal earlier, Normal change) {
        double cosine = change.cosine(earlier);
        boolean slow = change.size() > QUICKLY * earlier.size();
        if (slow && cosine < 0) {
            return Math.min(1, stride / 2);
        }
        return slow && cosine > ALIGNED ? 1.5 * stride : Math.min(1, 1.5 * stride);
    }
}
