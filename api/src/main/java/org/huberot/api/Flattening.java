package org.huberot.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Solves a problem in a space that has a {@link Space.Chart} as a Euclidean one, so that every solver serves it. */
final class Flattening {
    private final Space space;
    private final Space.Chart chart;
    /** A center on the inputs' points gets those points back exactly. */
    private final Map<List<Double>, double[]> originals = new HashMap<>();

    private Flattening(Space space, Space.Chart chart) {
        this.space = space;
        this.chart = chart;
    }

    static Optional<Flattening> of(Space space) {
        return space.chart().map(chart -> new Flattening(space, chart));
    }

    Barycenter solve(BarycenterProblem problem, Function<BarycenterProblem, Barycenter> solver) {
        BarycenterProblem flat = BarycenterProblem.of(flatten(problem.sample()), problem.cost());
        Barycenter fit = solver.apply(problem.start()
                .map(start -> flat.startingFrom(start.withCenter(flatten(start.center()))))
                .orElse(flat));
        double[][] points = Arrays.stream(fit.center().points())
                .map(point -> Optional.ofNullable(originals.get(key(point))).orElseGet(() -> chart.restore(point)))
                .toArray(double[][]::new);
        return fit.withCenter(
                PointCloud.fromMasses(points, fit.center().masses()).in(space));
    }

    Transport solve(TransportProblem problem, Function<TransportProblem, Transport> solver) {
        return solver.apply(new TransportProblem(flatten(problem.source()), flatten(problem.target()), problem.cost()))
                .rescaled(problem, cost -> cost);
    }

    Sample flatten(Sample sample) {
        return Sample.of(
                        sample.ids(),
                        sample.measures().stream().map(this::flatten).toList())
                .withWeights(sample.weights());
    }

    Measure flatten(Measure measure) {
        double[][] points = measure.points();
        for (int atom = 0; atom < points.length; atom++) {
            double[] flat = chart.flatten(points[atom]);
            originals.putIfAbsent(key(flat), points[atom]);
            points[atom] = flat;
        }
        return PointCloud.fromMasses(points, measure.masses());
    }

    private static List<Double> key(double[] point) {
        return Arrays.stream(point).map(coordinate -> coordinate + 0.0).boxed().toList();
    }
}
