package org.huberot.experiments.design;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Covariates;
import org.huberot.api.LineMeasure;

/**
 * The rows at which a run keeps the predictions of its regressions. One covariate passes through the range of the clean training data, and the others stay
 * at their median or their commonest category.
 *
 * @param along the first numeric covariate, or the first of all if none is numeric
 */
public record Transect(String along, Covariates rows) {
    /** Enough to show a bend. It is odd, so that there is a middle. */
    private static final int STEPS = 11;

    public static Transect of(Draw draw) {
        Covariates data =
                draw.cleanInTraining() > 0 ? draw.cleanCovariates(draw.cleanInTraining()) : draw.trainingCovariates();
        String along = data.names().stream()
                .filter(data::isNumeric)
                .findFirst()
                .orElse(data.names().get(0));
        Covariates rows = Covariates.none(
                data.isNumeric(along) ? STEPS : data.categories(along).size());
        for (String name : data.names()) {
            rows = data.isNumeric(name)
                    ? rows.with(name, name.equals(along) ? across(data.numbers(name)) : median(data.numbers(name)))
                    : rows.withLabels(
                            name,
                            name.equals(along)
                                    ? data.categories(name)
                                    : Collections.nCopies(rows.size(), commonest(data, name)));
        }
        return new Transect(along, rows);
    }

    /** The row whose prediction stands for the model where one center is wanted. */
    public Covariates middle() {
        return rows.select(rows.size() / 2);
    }

    private static double[] across(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return IntStream.range(0, STEPS)
                .mapToDouble(step -> (double) step / (STEPS - 1))
                .map(share -> (1 - share) * range.getMin() + share * range.getMax())
                .toArray();
    }

    private static double[] median(double[] values) {
        double[] held = new double[STEPS];
        Arrays.fill(held, LineMeasure.fromSamples(values).quantile(0.5));
        return held;
    }

    private static String commonest(Covariates data, String name) {
        List<String> labels = data.labels(name);
        return Collections.max(
                data.categories(name), Comparator.comparingInt(label -> Collections.frequency(labels, label)));
    }
}
