package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.huberot.api.Heap;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/**
 * The influence function of the outside-Huber mean on the line, where quantile functions form a Hilbert space.
 *
 * <p>With residuals rᵢ = Qᵢ − Q of length dᵢ and weights wᵢ = min(1, c / dᵢ), the influence x of input j solves H x =
 * wⱼ rⱼ. Here H = A − Σ λᵢ wᵢ eᵢ eᵢᵀ, where A = Σ λᵢ wᵢ and the sum runs over the directions eᵢ = rᵢ / dᵢ of the inputs
 * beyond the cutoff. So it is enough to solve for the products of x with those directions.
 */
final class OutsideInfluence {
    private static final double SINGULAR = 1e-9;

    private OutsideInfluence() {}

    /** By level and input; all NaN if H is singular or the W₂ median sits on an input. */
    static double[][] of(Sample sample, LineMeasure center, double cutoff, double[] levels) {
        List<LineMeasure> lines = sample.lines();
        int count = lines.size();
        double[] lengths =
                lines.stream().mapToDouble(line -> length(line, center)).toArray();
        double[] weights = Arrays.stream(lengths)
                .map(length -> cutoff == 0 ? 1 / length : Math.min(1, cutoff / length))
                .toArray();
        double total = Arrays.stream(sample.weighted())
                .mapToDouble(i -> sample.weight(i) * weights[i])
                .sum();
        int[] far = Arrays.stream(sample.weighted())
                .filter(i -> lengths[i] > cutoff)
                .toArray();
        double[] shares = Arrays.stream(far)
                .mapToDouble(i -> sample.weight(i) * weights[i] / total)
                .toArray();
        // The length of each right-hand side, over A.
        double[] pulls = IntStream.range(0, count)
                .mapToDouble(j -> lengths[j] == 0 ? 0 : weights[j] * lengths[j] / total)
                .toArray();

        double[][] influence = new double[levels.length][count];
        Optional<double[][]> products =
                Double.isFinite(total) ? solve(cosines(lines, center, lengths, far), far, shares) : Optional.empty();
        for (int k = 0; k < levels.length; k++) {
            double level = levels[k];
            double[] directions = IntStream.range(0, count)
                    .mapToDouble(j ->
                            lengths[j] == 0 ? 0 : (lines.get(j).quantile(level) - center.quantile(level)) / lengths[j])
                    .toArray();
            Arrays.setAll(
                    influence[k],
                    j -> products.map(solved -> pulls[j]
                                    * (directions[j]
                                            + IntStream.range(0, far.length)
                                                    .mapToDouble(i -> shares[i] * directions[far[i]] * solved[i][j])
                                                    .sum()))
                            .orElse(Double.NaN));
        }
        return influence;
    }

    private static Optional<double[][]> solve(double[][] cosines, int[] far, double[] shares) {
        if (far.length == 0) {
            return Optional.of(cosines);
        }
        RealMatrix system = MatrixUtils.createRealIdentityMatrix(far.length);
        for (int row = 0; row < far.length; row++) {
            for (int column = 0; column < far.length; column++) {
                system.addToEntry(row, column, -cosines[row][far[column]] * shares[column]);
            }
        }
        DecompositionSolver solver = new LUDecomposition(system, SINGULAR).getSolver();
        return solver.isNonSingular()
                ? Optional.of(
                        solver.solve(MatrixUtils.createRealMatrix(cosines)).getData())
                : Optional.empty();
    }

    /** The products of the directions of the far inputs with those of all inputs. */
    private static double[][] cosines(List<LineMeasure> lines, LineMeasure center, double[] lengths, int[] far) {
        int count = lines.size();
        Heap.require(4.0 * Double.BYTES * far.length * count, "the influence function of " + count + " inputs");
        double[][] cosines = new double[far.length][count];
        double[] directions = new double[count];
        for (LevelSweep sweep = new LevelSweep(
                        Stream.concat(lines.stream(), Stream.of(center)).toList());
                sweep.next(); ) {
            for (int j = 0; j < count; j++) {
                directions[j] = lengths[j] == 0 ? 0 : (sweep.value(j) - sweep.value(count)) / lengths[j];
            }
            for (int i = 0; i < far.length; i++) {
                double factor = sweep.width() * directions[far[i]];
                double[] row = cosines[i];
                for (int j = 0; j < count; j++) {
                    row[j] += factor * directions[j];
                }
            }
        }
        return cosines;
    }

    private static double length(LineMeasure line, LineMeasure center) {
        double length = 0;
        for (LevelSweep sweep = new LevelSweep(List.of(line, center)); sweep.next(); ) {
            length = Math.hypot(length, Math.sqrt(sweep.width()) * (sweep.value(0) - sweep.value(1)));
        }
        return length;
    }
}
