package org.huberot.robustness;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Estimator;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Plan;
import org.huberot.api.Sample;
import org.huberot.api.TransportProblem;

/**
 * How each input pulls on a center: its term ψ in the equation that the center solves, and how fast that term falls as the center follows. To
 * first order, the center of some of the inputs lies their mean pull over their mean slope away.
 *
 * <p>On the line each level is a cell with one coordinate. Beyond it there is one cell, with many.
 *
 * @param values by input and coordinate, each cell in a unit of its own
 * @param slopes by input and cell
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Pulls(double[][] values, double[][] slopes) {
    /** For an estimator that does not say what it minimises, Huber's loss at 1.345 normalised MADs stands in. */
    private static final double STAND_IN_CUTOFF = 1.345 * 1.4826;

    /** What a fit says about its loss: a cost inside the transport, or else a factor on the weight of each input, or neither. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Loss(Optional<Score> inside, double[] factors) {
        static Loss of(Sample sample, Barycenter fit, Context context) {
            Context own = context.withSettings(fit.settings());
            double[] factors = new double[sample.size()];
            Arrays.setAll(factors, input -> fit.inputWeights().get(input) / sample.weight(input));
            double typical = median(factors);
            Arrays.setAll(factors, input -> typical > 0 ? factors[input] / typical : Math.signum(factors[input]));
            return new Loss(
                    own.estimator().loss() == Estimator.Loss.INSIDE
                            ? Optional.of(new Score(own.cost()))
                            : Optional.empty(),
                    factors);
        }

        /** ψ, for displacements of this typical length. */
        DoubleUnaryOperator score(double typical) {
            if (inside.isPresent()) {
                return inside.get()::at;
            }
            boolean reweights = Arrays.stream(factors).anyMatch(factor -> Math.abs(factor - 1) > 1e-9);
            double cutoff = reweights || typical == 0 ? Double.POSITIVE_INFINITY : STAND_IN_CUTOFF * typical;
            return move -> Math.max(-cutoff, Math.min(cutoff, move));
        }

        /** The pull of an input whose weight was lowered grows less than its displacement: not at all along it, and in proportion across it. */
        double slopeFactor(int input) {
            return Math.pow(Math.min(1, factors[input]), 2);
        }
    }

    /** The sample is the one that was fitted, and all its inputs have weight. */
    static Pulls onLine(Sample sample, Barycenter fit, double[] levels, Context context) {
        Loss loss = Loss.of(sample, fit, context);
        List<LineMeasure> lines = sample.lines();
        double[] center = Conventions.quantiles(fit, levels);
        double[][] values = new double[sample.size()][levels.length];
        double[][] slopes = new double[sample.size()][levels.length];
        double[] moves = new double[sample.size()];
        for (int k = 0; k < levels.length; k++) {
            for (int input = 0; input < moves.length; input++) {
                moves[input] = lines.get(input).quantile(levels[k]) - center[k];
            }
            double typical = median(Arrays.stream(moves).map(Math::abs).toArray());
            DoubleUnaryOperator score = loss.score(typical);
            double unit = Double.MIN_NORMAL;
            for (int input = 0; input < moves.length; input++) {
                values[input][k] = loss.factors[input] * score.applyAsDouble(moves[input]);
                slopes[input][k] = loss.slopeFactor(input) * slope(score, moves[input], typical);
                unit = Math.max(unit, Math.abs(values[input][k]));
            }
            for (double[] row : values) {
                row[k] /= unit;
            }
        }
        return new Pulls(values, slopes);
    }

    /** An input pulls each atom of the center towards the places to which its transport takes that atom. The space is Euclidean. */
    static Pulls beyondLine(Sample sample, Barycenter fit, Context context) {
        Loss loss = Loss.of(sample, fit, context);
        Measure center = fit.center();
        Context plain = context.withSettings(context.settings().resolve(List.of(Parameters.THREADS)));
        Cost cost = loss.inside.map(Score::cost).orElseGet(() -> Cost.convex(move -> move * move / 2, move -> move));
        List<Plan> plans = plain.parallel(
                "transport",
                sample.size(),
                (input, inner) -> inner.solve(new TransportProblem(center, sample.measure(input), cost))
                        .plan());
        double[] lengths = new double[sample.size()];
        for (int each = 0; each < lengths.length; each++) {
            int input = each;
            plans.get(input)
                    .forEach((from, to, mass) ->
                            lengths[input] += mass * center.distance(from, sample.measure(input), to));
        }
        double typical = median(lengths);
        DoubleUnaryOperator score = loss.score(typical);
        int dimension = sample.dimension();
        double[][] values = new double[sample.size()][center.size() * dimension];
        double[][] slopes = new double[sample.size()][1];
        for (int input = 0; input < values.length; input++) {
            Measure measure = sample.measure(input);
            double[] pull = values[input];
            double[] slope = slopes[input];
            double factor = loss.factors[input];
            plans.get(input).forEach((from, to, mass) -> {
                double length = center.distance(from, measure, to);
                double share = length > 0
                        ? factor * mass / Math.sqrt(center.mass(from)) * score.applyAsDouble(length) / length
                        : 0;
                for (int axis = 0; axis < dimension; axis++) {
                    pull[from * dimension + axis] +=
                            share * (measure.coordinate(to, axis) - center.coordinate(from, axis));
                }
                // A radial score has the slope ψ′ along the move, and ψ / length across it.
                double across = Math.max(length, typical / 2);
                slope[0] += mass
                        * (slope(score, length, typical)
                                + (dimension - 1) * (across > 0 ? score.applyAsDouble(across) / across : 1));
            });
            slope[0] *= loss.slopeFactor(input);
        }
        return new Pulls(inOwnBasis(values), slopes);
    }

    /** A difference over the typical length, so that a score which jumps, as the median's does, has a slope too. */
    private static double slope(DoubleUnaryOperator score, double move, double typical) {
        double step = Math.max(typical / 2, 1e-6 * Math.abs(move));
        return typical > 0
                ? Math.max(0, score.applyAsDouble(move + step) - score.applyAsDouble(move - step)) / (2 * step)
                : 1;
    }

    /** The same vectors up to a common factor, in at most as many coordinates as there are vectors. This is Gram and Schmidt's method, in place. */
    private static double[][] inOwnBasis(double[][] vectors) {
        double unit = Arrays.stream(vectors)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .reduce(Double.MIN_NORMAL, Math::max);
        Arrays.stream(vectors).forEach(vector -> Arrays.setAll(vector, k -> vector[k] / unit));
        if (vectors[0].length <= vectors.length) {
            return vectors;
        }
        double[][] coordinates = new double[vectors.length][vectors.length];
        for (int axis = 0; axis < vectors.length; axis++) {
            double[] direction = vectors[axis];
            double length = Math.sqrt(dot(direction, direction));
            coordinates[axis][axis] = length;
            for (int later = axis + 1; later < vectors.length && length > 0; later++) {
                double[] vector = vectors[later];
                double along = dot(vector, direction) / length;
                coordinates[later][axis] = along;
                Arrays.setAll(vector, k -> vector[k] - along / length * direction[k]);
            }
        }
        return coordinates;
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }

    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
    }

    /** For each cell, the first that has the same pulls and slopes. Levels within one step of every input are alike. */
    int[] firstAlike() {
        Map<DoubleBuffer, Integer> seen = new HashMap<>();
        int[] first = new int[cells()];
        for (int cell = 0; cell < first.length; cell++) {
            DoubleBuffer column = DoubleBuffer.allocate(values.length * (width() + 1));
            for (int input = 0; input < values.length; input++) {
                column.put(values[input], cell * width(), width()).put(slopes[input][cell]);
            }
            first[cell] = Objects.requireNonNullElse(seen.putIfAbsent(column.flip(), cell), cell);
        }
        return first;
    }

    /** Some of the cells, in ascending order. */
    Pulls select(int[] cells) {
        UnaryOperator<double[][]> pick = rows -> Arrays.stream(rows)
                .map(row -> Arrays.stream(cells).mapToDouble(cell -> row[cell]).toArray())
                .toArray(double[][]::new);
        return cells.length == cells() ? this : new Pulls(pick.apply(values), pick.apply(slopes));
    }

    int cells() {
        return slopes[0].length;
    }

    /** The number of coordinates in a cell. */
    int width() {
        return values[0].length / cells();
    }

    /** For some inputs, their share of the weight times their pull less its mean: the terms whose sum is the error of the mean pull. */
    double[][] terms(int[] inputs, Sample sample) {
        double total = Arrays.stream(inputs).mapToDouble(sample::weight).sum();
        double[] mean = mean(values, inputs, sample);
        double[][] terms = new double[inputs.length][mean.length];
        for (int k = 0; k < inputs.length; k++) {
            double[] own = values[inputs[k]];
            double share = sample.weight(inputs[k]) / total;
            // What is left of equal pulls is rounding.
            Arrays.setAll(
                    terms[k],
                    axis -> Math.abs(own[axis] - mean[axis]) <= 1e-13 * Math.abs(mean[axis])
                            ? 0
                            : share * (own[axis] - mean[axis]));
        }
        return terms;
    }

    /** The weighted mean of some rows. */
    static double[] mean(double[][] rows, int[] inputs, Sample sample) {
        double total = Arrays.stream(inputs).mapToDouble(sample::weight).sum();
        double[] mean = new double[rows[0].length];
        for (int input : inputs) {
            add(mean, sample.weight(input) / total, rows[input]);
        }
        return mean;
    }

    static void add(double[] sum, double factor, double[] row) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * row[k];
        }
    }

    /** The sum of the squares in each column. */
    static double[] squares(double[][] rows) {
        double[] squares = new double[rows[0].length];
        for (double[] row : rows) {
            for (int k = 0; k < row.length; k++) {
                squares[k] += row[k] * row[k];
            }
        }
        return squares;
    }
}
