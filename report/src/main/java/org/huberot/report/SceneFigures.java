package org.huberot.report;

import org.huberot.api.GridMeasure;
import org.huberot.experiments.Scene;

/** Picks the figures that suit the kind of a scene's distributions. */
final class SceneFigures {
    private SceneFigures() {}

    /** The inputs, the centers and the slider. */
    static void addAll(Page page, Scene scene) {
        if (scene.sample().dimension() == 1) {
            new LineFigures(scene).addTo(page);
        } else if (isImages(scene)) {
            ImageFigures.addTo(page, scene);
        } else {
            CloudFigures.addTo(page, scene);
        }
    }

    /** The one figure of the centers. */
    static void addCenters(Page page, Scene scene, String name) {
        if (scene.sample().dimension() == 1) {
            new LineFigures(scene).addDensities(page, name);
        } else if (isImages(scene)) {
            ImageFigures.addCenters(page, scene, name);
        } else {
            CloudFigures.addCenters(page, scene, name);
        }
    }

    private static boolean isImages(Scene scene) {
        return scene.centers().stream().allMatch(center -> center.measure() instanceof GridMeasure);
    }
}
