package org.huberot.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Findings;
import org.huberot.api.Measure;
import org.huberot.experiments.Scene;
import org.huberot.report.figure.Axis;

/** A few sentences on where one center lies, how far the others are from it, and which inputs are the oddest. */
final class SceneFindings {
    private static final int MOST_NAMED = 3;

    /** A mean of more coordinates is left to the table. */
    private static final int MOST_SPELLED = 3;

    private SceneFindings() {}

    static String of(Scene scene, Scene.Center center) {
        double[] own = middle(center.measure());
        List<String> sentences = new ArrayList<>();
        boolean spelled = own.length <= MOST_SPELLED;
        sentences.add("The center " + center.label()
                + (spelled
                        ? " lies on average at " + spell(own, scene) + "."
                        : " has " + center.measure().support().length + " points in " + own.length + " coordinates."));
        scene.centers().stream()
                .filter(other -> !other.equals(center))
                .max(Comparator.comparingDouble(other -> scene.sample().space().distance(own, middle(other.measure()))))
                .ifPresent(other -> sentences.add(
                        spelled
                                ? "The center farthest from there is " + other.label() + ", at "
                                        + spell(middle(other.measure()), scene) + "."
                                : "The center whose mean is farthest from its own is " + other.label()
                                        + ", at a distance of "
                                        + Display.number(
                                                scene.sample().space().distance(own, middle(other.measure())), 3)
                                        + "."));
        spreads(scene.centers()).ifPresent(sentences::add);
        center.table("outliers", List.of("ids")).ifPresent(ranking -> sentences.add(oddest(ranking)));
        return String.join(" ", sentences);
    }

    /** A sentence on the spread ratios of those centers that have one. */
    static Optional<String> spreads(List<Scene.Center> centers) {
        String ratios = centers.stream()
                .flatMap(center -> center.spreadRatio().stream()
                        .map(ratio -> Display.number(ratio, 3) + (centers.size() > 1 ? " for " + center.label() : "")))
                .collect(Collectors.joining(", "));
        return ratios.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The spread ratio, which is the center's variance over a typical input's, is " + ratios + ".");
    }

    private static String oddest(Findings.Table ranking) {
        List<String> flagged = flagged(ranking);
        if (flagged.isEmpty()) {
            return (ranking.columns().contains("flagged") ? "No input is flagged as an outlier. " : "")
                    + "The oddest inputs are " + named(ranking.column("ids")) + ".";
        }
        return "Of the " + ranking.rows().size() + " inputs, " + flagged.size()
                + (flagged.size() == 1 ? " is flagged as an outlier: " : " are flagged as outliers: ") + named(flagged)
                + (flagged.size() > MOST_NAMED ? " and others." : ".");
    }

    private static String named(List<?> ids) {
        return ids.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
    }

    /** The ids that a ranking flags. One from a plugin or an earlier release may have no such column. */
    static List<String> flagged(Findings.Table ranking) {
        int ids = ranking.columns().indexOf("ids");
        int flags = ranking.columns().indexOf("flagged");
        return ranking.rows().stream()
                .filter(row -> flags >= 0 && row.get(flags).equals(true))
                .map(row -> row.get(ids).toString())
                .toList();
    }

    /** The mean, or where a space has none, the atom with the least mean squared distance from the others. */
    private static double[] middle(Measure measure) {
        if (!measure.isEuclidean() && measure.space().chart().isEmpty()) {
            int[] atoms = measure.support();
            return measure.points()[
                    Arrays.stream(atoms)
                            .boxed()
                            .min(Comparator.comparingDouble(from -> Arrays.stream(atoms)
                                    .mapToDouble(
                                            to -> measure.mass(to) * Math.pow(measure.distance(from, measure, to), 2))
                                    .sum()))
                            .orElseThrow()];
        }
        return IntStream.range(0, measure.dimension())
                .mapToDouble(axis -> IntStream.range(0, measure.size())
                        .mapToDouble(atom -> measure.mass(atom) * measure.coordinate(atom, axis))
                        .sum())
                .toArray();
    }

    private static String spell(double[] point, Scene scene) {
        if (!scene.sample().space().labels().isEmpty()) {
            return scene.sample().space().cells(point).get(0).toString();
        }
        List<Double> clock = scene.clockHours();
        if (!clock.isEmpty()) {
            return Axis.time(clock.get(0) + point[0] * (clock.get(1) - clock.get(0)));
        }
        String numbers =
                Arrays.stream(point).mapToObj(value -> Display.number(value, 3)).collect(Collectors.joining(", "));
        return point.length == 1 ? numbers : "(" + numbers + ")";
    }
}
