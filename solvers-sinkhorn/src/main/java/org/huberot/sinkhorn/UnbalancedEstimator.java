package org.huberot.sinkhorn;

import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.Estimator;
import org.huberot.api.Facts;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.SharedSupport;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Geometry;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.geometry.PooledScale;
import org.huberot.sinkhorn.iteration.Goal;
import org.huberot.sinkhorn.iteration.RelaxedSweep;
import org.huberot.sinkhorn.iteration.ScalingLoop;
import org.huberot.sinkhorn.iteration.Scalings;
import org.huberot.sinkhorn.iteration.Smoothed;

/**
 * The entropic barycenter whose plans need not match their marginals, but pay T × KL for each mismatch. A far input then pulls
 * nothing toward it, though a far share w of the weight leaves about w² of the mass in its own place. The iteration is that of POT's {@code barycenter_unbalanced}, on logarithms.
 */
public final class UnbalancedEstimator implements Estimator {
    private static final Parameter<Double> RELAXATION = Parameter.positive(
            "relaxation",
            "The price of a mismatch in the marginals, in units of the cost r^2 / 2 (default: the square of the automatic cutoff).");

    /** Entropy multiplies the mass by about exp(ε H / 2T) for plans of entropy H. So by default ε is at most this share of T. */
    private static final double ENTROPY_SHARE = 0.01;
    /** But it is at least this share of the usual ε, since a smaller one is slow. */
    private static final double LEAST_SHARE = 0.02;

    @Override
    public String name() {
        return "unbalanced";
    }

    @Override
    public String description() {
        return "The entropic mean with marginals relaxed by a KL penalty, on grids and shared points.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                RELAXATION,
                Parameters.EPSILON,
                Parameters.ETA,
                Parameters.TOLERANCE,
                Parameters.MAX_ITERATIONS,
                ScalingLoop.ACCELERATION);
    }

    @Override
    public Barycenter estimate(Sample sample, Context context) {
        ScalingLoop.refusal(sample).ifPresent(reason -> {
            throw new InvalidInputException(reason);
        });
        Settings settings = context.settings();
        double relaxation = settings.find(RELAXATION).orElseGet(() -> usualRelaxation(sample, context));
        Context quadratic = context.withBuiltIn(Parameters.COST, "quadratic");
        Cost cost = quadratic.cost();
        SharedSupport shared = SharedSupport.of(sample);
        Geometry geometry = Geometry.between(shared.places(), shared.points(), cost);
        Marginals inputs = Marginals.of(sample, shared);
        double usual =
                Scalings.epsilon(() -> PooledScale.typicalCost(sample, geometry, shared.places(), inputs), context);
        boolean chosen = settings.changes(Parameters.ETA) || settings.changes(Parameters.EPSILON);
        double epsilon = chosen ? usual : Math.min(usual, Math.max(usual * LEAST_SHARE, relaxation * ENTROPY_SHARE));
        try (Machine machine = Machine.open(settings)) {
            RelaxedSweep scaling = new RelaxedSweep(Smoothed.free(inputs, geometry, epsilon), relaxation, machine);
            Convergence convergence = new ScalingLoop(machine, context)
                    .run(scaling, Marginals.zerosLike(inputs.masses), Goal.of(settings));
            double[] kept = scaling.keptShares();
            double total = scaling.keptMass();
            double blur = Blur.of(cost, epsilon, shared.places(), shared.places());
            double[] weights = new double[sample.size()];
            int[] weighted = sample.weighted();
            IntStream.range(0, weighted.length).forEach(k -> weights[weighted[k]] = kept[k]);
            Settings used = settings.resolve(List.of(Parameters.TOLERANCE, Parameters.MAX_ITERATIONS))
                    .with(RELAXATION, relaxation);
            Facts facts = Facts.NONE
                    .withCost(quadratic.costFamily().name())
                    .withSolver("sinkhorn")
                    .withEpsilon(epsilon)
                    .with(Diagnostic.BLUR, blur)
                    .with(Diagnostic.KEPT_MASS, total);
            Barycenter fit = Barycenter.of(shared.measure(scaling.center()), scaling.objective(), convergence, used)
                    .withFacts(facts)
                    .withInputWeights(weights)
                    .withNote("the center was rescaled from its kept mass to 1");
            fit = Blur.warning(blur, sample).isPresent()
                    ? fit.withWarning(
                            "entropic smoothing blurs the center by more than a third of the inputs' own spread; lower `--eta`")
                    : fit;
            return total <= 1.1
                    ? fit
                    : fit.withWarning(
                            "entropy made more mass than the inputs have, as epsilon is large beside the relaxation; lower `--eta`");
        }
    }

    /** A move of twice the Huber center's cutoff then keeps about 1/e of its mass. */
    private static double usualRelaxation(Sample sample, Context context) {
        double cutoff = context.withSettings(context.settings().resolve(List.of(Parameters.THREADS)))
                .chooseCutoff(sample)
                .orElseThrow()
                .cutoff();
        if (!(cutoff * cutoff > 0)) {
            throw new InvalidInputException(
                    "the inputs differ too little to set the relaxation from them; give `--relaxation`");
        }
        return cutoff * cutoff;
    }
}
