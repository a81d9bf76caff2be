package org.huberot.sinkhorn;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.Facts;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.geometry.Placement;
import org.huberot.sinkhorn.iteration.Goal;
import org.huberot.sinkhorn.iteration.RelaxedSweep;
import org.huberot.sinkhorn.iteration.RelaxedSweep.Relaxed;
import org.huberot.sinkhorn.iteration.ScalingLoop;
import org.huberot.sinkhorn.iteration.Scalings;
import org.huberot.sinkhorn.iteration.Smoothed;

/** What the two unbalanced estimators share: their parameters with the defaults, the fit, and what is said about it. */
final class RelaxedFit {
    /** Whether the inputs keep the totals that they were given with. */
    enum Totals {
        RESCALE,
        KEEP
    }

    private static final Parameter<Double> RELAXATION = Parameter.positive(
            "relaxation",
            "The price of a mismatch in the marginals, in units of the cost r^2 / 2 (default: the square of the automatic cutoff).");

    private static final Parameter<Totals> TOTALS = Parameter.choice(
                    "totals",
                    "Whether an unbalanced estimator rescales each input to the mass 1 or keeps its total.",
                    Totals.class)
            .withDefault(Totals.RESCALE);

    static final List<Parameter<?>> PARAMETERS = List.of(
            RELAXATION,
            TOTALS,
            Parameters.EPSILON,
            Parameters.ETA,
            Parameters.TOLERANCE,
            Parameters.MAX_ITERATIONS,
            ScalingLoop.ACCELERATION);

    /** With n relaxed marginals, entropy multiplies the mass by about exp(ε H / n T) for plans of entropy H. So by default ε is at most this share of T. */
    private static final double ENTROPY_SHARE = 0.01;

    /** But it is at least this share of the usual ε, since a smaller one is slow. */
    private static final double LEAST_SHARE = 0.02;

    /** A warning is given once exp(ε H / 2T) exceeds this. */
    private static final double MOST_GROWTH = 1.1;

    /** Totals this close differ only by how they were rounded for a file. */
    private static final double SAME_TOTAL = 1e-6;

    private RelaxedFit() {}

    static Barycenter of(Sample sample, Relaxed relaxed, Context context) {
        ScalingLoop.refusal(sample).ifPresent(reason -> {
            throw new InvalidInputException(reason);
        });
        Settings settings = context.settings();
        double[] totals = totals(sample, settings.get(TOTALS));
        double relaxation = settings.find(RELAXATION).orElseGet(() -> usualRelaxation(sample, context));
        Context quadratic = context.withBuiltIn(Parameters.COST, "quadratic");
        Cost cost = quadratic.cost();
        Placement placement = Placement.of(sample, cost);
        Marginals inputs = placement.inputs();
        double usual = Scalings.epsilon(placement::typicalCost, context);
        boolean chosen = settings.changes(Parameters.ETA) || settings.changes(Parameters.EPSILON);
        double epsilon = chosen ? usual : Math.min(usual, Math.max(usual * LEAST_SHARE, relaxation * ENTROPY_SHARE));
        try (Machine machine = Machine.open(settings)) {
            RelaxedSweep sweep = new RelaxedSweep(
                    Smoothed.free(inputs, placement.geometry(), epsilon), relaxed, relaxation, totals, machine);
            Convergence convergence =
                    new ScalingLoop(machine, context).run(sweep, Marginals.zerosLike(inputs.masses), Goal.of(settings));
            double[] kept = sweep.keptShares();
            double[] weights = new double[sample.size()];
            int[] weighted = sample.weighted();
            IntStream.range(0, weighted.length).forEach(k -> weights[weighted[k]] = kept[k]);
            Measure places = placement.shared().places();
            double blur = Blur.of(cost, epsilon, places, places);
            Settings used = settings.resolve(
                            List.of(TOTALS, Parameters.TOLERANCE, Parameters.MAX_ITERATIONS, ScalingLoop.ACCELERATION))
                    .with(RELAXATION, relaxation);
            Barycenter fit = Barycenter.of(
                            placement.shared().measure(sweep.center()), sweep.objective(), convergence, used)
                    .withFacts(Facts.NONE
                            .withCost(quadratic.costFamily().name())
                            .withSolver("sinkhorn")
                            .withEpsilon(epsilon)
                            .with(Diagnostic.BLUR, blur)
                            .with(Diagnostic.KEPT_MASS, sweep.keptMass()))
                    .withInputWeights(weights)
                    .withNote("the center was rescaled from its kept mass to 1");
            if (Blur.isLarge(blur, sample)) {
                fit = fit.withWarning(Blur.WARNING + "; lower `--eta` (or `--epsilon`, if you gave that)");
            }
            double meanTotal = machine.arithmetic().dot(totals, inputs.weights, totals.length);
            if (sweep.keptMass() > meanTotal * Math.pow(MOST_GROWTH, relaxed == Relaxed.BOTH ? 1 : 2)) {
                fit = fit.withWarning(
                        "entropy made more mass than the inputs have, as epsilon is large beside the relaxation; lower `--eta` (or `--epsilon`, if you gave that)");
            }
            return withNoteOnTotals(fit, sample, settings.get(TOTALS), relaxed);
        }
    }

    /** The totals that the fit sees, for the inputs that have weight. */
    private static double[] totals(Sample sample, Totals choice) {
        return Arrays.stream(sample.weighted())
                .mapToDouble(input -> {
                    double total = choice == Totals.KEEP ? sample.measure(input).total() : 1;
                    if (Double.isInfinite(total)) {
                        throw new InvalidInputException(
                                "the total of '" + sample.ids().get(input)
                                        + "' is beyond the range of a double; give the masses in a larger unit");
                    }
                    return total;
                })
                .toArray();
    }

    private static Barycenter withNoteOnTotals(Barycenter fit, Sample sample, Totals choice, Relaxed relaxed) {
        DoubleSummaryStatistics given = Arrays.stream(sample.weighted())
                .mapToDouble(input -> sample.measure(input).total())
                .summaryStatistics();
        if (given.getMax() <= (1 + SAME_TOTAL) * given.getMin()) {
            return choice == Totals.KEEP
                    ? fit.withNote(
                            "all inputs have the same total, so keeping it does not move the center; raw observations have the total 1, whatever their number")
                    : fit;
        }
        if (choice == Totals.KEEP) {
            return relaxed == Relaxed.INPUT
                    ? fit.withNote(
                            "all plans carry the same mass, so the totals change the kept mass but not the center")
                    : fit;
        }
        return fit.withNote(String.format(
                Locale.ROOT,
                "the inputs' totals run from %.4g to %.4g, and each was rescaled to 1; give `--totals keep` to keep them",
                given.getMin(),
                given.getMax()));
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
