package org.huberot.experiments.metric;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Metric;
import org.huberot.api.Settings;
import org.huberot.api.Trial;

/** How often the bands around a regression's predictions hold the true quantiles, and how wide they are. */
public final class PredictionCoverageMetric implements Metric {
    @Override
    public String name() {
        return "prediction-coverage";
    }

    @Override
    public String description() {
        return "The share of levels and covariates at which a regression's bands hold the truth, and their width.";
    }

    @Override
    public List<String> needs(Settings settings) {
        return List.of(Trial.MODEL, Trial.TRUTH);
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        Findings bands = trial.model().bands(trial.covariates(Trial.TRUTH));
        if (!bands.tables().containsKey("bands")) {
            throw new InvalidInputException("this regression gives no bands");
        }
        Findings.Table table = bands.table("bands");
        List<LineMeasure> truths = trial.data(Trial.TRUTH).lines();
        double[] rows = table.numbers("row");
        double[] levels = table.numbers("level");
        double[] truth = IntStream.range(0, rows.length)
                .mapToDouble(k -> truths.get((int) rows[k]).quantile(levels[k]))
                .toArray();
        Band pointwise = Band.of(table, "lower", "upper", truth);

        // A simultaneous band is for all levels of one prediction.
        List<Band> each = new ArrayList<>();
        for (int row = 0; row < truths.size(); row++) {
            int wanted = row;
            int[] own = IntStream.range(0, rows.length)
                    .filter(k -> rows[k] == wanted)
                    .toArray();
            each.add(Band.of(table, "simultaneousLower", "simultaneousUpper", truth, own));
        }
        return Findings.EMPTY
                .with("pointwise", pointwise.covered())
                .with("width", pointwise.width())
                .with(
                        "simultaneous",
                        (double) each.stream()
                                        .filter(band -> band.covered() == 1)
                                        .count()
                                / each.size())
                .with(
                        "simultaneous-width",
                        Band.of(table, "simultaneousLower", "simultaneousUpper", truth)
                                .width())
                .andConverged(bands.converged());
    }
}
