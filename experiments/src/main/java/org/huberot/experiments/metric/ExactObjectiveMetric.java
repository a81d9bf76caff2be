package org.huberot.experiments.metric;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Diagnostic;
import org.huberot.api.Estimator;
import org.huberot.api.Facts;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.api.Trial;

/** The objective Σ λᵢ T(ν, μᵢ) of any center on the training data, by exact transport under the metric's own cost. */
public final class ExactObjectiveMetric implements Metric {
    /** A certified fit reports the exact objective too, so the two differ only by rounding. */
    private static final double ROUNDING = 1e-8;

    @Override
    public String name() {
        return "exact-objective";
    }

    @Override
    public String description() {
        return "The objective of the center by exact transport, under the metric's cost; the summary adds its excess.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Parameters.COST, Parameters.CUTOFF);
    }

    @Override
    public boolean isLoss() {
        return true;
    }

    @Override
    public boolean isObjective() {
        return true;
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        Sample inputs = trial.training().select(trial.training().weighted());
        // A rule sees only the training data, so it gives every estimator the same cutoff.
        Context huber = context.withBuiltIn(Parameters.ESTIMATOR, "huber");
        Optional<CutoffChoice> choice =
                huber.estimator().usesCutoff(huber) ? huber.chooseCutoff(inputs) : Optional.empty();
        Context priced = choice.map(chosen -> huber.withCutoff(chosen.cutoff())).orElse(huber);
        Cost cost = priced.cost();
        List<Transport> transports = context.parallel(
                "exact transport",
                inputs.size(),
                (i, inner) ->
                        inner.solveExactly(new TransportProblem(trial.fit().center(), inputs.measure(i), cost)));
        double objective = IntStream.range(0, inputs.size())
                .mapToDouble(i -> inputs.weight(i) * transports.get(i).cost())
                .sum();
        Findings findings = Findings.EMPTY
                .with("objective", objective)
                .andConverged(transports.stream()
                        .allMatch(transport -> transport.convergence().converged()))
                .andConverged(choice.map(CutoffChoice::converged).orElse(true));
        return certifiedGap(trial, priced.costFacts(), objective)
                .map(gap -> findings.with("bound", (1 - gap) * objective))
                .orElse(findings);
    }

    /** A gap proves something here only if its fit minimised this very objective. */
    private static Optional<Double> certifiedGap(Trial trial, Facts cost, double objective) {
        Facts fit = trial.fit().facts();
        boolean same = trial.refitting().estimator().loss() == Estimator.Loss.INSIDE
                && fit.cost().equals(cost.cost())
                && fit.cutoff().equals(cost.cutoff())
                && Math.abs(trial.fit().objective() - objective) <= ROUNDING * objective;
        return same ? fit.get(Diagnostic.CERTIFIED_GAP) : Optional.empty();
    }
}
