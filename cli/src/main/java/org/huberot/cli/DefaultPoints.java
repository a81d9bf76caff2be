package org.huberot.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Covariates;
import org.huberot.api.Regression;
import org.huberot.io.CovariateReading;

/** Chooses where to predict if the user did not: across one covariate, and not where the model would extrapolate. */
final class DefaultPoints {
    /** The points span the data without resting on the outermost ones, which may be slips. */
    private static final double[] SHARES = {0.1, 0.3, 0.5, 0.7, 0.9};

    /** A value beyond the outer shares by so many times their distance is taken for a code, such as -999. */
    private static final double FAR = 10;

    private static final int MOST_CATEGORIES = 12;
    private static final String ADVICE = "; `--at` chooses other points";

    /** Some points with the prediction at each. */
    record Predicted(PredictionPoints at, List<Barycenter> centers) {
        static Predicted of(Regression model, PredictionPoints at) {
            return new Predicted(at, model.predict(at.points()));
        }

        private int[] sound() {
            return IntStream.range(0, centers.size())
                    .filter(row -> !extrapolates(centers.get(row)))
                    .toArray();
        }
    }

    private final CovariateReading data;
    private final Covariates covariates;
    private final Regression model;
    private final boolean tied;
    private final String name;
    private final List<String> values;

    /** Covariates are tied if the caller has computed some from the same variable, as powers and products are. */
    DefaultPoints(CovariateReading data, Regression model, boolean tied) {
        this.data = data;
        this.model = model;
        this.tied = tied;
        covariates = data.covariates();
        name = covariates.names().stream()
                .filter(covariates::isNumeric)
                .findFirst()
                .orElse(covariates.names().get(0));
        values = covariates.isNumeric(name)
                ? across(covariates.numbers(name))
                : covariates.categories(name).stream().limit(MOST_CATEGORIES).toList();
    }

    Predicted predict() {
        String where = "the predictions are at "
                + (covariates.isNumeric(name)
                        ? "values across "
                        : values.size() < covariates.categories(name).size()
                                ? "the first " + values.size() + " categories of "
                                : "each category of ")
                + name;
        if (tied) {
            return withoutExtrapolations(atInputs(where));
        }
        PredictionPoints held = held();
        List<String> notes = new ArrayList<>(List.of(where + ADVICE));
        notes.addAll(held.notes());
        Predicted plain = Predicted.of(model, new PredictionPoints(held.points(), notes));
        if (plain.sound().length == values.size() || covariates.names().size() == 1) {
            return withoutExtrapolations(plain);
        }
        Predicted real = atInputs(where);
        return withoutExtrapolations(real.sound().length > plain.sound().length ? real : plain);
    }

    /** Whether varying one covariate while the others are held leads away from the inputs. */
    boolean holdingMisleads() {
        return tied
                || (covariates.names().size() > 1
                        && covariates.names().stream()
                                .filter(covariates::isNumeric)
                                .anyMatch(this::leavesInputs));
    }

    private boolean leavesInputs(String varied) {
        PredictionPoints at =
                PredictionPoints.combining(data, List.of(Map.of(varied, across(covariates.numbers(varied)))));
        return model.predict(at.points()).stream()
                .flatMap(center -> center.warnings().stream())
                .anyMatch(warning -> warning.contains("combination of covariates"));
    }

    private static boolean extrapolates(Barycenter center) {
        return center.warnings().stream().anyMatch(warning -> warning.endsWith("is an extrapolation"));
    }

    private PredictionPoints held() {
        return PredictionPoints.combining(data, List.of(Map.of(name, values)));
    }

    /** For each value, the input that has it and whose other covariates are the most typical. */
    private Predicted atInputs(String where) {
        double[] oddness = new double[covariates.size()];
        for (String other : covariates.names()) {
            String typical = PredictionPoints.typical(covariates, other);
            if (covariates.isNumeric(other)) {
                double middle = Double.parseDouble(typical);
                double[] gaps = Arrays.stream(covariates.numbers(other))
                        .map(number -> Math.abs(number - middle))
                        .toArray();
                double widest =
                        Math.max(Double.MIN_NORMAL, Arrays.stream(gaps).max().orElseThrow());
                Arrays.setAll(oddness, input -> oddness[input] + gaps[input] / widest);
            } else {
                List<String> labels = covariates.labels(other);
                Arrays.setAll(
                        oddness, input -> oddness[input] + (labels.get(input).equals(typical) ? 0 : 1));
            }
        }
        List<String> own = covariates.labels(name);
        int[] rows = held().points().labels(name).stream()
                .flatMapToInt(value -> IntStream.range(0, own.size())
                        .filter(input -> own.get(input).equals(value))
                        .reduce((best, input) -> oddness[input] < oddness[best] ? input : best)
                        .stream())
                .toArray();
        String note = where
                + ", each with the other covariates of a real input, since holding those fixed is unlike every input"
                + ADVICE;
        return Predicted.of(model, new PredictionPoints(covariates.select(rows), List.of(note)));
    }

    private static Predicted withoutExtrapolations(Predicted all) {
        int[] kept = all.sound();
        return kept.length == 0
                ? all
                : new Predicted(
                        new PredictionPoints(all.at.points().select(kept), all.at.notes()),
                        Arrays.stream(kept).mapToObj(all.centers::get).toList());
    }

    /** Up to five values that occur. */
    private static List<String> across(double[] numbers) {
        double[] sorted = Arrays.stream(numbers).sorted().toArray();
        double[] spread = atShares(sorted);
        double low = spread[0];
        double high = spread[spread.length - 1];
        double[] distinct = Arrays.stream(sorted)
                .distinct()
                .filter(value -> low == high || Math.max(low - value, value - high) <= FAR * (high - low))
                .toArray();
        double[] values = distinct.length <= SHARES.length ? distinct : spread.length > 1 ? spread : atShares(distinct);
        return Arrays.stream(values).mapToObj(Double::toString).toList();
    }

    private static double[] atShares(double[] sorted) {
        return Arrays.stream(SHARES)
                .map(share -> sorted[(int) (share * sorted.length)])
                .distinct()
                .toArray();
    }
}
