package org.huberot.line;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.api.Approach;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/**
 * The exact barycenter of histograms on a grid of one dimension, among the histograms on that grid.
 *
 * <p>Each level goes to its best cell. For M occupied cells in n inputs on m cells, that takes M log n + m n steps.
 */
public final class GridBarycenterSolver implements BarycenterSolver {
    private static final int INTERVALS_PER_REPORT = 1 << 12;

    @Override
    public String name() {
        return "quantile-grid";
    }

    @Override
    public String description() {
        return "Exact on a grid of one dimension, for convex costs.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Ties.PARAMETER);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        return problem.sample().measure(0) instanceof GridMeasure
                ? LineConditions.refusal(problem.sample().dimension(), problem.cost())
                : Optional.of("the data are not on a grid");
    }

    @Override
    public Optional<Approach> approach() {
        return Optional.of(Approach.QUANTILES_ON_GRID);
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        Sample sample = problem.sample().select(problem.sample().weighted());
        Grid grid = ((GridMeasure) sample.measure(0)).grid();
        double[] costs = IntStream.range(0, grid.size())
                .mapToDouble(cells -> problem.cost().value(cells * grid.spacing()))
                .toArray();
        if (!Arrays.stream(costs).allMatch(Double::isFinite)) {
            throw new InvalidInputException(
                    "the costs across this grid are not all finite numbers; give a smaller `--spacing`");
        }
        List<LineMeasure> inputs =
                sample.measures().stream().map(input -> byCell(input.masses())).toList();
        Ties ties = context.settings().get(Ties.PARAMETER);
        BestCell lowest = new BestCell(sample.weights(), costs, ties == Ties.UPPER);
        BestCell highest = new BestCell(sample.weights(), costs, ties != Ties.LOWER);
        double[] masses = new double[grid.size()];
        int interval = 0;
        for (LevelSweep sweep = new LevelSweep(inputs); sweep.next(); interval++) {
            if (interval % INTERVALS_PER_REPORT == 0) {
                context.progress("quantile sweep", sweep.level());
            }
            for (int k = 0; k < sweep.changedCount(); k++) {
                lowest.raise(sweep.changed(k), (int) sweep.value(sweep.changed(k)));
                highest.raise(sweep.changed(k), (int) sweep.value(sweep.changed(k)));
            }
            // A midpoint between two cells is shared by them.
            int ends = lowest.solve() + highest.solve();
            masses[ends / 2] += sweep.width() / 2;
            masses[(ends + 1) / 2] += sweep.width() / 2;
        }
        return Barycenter.of(
                GridMeasure.fromMasses(grid, masses),
                objective(byCell(masses), inputs, sample, costs),
                Convergence.EXACT,
                context.settings().resolve(parameters()));
    }

    private static LineMeasure byCell(double[] masses) {
        return LineMeasure.fromHistogram(
                IntStream.range(0, masses.length).asDoubleStream().toArray(), masses);
    }

    private static double objective(LineMeasure center, List<LineMeasure> inputs, Sample sample, double[] costs) {
        DoubleSummaryStatistics total = new DoubleSummaryStatistics();
        for (int i = 0; i < inputs.size(); i++) {
            for (LevelSweep sweep = new LevelSweep(List.of(center, inputs.get(i))); sweep.next(); ) {
                total.accept(sample.weight(i) * sweep.width() * costs[(int) Math.abs(sweep.value(0) - sweep.value(1))]);
            }
        }
        return total.getSum();
    }
}
