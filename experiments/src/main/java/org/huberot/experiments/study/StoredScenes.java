package org.huberot.experiments.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Estimator;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.experiments.Scene;
import org.huberot.experiments.config.ReportOptions;
import org.huberot.experiments.design.Design;
import org.huberot.experiments.design.Draw;
import org.huberot.experiments.design.Outcome;
import org.huberot.experiments.design.Pool;
import org.huberot.experiments.design.Transect;
import org.huberot.io.Reading;

/** Restores, from the journal and the data, the scenes that a report draws. */
final class StoredScenes {
    private static final int GROUPS_DRAWN = 7;

    private final Study study;
    private final Journal journal;
    private final Context context;

    StoredScenes(Study study, Journal journal, Context context) {
        this.study = study;
        this.journal = journal;
        this.context = context;
    }

    /** The point of the sweep that the pictures show: of those that the config allows, the first with contamination. */
    int shownPoint(ReportOptions options) {
        List<String> keys = study.config.sweptKeys();
        int[] allowed = IntStream.range(0, study.designs.size())
                .filter(point -> options.allowsShowing(keys, study.designs.get(point).sweptValues))
                .toArray();
        int chosen = Arrays.stream(allowed)
                .filter(point -> study.designs.get(point).sampler.contaminates()
                        && !fits(point).isEmpty())
                .findFirst()
                .orElse(allowed[0]);
        // The first release stored whole findings for the first point alone.
        return options.show().isEmpty() && !hasFindings(chosen) && hasFindings(0) ? 0 : chosen;
    }

    private boolean hasFindings(int point) {
        return fits(point).stream()
                .anyMatch(fit -> !fit.analyses().isEmpty() || !fit.curve().isEmpty());
    }

    private List<Outcome.Fitted> fits(int point) {
        return study.firstDraw(point)
                .mapToObj(journal::read)
                .flatMap(outcome -> outcome.fits().stream())
                .toList();
    }

    Optional<Scene> firstDraw(int point) {
        List<Outcome.Fitted> fits = fits(point);
        return fits.isEmpty()
                ? Optional.empty()
                : Optional.of(scene(study.task(study.firstDraw(point).min().orElseThrow()), fits));
    }

    Optional<Trend> trend(int point) {
        Design design = study.designs.get(point);
        if (!design.regresses || fits(point).isEmpty()) {
            return Optional.empty();
        }
        Draw draw = design.sampler.draw(design.groups().get(0), 0);
        Transect transect = Transect.of(draw);
        List<List<Measure>> predictions = fits(point).stream()
                .map(fit -> fit.predictions().stream()
                        .map(atoms -> restore(atoms, draw.training()))
                        .toList())
                .toList();
        return Optional.of(
                new Trend(draw.trainingCovariates(), transect, predictions, design.truthAlong(transect.rows())));
    }

    /** The reference estimator's center for each of the first groups. Regressions have none, since each group has a transect of its own. */
    Optional<Scene> groups(int point) {
        List<Integer> numbers = IntStream.range(
                        0, study.isGrouped() && !study.designs.get(point).regresses ? study.size() : 0)
                .filter(number -> {
                    Task task = study.task(number);
                    return task.design().equals(study.designs.get(point))
                            && task.replicate() == 0
                            && task.method().label().equals(task.design().reference)
                            && !journal.read(number).fits().isEmpty();
                })
                .limit(GROUPS_DRAWN)
                .boxed()
                .toList();
        return numbers.stream().findFirst().map(first -> {
            List<Scene> scenes = numbers.stream()
                    .map(number -> scene(
                            study.task(number), journal.read(number).fits().subList(0, 1)))
                    .toList();
            List<Scene.Center> centers = IntStream.range(0, numbers.size())
                    .mapToObj(k -> Scene.Center.plain(
                            study.task(numbers.get(k)).group(),
                            scenes.get(k).centers().get(0).measure()))
                    .toList();
            Sample pooled = Sample.of(scenes.stream()
                    .flatMap(scene -> scene.sample().measures().stream())
                    .toList());
            return new Scene(
                    pooled, pooled.size(), scenes.get(0).axes(), scenes.get(0).clockHours(), centers);
        });
    }

    private Scene scene(Task task, List<Outcome.Fitted> fits) {
        Draw draw = task.design().sampler.draw(task.group(), 0);
        Sample sample = draw.training();
        List<String> axes = task.design()
                .sampler
                .pool()
                .map(Pool::coordinateNames)
                .orElse(Reading.defaultNames(sample.dimension()));
        return new Scene(
                sample,
                draw.cleanInTraining(),
                axes,
                task.design().sampler.pool().map(Pool::clockHours).orElse(List.of()),
                fits.stream()
                        .map(fit -> {
                            Map<String, Findings> analyses = new LinkedHashMap<>();
                            fit.analyses().forEach((name, stored) -> analyses.put(name, stored.restore()));
                            return new Scene.Center(
                                    fit.series() + (fit.converged() ? "" : Scene.UNCONVERGED),
                                    restore(fit.center(), sample),
                                    fit.cutoff(),
                                    Optional.of(loss(fit.facts().estimator())),
                                    fit.facts().spreadRatio(),
                                    fit.curve().stream()
                                            .map(point -> new CutoffChoice.Candidate(point.get(0), point.get(1)))
                                            .toList(),
                                    analyses);
                        })
                        .toList());
    }

    private Estimator.Loss loss(String estimator) {
        return estimator.isEmpty()
                ? Estimator.Loss.UNSTATED
                : context.plugins().get(Estimator.class, estimator).loss();
    }

    private static Measure restore(List<List<Double>> atoms, Sample sample) {
        int dimension = sample.dimension();
        double[][] points = atoms.stream()
                .map(atom -> atom.stream()
                        .limit(dimension)
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .toArray(double[][]::new);
        double[] masses =
                atoms.stream().mapToDouble(atom -> atom.get(dimension)).toArray();
        return sample.measure(0) instanceof GridMeasure cells && Arrays.deepEquals(points, cells.points())
                ? GridMeasure.fromMasses(cells.grid(), masses)
                : PointCloud.fromMasses(points, masses).in(sample.space());
    }
}
