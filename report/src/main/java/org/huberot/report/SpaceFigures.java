package org.huberot.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Measure;
import org.huberot.api.Space;
import org.huberot.experiments.Scene;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Panel;
import org.huberot.report.figure.Series;

/** Distributions of one coordinate that is not on the line: roses and densities for angles, and shares for labels. */
final class SpaceFigures {
    private static final int MOST_INPUTS = 30;
    private static final int MOST_LABELS = 40;
    private static final int STEPS = 180;
    /** The width of the kernel that smooths angles, as a share of a turn. */
    private static final double WIDTH = 1.0 / 45;

    private SpaceFigures() {}

    static void addTo(Page page, Scene scene, String name) {
        Space space = scene.sample().space();
        if (space.period().isPresent()) {
            addRose(page, scene, name, space.period().getAsDouble());
        } else if (!space.labels().isEmpty()) {
            addShares(page, scene, name, space.labels());
        } else {
            page.figure(
                    name,
                    Figure.of(
                            Axis.linear(page.naming.own(scene.axes().get(0))),
                            Axis.linear("mass"),
                            layers(
                                    page,
                                    scene,
                                    (look, measure) -> Layer.of(
                                            Mark.DOTS,
                                            look.withWidth(2),
                                            Arrays.stream(measure.support())
                                                    .mapToDouble(atom -> measure.coordinate(atom, 0))
                                                    .toArray(),
                                            Arrays.stream(measure.support())
                                                    .mapToDouble(measure::mass)
                                                    .toArray()))),
                    "The atoms of the inputs and the centers.");
        }
    }

    private static List<Layer> layers(Page page, Scene scene, BiFunction<Series, Measure, Layer> draw) {
        return Stream.concat(
                        Arrays.stream(scene.shown(MOST_INPUTS))
                                .mapToObj(i -> draw.apply(
                                                SceneFigures.input(page, scene, i),
                                                scene.sample().measure(i))
                                        .as(scene.sample().ids().get(i))),
                        scene.centers().stream()
                                .map(center -> draw.apply(page.looks.of(center.label()), center.measure())))
                .toList();
    }

    private static void addRose(Page page, Scene scene, String name, double turn) {
        double[] shares = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(k -> (double) k / STEPS)
                .toArray();
        List<Layer> roses = new ArrayList<>(
                layers(page, scene, (look, measure) -> polar(look, shares, density(measure, shares, turn))));
        roses.add(polar(
                new Series("uniform", Color.GRAY, List.of(1.0, 2.0), Series.Marker.CIRCLE, 0.6),
                shares,
                DoubleStream.generate(() -> 1).limit(shares.length).toArray()));
        double reach = 1.05
                * roses.stream()
                        .flatMap(layer -> layer.data().stream())
                        .mapToDouble(point -> Math.max(Math.abs(point.x()), Math.abs(point.y())))
                        .max()
                        .orElseThrow();
        DoubleFunction<String> at = share -> turn == 24 ? Axis.time(24 * share) : Display.number(share * turn, 3);
        page.figure(
                name,
                new Figure(
                        Axis.linear("toward " + at.apply(0.75) + " (left) and " + at.apply(0.25) + " (right)")
                                .between(-reach, reach),
                        Axis.linear("toward " + at.apply(0.5) + " (down) and " + at.apply(0) + " (up)")
                                .between(-reach, reach),
                        List.of(Panel.of(List.of(), roses)),
                        1,
                        1),
                "The inputs and the centers around the circle, clockwise from the top. The radius is the root of the density over the uniform one, so that area stands for mass.");
        double[] angles = Arrays.stream(shares).map(share -> share * turn).toArray();
        page.figure(
                name + "-unrolled",
                Figure.of(
                        Axis.linear(page.naming.own(scene.axes().get(0))).between(0, turn),
                        Axis.linear("density over the uniform one"),
                        layers(
                                page,
                                scene,
                                (look, measure) -> Layer.of(Mark.LINE, look, angles, density(measure, shares, turn)))),
                "The same densities over one turn, whose two ends are one point. They are smoothed over about "
                        + Display.number(WIDTH * turn, 2) + ".");
    }

    private static Layer polar(Series look, double[] shares, double[] density) {
        return Layer.of(
                Mark.LINE,
                look,
                IntStream.range(0, shares.length)
                        .mapToDouble(k -> Math.sqrt(density[k]) * Math.sin(2 * Math.PI * shares[k]))
                        .toArray(),
                IntStream.range(0, shares.length)
                        .mapToDouble(k -> Math.sqrt(density[k]) * Math.cos(2 * Math.PI * shares[k]))
                        .toArray());
    }

    /** By a wrapped normal kernel, relative to the uniform density. */
    private static double[] density(Measure measure, double[] shares, double turn) {
        int[] atoms = measure.support();
        return Arrays.stream(shares)
                .map(share -> Arrays.stream(atoms)
                                .mapToDouble(atom -> {
                                    double gap = share - measure.coordinate(atom, 0) / turn;
                                    return measure.mass(atom)
                                            * Math.exp(-Math.pow((gap - Math.rint(gap)) / WIDTH, 2) / 2);
                                })
                                .sum()
                        / (WIDTH * Math.sqrt(2 * Math.PI)))
                .toArray();
    }

    private static void addShares(Page page, Scene scene, String name, List<String> labels) {
        double[] weights = new double[labels.size()];
        Stream.concat(
                        scene.sample().measures().stream(),
                        scene.centers().stream().map(Scene.Center::measure))
                .map(SpaceFigures::byLabel)
                .forEach(masses -> Arrays.setAll(weights, label -> weights[label] + masses[label]));
        int[] shown = IntStream.range(0, labels.size())
                .boxed()
                .sorted(Comparator.comparingDouble(label -> -weights[label]))
                .limit(MOST_LABELS)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        List<Measure> centers =
                scene.centers().stream().map(Scene.Center::measure).toList();
        List<Layer> layers = layers(page, scene, (look, measure) -> {
            double[] masses = byLabel(measure);
            boolean center = centers.contains(measure);
            return Layer.of(
                    center ? Mark.MARKERS : Mark.DOTS,
                    center ? look : look.withWidth(2),
                    Arrays.stream(shown).mapToDouble(label -> masses[label]).toArray(),
                    IntStream.range(0, shown.length).asDoubleStream().toArray());
        });
        page.figure(
                name,
                Figure.of(
                        Axis.linear("share of the mass"),
                        Axis.categories(
                                "", Arrays.stream(shown).mapToObj(labels::get).toList()),
                        layers),
                "The share of each label in the inputs and the centers."
                        + (shown.length < labels.size()
                                ? " Only the " + shown.length + " heaviest labels are shown."
                                : ""));
    }

    private static double[] byLabel(Measure measure) {
        double[] masses = new double[measure.space().labels().size()];
        Arrays.stream(measure.support())
                .forEach(atom -> masses[(int) measure.coordinate(atom, 0)] += measure.mass(atom));
        return masses;
    }
}
