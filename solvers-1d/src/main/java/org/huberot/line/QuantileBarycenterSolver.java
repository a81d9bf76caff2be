package org.huberot.line;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberot.api.Approach;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.Feature;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/**
 * The exact barycenter on the line: one location problem for each interval of merged quantile levels.
 *
 * <p>For M atoms in n measures, the Huber, quadratic and W1 costs take M log n steps and other convex costs M n.
 * Samples of one size need no merging, and under those three costs take about M steps. See
 * section 3.4 of Cardoso-Perelló and González-Sanz, <i>Huber–Wasserstein barycenters for robust distribution-valued
 * data</i>.
 */
public final class QuantileBarycenterSolver implements BarycenterSolver {
    private static final int INTERVALS_PER_REPORT = 1 << 12;

    /** The sweep takes some microseconds over so many atoms, and its closed forms keep the round numbers of small examples. */
    private static final int FEW_ATOMS = 256;

    @Override
    public String name() {
        return "quantile";
    }

    @Override
    public String description() {
        return "Exact on the line, for convex costs.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Ties.PARAMETER);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SIGNED_COST);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        return LineConditions.refusal(problem.sample().dimension(), problem.cost());
    }

    @Override
    public Optional<Approach> approach() {
        return Optional.of(Approach.QUANTILES);
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        Sample sample = problem.sample().select(problem.sample().weighted());
        List<LineMeasure> measures = sample.lines();
        LineConditions.requireFiniteRange(measures);
        Cost cost = problem.cost();
        Ties ties = context.settings().get(Ties.PARAMETER);
        boolean many = measures.stream().mapToLong(LineMeasure::size).sum() > FEW_ATOMS;
        Optional<RankRows> rows = many && cost.huberCutoff().isPresent() ? RankRows.of(measures) : Optional.empty();
        Atoms atoms = new Atoms();
        double objective = rows.isPresent()
                ? byRanks(rows.get(), sample.weights(), cost, ties, atoms, context)
                : bySweep(measures, Location.of(cost, sample.weights(), ties), atoms, context);
        return Barycenter.of(
                atoms.take().withTotal(1),
                objective,
                Convergence.EXACT,
                context.settings().resolve(parameters()));
    }

    /** Adds the center's atoms, and returns the objective. */
    static double bySweep(List<LineMeasure> measures, Location location, Atoms atoms, Context context) {
        DoubleSummaryStatistics objective = new DoubleSummaryStatistics();
        int interval = 0;
        for (LevelSweep sweep = new LevelSweep(measures); sweep.next(); interval++) {
            if (interval % INTERVALS_PER_REPORT == 0) {
                context.progress("quantile sweep", sweep.level());
            }
            for (int k = 0; k < sweep.changedCount(); k++) {
                location.raise(sweep.changed(k), sweep.value(sweep.changed(k)));
            }
            atoms.add(location.solve(), sweep.width());
            objective.accept(sweep.width() * location.loss());
        }
        return objective.getSum();
    }

    /** The same from blocks of ranks, which are solved apart. */
    static double byRanks(RankRows rows, double[] weights, Cost cost, Ties ties, Atoms atoms, Context context) {
        double cutoff = cost.huberCutoff().orElseThrow();
        double[] objectives = new double[rows.blocks()];
        List<double[]> centers = context.parallel("quantile sweep", rows.blocks(), (block, inner) -> {
            double[][] cells = rows.rows(block);
            double[] center = RowCenters.of(cells, weights, cost, ties);
            double[] losses = new double[center.length];
            for (int input = 0; input < cells.length; input++) {
                addLosses(losses, cells[input], center, weights[input], cutoff);
            }
            double[] counts = rows.counts(block);
            objectives[block] = IntStream.range(0, counts.length)
                    .mapToDouble(k -> counts[k] / rows.ranks * losses[k])
                    .sum();
            return center;
        });
        double highest = Double.NEGATIVE_INFINITY;
        for (int block = 0; block < centers.size(); block++) {
            double[] counts = rows.counts(block);
            for (int k = 0; k < counts.length; k++) {
                // Rounding must not make the center fall between blocks.
                highest = Math.max(highest, centers.get(block)[k]);
                atoms.add(highest, counts[k]);
            }
        }
        return Arrays.stream(objectives).sum();
    }

    private static void addLosses(double[] losses, double[] row, double[] center, double weight, double cutoff) {
        for (int k = 0; k < losses.length; k++) {
            double gap = Math.abs(row[k] - center[k]);
            double clipped = Math.min(gap, cutoff);
            losses[k] += cutoff == 0 ? weight * gap : weight * clipped * (gap - 0.5 * clipped);
        }
    }
}
