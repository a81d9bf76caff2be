package org.huberot.sinkhorn;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.huberot.api.Approach;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Diagnostic;
import org.huberot.api.Facts;
import org.huberot.api.Feature;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.SharedSupport;
import org.huberot.sinkhorn.iteration.ScalingLoop;
import org.huberot.sinkhorn.multiscale.Pyramid;
import org.huberot.sinkhorn.sharp.Sharpening;

/**
 * The unsmoothed barycenter on a grid or on the points that the inputs list, for any cost, with a proof of how good it is.
 *
 * <p>The objective is that of the returned center, by exact transport. The residual is the certified gap: no measure on the same
 * places has an objective below (1 − gap) times this one.
 */
public final class SharpSolver implements BarycenterSolver {
    private static final Parameter<Double> GAP = Parameter.number(
                    "gap",
                    "The sharp solver stops once it has proven its objective to be within this share of the least.",
                    "a number above 0 and below 1",
                    value -> value > 0 && value < 1)
            .withDefault(1e-3);

    /** For each input at each place: the scaling of the stage before, and the potentials of the bound. */
    private static final int KEPT_NUMBERS = 3;

    @Override
    public String name() {
        return "sharp";
    }

    @Override
    public String description() {
        return "Unsmoothed, on a grid or a fixed support, for any cost, to a certified gap.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(GAP, Parameters.MAX_ITERATIONS);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SPACE, Feature.UNEVEN_GRID);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        // The first stages are corrected from a coarser grid where there is one, and the later ones are not.
        Sample sample = problem.sample();
        return ScalingLoop.refusal(
                        sample, Pyramid.suits(SharedSupport.of(sample).places()), KEPT_NUMBERS)
                .or(() -> ScalingLoop.refusal(sample, false, KEPT_NUMBERS));
    }

    @Override
    public Optional<Approach> approach() {
        return Optional.of(Approach.CERTIFIED);
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        Settings settings = context.settings();
        Sharpening search = new Sharpening(problem, settings.get(GAP), context);
        Convergence convergence = search.run();
        Barycenter result = Barycenter.of(
                        search.center(), search.objective(), convergence, settings.resolve(parameters()))
                .withFacts(Facts.NONE.with(Diagnostic.CERTIFIED_GAP, convergence.residual()))
                .withPotentials(search.potentials());
        if (convergence.converged()) {
            return result;
        }
        return result.withWarning(String.format(
                Locale.ROOT,
                "the gap of %.3g was not reached: the center is certified to %.3g; %s",
                settings.get(GAP),
                convergence.residual(),
                convergence.iterations() >= settings.get(Parameters.MAX_ITERATIONS)
                        ? "raise `--max-iterations` or `--gap`"
                        : "double precision allows no more, so raise `--gap`"));
    }
}
