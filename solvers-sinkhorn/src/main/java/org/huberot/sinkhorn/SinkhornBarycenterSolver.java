package org.huberot.sinkhorn;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.huberot.api.Approach;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.EntropicKernel;
import org.huberot.api.Feature;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.SharedSupport;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.geometry.Placement;
import org.huberot.sinkhorn.iteration.Goal;
import org.huberot.sinkhorn.iteration.ScalingLoop;
import org.huberot.sinkhorn.iteration.Scalings;
import org.huberot.sinkhorn.iteration.Smoothed;
import org.huberot.sinkhorn.multiscale.Pyramid;

/**
 * The entropic barycenter on a grid or on the points that the inputs list, for any cost.
 *
 * <p>The objective that it reports is the cost of the entropic plans without their entropy. That is an upper bound on
 * Σ λᵢ T(ν, μᵢ), and tends to it as ε falls. See appendix B of Cardoso-Perelló and González-Sanz, <i>Huber–Wasserstein
 * barycenters for robust distribution-valued data</i>.
 */
public final class SinkhornBarycenterSolver implements BarycenterSolver, EntropicKernel.Source {
    @Override
    public String name() {
        return "sinkhorn";
    }

    @Override
    public String description() {
        return "Entropic, on a grid or a fixed support, for any cost.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Scalings.PARAMETERS;
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SPACE, Feature.UNEVEN_GRID);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        SharedSupport shared = SharedSupport.of(problem.sample());
        boolean debiased = settings.get(Parameters.DEBIAS);
        if (debiased && !shared.holdsInputs()) {
            return Optional.of("debiasing needs the inputs on the center's own points, and these lie off the mesh");
        }
        return ScalingLoop.refusal(problem.sample(), !debiased && Pyramid.suits(shared.places()));
    }

    @Override
    public Optional<Approach> approach() {
        return Optional.of(Approach.ENTROPIC);
    }

    @Override
    public EntropicKernel kernel(BarycenterProblem problem, Context context) {
        return new LentKernel(problem, context);
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        Sample sample = problem.sample();
        Settings settings = context.settings();
        Placement placement = Placement.of(sample, problem.cost());
        SharedSupport shared = placement.shared();
        double epsilon = Scalings.epsilon(placement::typicalCost, context);
        Smoothed smoothed = Smoothed.free(placement.inputs(), placement.geometry(), epsilon);
        try (Machine machine = Machine.open(settings)) {
            Pyramid pyramid = scale(problem, smoothed, new ScalingLoop(machine, context), settings);
            Scalings solved = pyramid.finest();
            double objective = solved.sweep.transportCost(solved.state);
            double blur = Blur.of(problem.cost(), epsilon, shared.places(), shared.places());
            Barycenter result = Barycenter.of(
                            shared.measure(smoothed.center().masses),
                            objective,
                            solved.convergence,
                            Scalings.used(settings))
                    .withFacts(solved.facts(epsilon, blur))
                    .withPotentials(Marginals.potentials(sample, solved.state, epsilon));
            if (!settings.get(Parameters.DEBIAS)) {
                if (Blur.isLarge(blur, sample)) {
                    result = result.withWarning(
                            Blur.WARNING + "; give " + unsmoothed(problem)
                                    + ", lower `--eta` (or `--epsilon`, if you gave that), or crop the blank margins of images");
                }
            } else if (Spikes.mar(smoothed.center().masses, sample, shared)) {
                result = result.withWarning(
                        "debiasing has broken the center into spikes that the inputs do not have; for a center without blur, give "
                                + unsmoothed(problem) + " in place of `--debias=true`");
            }
            // Plans that do not have their marginals yet say nothing of the cutoff.
            return result.converged()
                            && ClippedMass.isNone(problem.cost(), objective, shared, pyramid.coarsest(), machine)
                    ? result.withWarning(
                            "the cutoff clipped nothing, so the center is just the mean at this epsilon; a smaller cutoff is more robust")
                    : result;
        }
    }

    /** The option for the best solver that does not smooth. */
    private static String unsmoothed(BarycenterProblem problem) {
        Measure first = problem.sample().measure(0);
        if (first.dimension() > 1 || !first.isEuclidean() || !problem.cost().isConvex()) {
            return "`--solver sharp`";
        }
        return first instanceof GridMeasure ? "`--solver quantile-grid`" : "`--solver quantile`";
    }

    /** A coarser grid is a better start than a fit under another cost, and a worse one than a fit with other weights. */
    private static Pyramid scale(BarycenterProblem problem, Smoothed smoothed, ScalingLoop loop, Settings settings) {
        Goal goal = Goal.of(settings);
        boolean debiased = settings.get(Parameters.DEBIAS);
        boolean sameEpsilon = problem.start()
                .filter(earlier -> earlier.facts().epsilon().equals(OptionalDouble.of(smoothed.epsilon())))
                .isPresent();
        if (loop.accelerated && !debiased && !sameEpsilon && Pyramid.suits(smoothed)) {
            return Pyramid.solve(smoothed, goal, loop);
        }
        return Pyramid.flat(Scalings.solve(smoothed, debiased, start(problem, smoothed.inputs()), goal, loop));
    }

    /** Reuses log v as it stands: along a path ε follows the scale of the cost, and so do the potentials. */
    private static double[][] start(BarycenterProblem problem, Marginals inputs) {
        double[][] state = Marginals.zerosLike(inputs.masses);
        int[] weighted = problem.sample().weighted();
        problem.start()
                .ifPresent(earlier -> earlier.facts().epsilon().ifPresent(epsilon -> {
                    for (int k = 0; k < weighted.length; k++) {
                        Measure measure = problem.sample().measure(weighted[k]);
                        state[k] = earlier.potential(weighted[k])
                                .filter(potential -> potential.length == measure.size())
                                .map(potential -> Arrays.stream(measure.support())
                                        .mapToDouble(atom -> potential[atom] / epsilon)
                                        .toArray())
                                .orElse(state[k]);
                    }
                }));
        return state;
    }
}
