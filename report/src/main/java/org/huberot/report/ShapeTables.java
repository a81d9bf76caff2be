package org.huberot.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.experiments.Scene;

/** The table of where some centers lie, in the terms that suit their space. */
final class ShapeTables {
    private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};
    private static final List<String> MOMENTS = List.of("mean", "sd", "5%", "25%", "50%", "75%", "95%");

    private ShapeTables() {}

    static void addTo(Page page, Scene scene) {
        List<String> names = scene.axes().stream().map(page.naming::own).toList();
        of(scene.centers(), names).ifPresent(table -> {
            String caption = table.columns().containsAll(MOMENTS)
                    ? "The mean, standard deviation and quantiles of each center"
                    : "Where each center lies";
            page.table(
                    isCloud(scene.centers().get(0).measure())
                            ? new Tabular(
                                    "centers",
                                    caption,
                                    table.columns(),
                                    table.rows().stream()
                                            .map(row ->
                                                    rounded(row, table.columns().indexOf("sd")))
                                            .toList())
                            : Tabular.of("centers", caption, table));
        });
    }

    /** Coordinates have units of their own, so each row is rounded by its own standard deviation. */
    private static List<Tabular.Cell> rounded(List<Object> row, int deviation) {
        return row.stream()
                .map(cell -> cell instanceof Double number
                        ? Tabular.Cell.number(Rounding.within(number, (Double) row.get(deviation)))
                        : Tabular.Cell.of(cell))
                .toList();
    }

    static Optional<Findings.Table> of(List<Scene.Center> centers, List<String> names) {
        Measure first = centers.get(0).measure();
        if (first.isOnLine() || isCloud(first)) {
            return Optional.of(moments(centers, names));
        }
        if (first.space().period().isPresent()) {
            return Optional.of(directions(centers));
        }
        return first.space().labels().isEmpty() ? Optional.empty() : Optional.of(heaviest(centers));
    }

    /** Whether it has several ordinary coordinates, and is no image. */
    static boolean isCloud(Measure center) {
        return center.dimension() > 1 && center.isEuclidean() && !(center instanceof GridMeasure);
    }

    /** A row for each center and coordinate. Of clouds, one center needs no column, and on the line the coordinate needs none. */
    private static Findings.Table moments(List<Scene.Center> centers, List<String> names) {
        int dimension = centers.get(0).measure().dimension();
        int from = dimension > 1 && centers.size() == 1 ? 1 : 0;
        int to = dimension > 1 ? 2 : 1;
        List<List<Object>> rows = new ArrayList<>();
        for (Scene.Center center : centers) {
            Margins margins = new Margins(center.measure());
            for (int axis = 0; axis < dimension; axis++) {
                LineMeasure line = Margins.along(center.measure(), axis);
                List<Object> row =
                        new ArrayList<>(List.of(center.label(), names.get(axis)).subList(from, to));
                row.addAll(List.of(margins.means[axis], margins.deviations[axis]));
                Arrays.stream(LEVELS).mapToObj(line::quantile).forEach(row::add);
                rows.add(row);
            }
        }
        return new Findings.Table(
                Stream.concat(List.of("center", "coordinate").subList(from, to).stream(), MOMENTS.stream())
                        .toList(),
                rows);
    }

    /** The mean direction, and the length of the mean of the unit vectors, which is 1 for a single angle. */
    private static Findings.Table directions(List<Scene.Center> centers) {
        return new Findings.Table(
                List.of("center", "meanDirection", "resultantLength"),
                centers.stream()
                        .map(each -> {
                            Measure center = each.measure();
                            double turn = center.space().period().orElseThrow();
                            ToDoubleFunction<DoubleUnaryOperator> mean = wave -> IntStream.range(0, center.size())
                                    .mapToDouble(atom -> center.mass(atom)
                                            * wave.applyAsDouble(2 * Math.PI * center.coordinate(atom, 0) / turn))
                                    .sum();
                            double length = Math.hypot(mean.applyAsDouble(Math::sin), mean.applyAsDouble(Math::cos));
                            double share = Math.rint(1e9
                                            * Math.atan2(mean.applyAsDouble(Math::sin), mean.applyAsDouble(Math::cos))
                                            / (2 * Math.PI))
                                    / 1e9;
                            return List.of(
                                    each.label(),
                                    length < 1e-9 ? Findings.UNDEFINED : turn * (share - Math.floor(share)),
                                    length);
                        })
                        .toList());
    }

    private static Findings.Table heaviest(List<Scene.Center> centers) {
        return new Findings.Table(
                List.of("center", "heaviestLabels"),
                centers.stream()
                        .map(each -> {
                            Measure center = each.measure();
                            return List.<Object>of(
                                    each.label(),
                                    Arrays.stream(center.support())
                                            .boxed()
                                            .sorted(Comparator.comparingDouble(atom -> -center.mass(atom)))
                                            .limit(5)
                                            .filter(atom -> center.mass(atom) >= 0.001)
                                            .map(atom -> center.space().labels().get((int) center.coordinate(atom, 0))
                                                    + " " + Display.number(100 * center.mass(atom), 3) + "%")
                                            .collect(Collectors.joining(", ")));
                        })
                        .toList());
    }
}
