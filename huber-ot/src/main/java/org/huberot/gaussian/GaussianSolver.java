package org.huberot.gaussian;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.Facts;
import org.huberot.api.Feature;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Surrogate;

/**
 * The robust location–scatter center: the normal law that is closest, under any convex cost, to the normal laws with the inputs' means
 * and covariances. It reads the data once, and does not shrink as a center of sampled points does. Under the quadratic cost it is the
 * Bures barycenter. Under others it moves mass by the linear maps that are optimal for W₂, so its objective is an upper bound.
 */
public final class GaussianSolver implements BarycenterSolver, Surrogate.Source {
    static final Facts QUESTION = Facts.NONE.with(Diagnostic.QUESTION, "location-scatter");

    private static final Parameter<Double> STRAYS = Parameter.number(
                    "strays",
                    "The largest share of each input that the gaussian solver may leave out of its mean and covariance as stray points.",
                    "a number from 0 to below 0.5",
                    share -> share >= 0 && share < 0.5)
            .withDefault(0.0);

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "A normal law from the means and covariances of the inputs, for convex costs. It keeps the spread in any dimension.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(STRAYS, Parameters.TOLERANCE, Parameters.MAX_ITERATIONS);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.UNEVEN_GRID);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        return unfit(problem.cost());
    }

    static Optional<String> unfit(Cost cost) {
        return cost.isConvex() && !cost.isSigned()
                ? Optional.empty()
                : Optional.of("it needs a convex cost of the distance alone, such as huber; or leave out `--solver`");
    }

    @Override
    public Surrogate surrogate(Sample sample, Context context) {
        return new GaussianSurrogate(sample.dimension(), context.settings().get(STRAYS));
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        Sample sample = problem.sample().select(problem.sample().weighted());
        double strays = context.settings().get(STRAYS);
        GaussianSurrogate surrogate = new GaussianSurrogate(sample.dimension(), strays);
        List<GaussianSurrogate.Moments> moments =
                context.parallel("taking moments", sample.size(), (i, inner) -> surrogate.moments(sample.measure(i)));
        ScatterFit.Outcome outcome = new ScatterFit(
                        moments.stream().map(GaussianSurrogate.Moments::law).toList(),
                        sample.weights(),
                        problem.cost(),
                        context)
                .run();
        PointCloud center = surrogate.center(outcome.center());
        Barycenter fit = Barycenter.of(
                        sample.measure(0) instanceof LineMeasure ? LineMeasure.from(center) : center,
                        outcome.objective(),
                        outcome.convergence(),
                        context.settings().resolve(parameters()))
                .withFacts(QUESTION)
                .withNote(
                        "the gaussian solver sees only each input's mean and covariance, so the center is a normal law whatever their shapes; its "
                                + center.size() + " points have exactly that law's mean and covariance");
        StrayRemarks remarks = new StrayRemarks(sample, moments);
        fit = strays > 0 ? remarks.withAccount(fit, outcome.center()) : remarks.withDoubt(fit);
        double cutoff = problem.cost().huberCutoff().orElse(0);
        return cutoff > 0 && Double.isFinite(cutoff) && outcome.longest() <= cutoff
                ? fit.withWarning(
                        "the cutoff clipped nothing, so the center is just the mean; a smaller cutoff is more robust")
                : fit;
    }
}
