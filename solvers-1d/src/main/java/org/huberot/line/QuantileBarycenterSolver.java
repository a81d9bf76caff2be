package org.huberot.line;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.huberot.api.Approach;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Feature;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/**
 * The exact barycenter on the line: one location problem for each interval of merged quantile levels.
 *
 * <p>For M atoms in n measures, the Huber, quadratic and W1 costs take M log n steps and other convex costs M n. See
 * section 3.4 of Cardoso-Perelló and González-Sanz, <i>Huber–Wasserstein barycenters for robust distribution-valued
 * data</i>.
 */
public final class QuantileBarycenterSolver implements BarycenterSolver {
    private static final int INTERVALS_PER_REPORT = 1 << 12;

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
        Location location =
                Location.of(problem.cost(), sample.weights(), context.settings().get(Ties.PARAMETER));

        Atoms atoms = new Atoms();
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
        return Barycenter.of(
                atoms.take(),
                objective.getSum(),
                Convergence.EXACT,
                context.settings().resolve(parameters()));
    }
}
