package org.huberot.gaussian;

import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Context;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Surrogate;

/** Transport between the normal laws that have the inputs' means and covariances. Its distance is that of Bures and Wasserstein. */
final class GaussianSurrogate implements Surrogate {
    private final double strays;
    private final double[][] standard;

    /** Up to the share {@code strays} of each input may be left out of its moments. */
    GaussianSurrogate(int dimension, double strays) {
        this.strays = strays;
        standard = Matrices.transposed(Normal.standard(dimension).points());
    }

    /** The moments of an input, and the share of its mass that they leave out. */
    record Moments(Normal law, double dropped) {}

    Moments moments(Measure input) {
        if (strays == 0) {
            return new Moments(Normal.like(input), 0);
        }
        double[] kept = Strays.kept(input, strays);
        double dropped = IntStream.range(0, kept.length)
                .filter(atom -> kept[atom] == 0)
                .mapToDouble(input::mass)
                .sum();
        return new Moments(Normal.like(PointCloud.fromMasses(input.points(), kept)), dropped);
    }

    PointCloud center(Normal law) {
        return law.cloud(Margins.fitted(standard, law.factor));
    }

    @Override
    public Measure reduce(Measure input) {
        return moments(input).law().summary();
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        GaussianSolver.unfit(problem.cost()).ifPresent(reason -> {
            throw new InvalidInputException("the gaussian solver does not take this problem: " + reason);
        });
        Sample sample = problem.sample().select(problem.sample().weighted());
        ScatterFit.Outcome outcome = new ScatterFit(
                        sample.measures().stream().map(Normal::from).toList(),
                        sample.weights(),
                        problem.cost(),
                        context)
                .run();
        return Barycenter.of(outcome.center().summary(), outcome.objective(), outcome.convergence(), Settings.NONE)
                .withFacts(GaussianSolver.QUESTION);
    }

    @Override
    public Measure moves(Measure from, Measure to) {
        return Normal.from(from).movesTo(Normal.from(to)).cloud(standard);
    }

    @Override
    public double distance(Measure from, Measure to) {
        // Turning a factor toward itself leaves rounding errors, and a median must be able to tell that it is on an
        // input.
        return from.distance(0, to, 0) == 0
                ? 0
                : Normal.from(from).movesTo(Normal.from(to)).size();
    }
}
