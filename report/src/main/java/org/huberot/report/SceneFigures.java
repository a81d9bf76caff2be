package org.huberot.report;

import org.huberot.api.GridMeasure;
import org.huberot.experiments.Scene;
import org.huberot.experiments.config.Keys;
import org.huberot.report.figure.Series;

/** Picks the figures that suit the kind of a scene's distributions. */
final class SceneFigures {
    private SceneFigures() {}

    /** The inputs, the centers and the slider. */
    static void addAll(Page page, Scene scene) {
        if (scene.sample().isOnLine()) {
            new LineFigures(page, scene).addAll();
        } else if (scene.sample().dimension() == 1) {
            SpaceFigures.addTo(page, scene, "centers");
        } else if (isImages(scene)) {
            ImageFigures.addTo(page, scene);
        } else {
            new CloudFigures(page, scene).addAll();
        }
    }

    /** The one figure of the centers. */
    static void addCenters(Page page, Scene scene, String name) {
        if (scene.sample().isOnLine()) {
            new LineFigures(page, scene).addDensities(name);
        } else if (scene.sample().dimension() == 1) {
            SpaceFigures.addTo(page, scene, name);
        } else if (isImages(scene)) {
            ImageFigures.addCenters(page, scene, name);
        } else {
            new CloudFigures(page, scene).addCenters(name);
        }
    }

    /** The look of an input, under the name that the config gives its kind. */
    static Series input(Page page, Scene scene, int input) {
        Series look = input < scene.clean() ? Looks.INPUT : Looks.CONTAMINATED;
        return look.named(page.naming
                .label(input < scene.clean() ? Keys.DATA : Keys.CONTAMINATION)
                .orElse(look.name()));
    }

    private static boolean isImages(Scene scene) {
        return scene.centers().stream().allMatch(center -> center.measure() instanceof GridMeasure);
    }
}
