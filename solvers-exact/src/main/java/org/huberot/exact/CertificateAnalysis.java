package org.huberot.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Approach;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.SharedSupport;
import org.huberot.api.Space;

/** How far a center is from the best one on its support, proven by duality and free of entropic smoothing. */
public final class CertificateAnalysis implements Analysis {

    private static final double FEW_PAIRS = 1e6;
    private static final Parameter<String> CENTER =
            Parameter.data("center", "A center to certify in place of the fitted one.");

    /** As many as the default mesh of the sphere has, so that the work about doubles. */
    private static final int MOST_BESIDE_MESH = 1000;

    @Override
    public String name() {
        return "certificate";
    }

    @Override
    public String description() {
        return "Upper and lower bounds on the unregularised objective.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CENTER);
    }

    @Override
    public Findings analyze(Sample sample, Context context) {
        Barycenter fit = context.estimate(sample);
        // An estimator that minimises no transport cost is judged by the one that the settings describe.
        boolean ownCost = fit.facts().cost().isPresent();
        Barycenter judge = ownCost
                ? fit
                : context.withBuiltIn(Parameters.ESTIMATOR, "huber").estimate(sample);
        Context priced = context.withSettings(context.settings().with(judge.settings()));
        Cost cost = priced.cost();
        Measure center =
                context.data(CENTER).map(given -> given.only(CENTER.name())).orElse(fit.center());
        Bounds bounds = new Bounds(sample, cost, context);
        Bounds.Upper upper = bounds.upper(center);

        Findings findings = Findings.about(fit)
                .with("cost", priced.costFacts().cost().orElseThrow())
                .andConverged(upper.converged());
        if (!ownCost) {
            OptionalDouble cutoff = judge.facts().cutoff();
            findings = (cutoff.isPresent() ? findings.with("cutoff", cutoff.getAsDouble()) : findings)
                    .withNote(
                            "this estimator minimises no single transport cost, so the gap only says how far its center is from the best one under the cost shown");
        }
        double lower;
        boolean onItsGrid = sample.measure(0) instanceof GridMeasure cells
                && center instanceof GridMeasure given
                && given.grid().equals(cells.grid());
        if (sample.isOnLine() && (onItsGrid || sample.measure(0) instanceof LineMeasure) && cost.isConvex()) {
            lower = priced.withSettings(Settings.NONE)
                    .solve(BarycenterProblem.of(sample, cost))
                    .objective();
            findings = findings.withNote("on the line the lower bound is the exact optimum over all measures"
                    + (onItsGrid ? " on this grid" : ""));
        } else {
            Measure places = onItsGrid ? center : places(sample, center);
            OptionalDouble certified = certifiedBound(sample, places, cost, context);
            lower = certified.orElse(0);
            // On small problems the center's own potentials are cheap to try, and they prove an optimal center so
            // exactly.
            if (certified.isEmpty() || (double) places.size() * places.size() * sample.size() <= FEW_PAIRS) {
                lower = Math.max(lower, bounds.lower(places, bounds.potentials(upper)));
                if (Arrays.stream(sample.weighted())
                        .allMatch(i -> fit.potential(i).isPresent())) {
                    lower = Math.max(
                            lower,
                            bounds.lower(
                                    places,
                                    IntStream.range(0, sample.size())
                                            .mapToObj(i -> fit.potential(i).orElse(new double[0]))
                                            .toArray(double[][]::new)));
                }
            }
            findings = findings.withNote("no measure on the " + places.size() + " points of "
                    + (isTiedToMesh(center)
                            ? "the space's mesh"
                            : sample.space().geodesics().isPresent()
                                    ? "the inputs, the center and any mesh"
                                    : "the inputs and the center")
                    + " has an objective below the lower bound");
        }
        if (Double.isInfinite(upper.value())) {
            throw new InvalidInputException("the objective is beyond the range of a double; rescale the data");
        }
        double gap = Math.max(0, upper.value() - lower);
        return findings.with("upper", upper.value())
                .with("lower", Math.min(lower, upper.value()))
                .with("gap", gap)
                .with("relativeGap", gap == 0 ? 0 : gap / upper.value());
    }

    /** The lower bound that a certifying solver proves on these places, if one is installed and takes the problem. */
    private static OptionalDouble certifiedBound(Sample sample, Measure places, Cost cost, Context context) {
        Sample placed = sample;
        if (sample.space().geodesics().isPresent()) {
            Space meshed = new Meshed(sample.space(), places);
            placed = Sample.of(sample.measures().stream()
                            .map(measure -> measure.in(meshed))
                            .toList())
                    .withWeights(sample.weights());
        } else if (!(places instanceof GridMeasure) && sample.space().mesh(places.points()).length == 0) {
            // An input without weight only lends its points to the support.
            placed = Sample.of(Stream.concat(sample.measures().stream(), Stream.of(places))
                            .map(measure -> PointCloud.fromMasses(measure.points(), measure.masses())
                                    .in(sample.space()))
                            .toList())
                    .withWeights(Arrays.copyOf(sample.weights(), sample.size() + 1));
        }
        BarycenterProblem problem = BarycenterProblem.of(placed, cost);
        Optional<BarycenterSolver> solver = context.plugins().all(BarycenterSolver.class).stream()
                .filter(each -> each.approach().equals(Optional.of(Approach.CERTIFIED)))
                .filter(each -> context.call(each, own -> each.refusal(problem, own.settings()))
                        .isEmpty())
                .findFirst();
        Optional<Barycenter> best =
                solver.map(each -> context.with(Parameters.SOLVER, each.name()).solve(problem));
        Optional<Double> gap = best.flatMap(fit -> fit.facts().get(Diagnostic.CERTIFIED_GAP));
        if (gap.isEmpty()) {
            context.warn(
                    "no solver that proves its gap could be used, so the lower bound may be far below the optimum");
            return OptionalDouble.empty();
        }
        if (!best.orElseThrow().converged()) {
            context.warn("the " + solver.orElseThrow().name()
                    + " solver did not reach its gap, so the lower bound is less tight than was asked for");
        }
        return OptionalDouble.of(best.orElseThrow().objective() * (1 - gap.get()));
    }

    private static boolean isTiedToMesh(Measure center) {
        return center.space().geodesics().isEmpty() && center.space().mesh(center.points()).length > 0;
    }

    private static Measure places(Sample sample, Measure center) {
        SharedSupport shared = SharedSupport.of(sample);
        if (isTiedToMesh(center)) {
            return shared.places();
        }
        // A stray point can leave the mesh too coarse to rival any center, so some of the inputs' points join it.
        double[][] listed = shared.points().points();
        int count = Math.min(listed.length, MOST_BESIDE_MESH);
        double[][] some = IntStream.range(0, count)
                .mapToObj(k -> listed[(int) ((long) k * listed.length / count)])
                .toArray(double[][]::new);
        return SharedSupport.of(Sample.of(Stream.of(shared.places().points(), some, center.points())
                        .map(PointCloud::fromSamples)
                        .toList()))
                .places()
                .in(sample.space());
    }

    /** A space with these places as its mesh. A center whose atoms move freely can beat the space's own, which would then prove nothing. */
    private record Meshed(Space space, Measure places) implements Space {
        @Override
        public String description() {
            return space.description();
        }

        @Override
        public double[] point(double[] coordinates) {
            return space.point(coordinates);
        }

        @Override
        public double distance(double[] from, double[] to) {
            return space.distance(from, to);
        }

        @Override
        public double[][] mesh(double[][] listed) {
            return places.points();
        }
    }
}
