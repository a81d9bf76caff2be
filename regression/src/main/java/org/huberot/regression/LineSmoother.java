package org.huberot.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.jspecify.annotations.Nullable;

/** Locally linear regression at each level. */
final class LineSmoother implements Smoother {
    /** A window must hold so many inputs, by Kish's count, for each coefficient. With fewer, one outlier would bend the line to itself. */
    private static final double INPUTS_PER_COEFFICIENT = 1.5;

    private static final double WIDENING = 1.25;

    /** With fewer degrees of freedom, Student's factor alone makes a band several times too wide to be of use. */
    private static final double BAND_DEGREES = 3;

    private static final double WIDEST_BAND = 5;

    /** The levels at which candidates are compared, and the inputs that are held out for it. */
    private static final int TRIAL_LEVELS = 20;

    private static final int HELD_OUT = 200;

    /** Every input has a fit of its own for its residual. Together they may see so many quantiles, but at least the trial levels each. */
    private static final double RESIDUAL_ENTRIES = 5e7;

    private final Sample sample;
    private final Windows windows;
    private final QuantileRows rows;
    private final QuantileRows trial;
    private final Context context;
    private final Method method;
    private final String reason;
    private @Nullable Series series;

    /** A first smoother has a loss near the median if a rule is to choose the cutoff. */
    LineSmoother(Sample sample, Windows windows, Context context) {
        this.sample = sample;
        this.windows = windows;
        this.context = context;
        rows = QuantileRows.of(sample, Declared.levels(context.settings()));
        trial = rows.thinned(TRIAL_LEVELS, sample.weights());
        reason = "";
        method = Method.needsCutoff(context)
                ? new Method(ResidualCutoff.nearMedian(roughness(), context), Settings.NONE)
                : Method.of(sample, context);
    }

    private LineSmoother(LineSmoother first, CutoffChoice choice) {
        sample = first.sample;
        windows = first.windows;
        context = first.context;
        rows = first.rows;
        trial = first.trial;
        method = Method.of(sample, context.withCutoff(choice.cutoff()));
        reason = choice.reason() + ", for the held-out residuals of a first fit";
    }

    /** The scale of the differences between neighbours, in which a smooth trend hardly shows. */
    private double roughness() {
        List<Integer> order = Arrays.stream(sample.weighted())
                .boxed()
                .sorted(Comparator.comparing(windows::point, Arrays::compare))
                .toList();
        double[] steps = Arrays.stream(trial.values)
                .flatMapToDouble(row ->
                        IntStream.range(1, order.size()).mapToDouble(k -> row[order.get(k)] - row[order.get(k - 1)]))
                .toArray();
        return Vectors.NORMAL_MAD * Vectors.spread(steps, 0) / Math.sqrt(2);
    }

    @Override
    public Smoother tunedAt(double[] bandwidths) {
        if (!Method.needsCutoff(context)) {
            return this;
        }
        int[] inputs = BandwidthSearch.spreadOver(windows, sample.weighted(), 2 * HELD_OUT);
        double[][] byInput = residuals(trial, inputs, bandwidths);
        double[][] byLevel = IntStream.range(0, trial.levels())
                .mapToObj(k -> Arrays.stream(byInput).mapToDouble(own -> own[k]).toArray())
                .toArray(double[][]::new);
        Sample part = sample.select(inputs);
        QuantileRows seen = trial.select(inputs, part.weights()).thinned(TRIAL_LEVELS, part.weights());
        return new LineSmoother(this, ResidualCutoff.choose(part, seen, byLevel, 1, context));
    }

    /** @param widening by how much the window was wider than asked */
    @SuppressWarnings("ArrayRecordComponent") // Windows are never compared.
    private record Window(int[] inputs, Basis basis, double widening) {
        double[] origin() {
            double[] row = new double[basis.size()];
            row[0] = 1;
            return row;
        }
    }

    /** The narrowest window, from the bandwidths up, that determines a polynomial; none if all inputs together do not. */
    private Optional<Window> window(double[] point, double[] bandwidths, int degree, int without) {
        for (double widening = 1; ; widening *= WIDENING) {
            double[] widths = Vectors.scaled(bandwidths, widening);
            double[] weights = windows.weights(point, widths, without);
            int[] inputs = Vectors.positive(weights);
            double[] kernel = Arrays.stream(inputs)
                    .mapToDouble(i -> weights[i] / sample.weight(i))
                    .toArray();
            boolean flat =
                    Arrays.stream(sample.weighted()).allMatch(i -> i == without || weights[i] > 0.9 * sample.weight(i));
            List<double[]> design = windows.design(inputs, point, widths, degree);
            if (flat || Vectors.effectiveSize(kernel) >= INPUTS_PER_COEFFICIENT * design.size()) {
                Basis basis = new Basis(design, Vectors.pick(weights, inputs));
                if (basis.firstCollinear().isEmpty() || flat) {
                    return Optional.of(new Window(inputs, basis, widening))
                            .filter(unused -> basis.firstCollinear().isEmpty());
                }
            }
        }
    }

    /** Where the other inputs determine no line, their center stands in. */
    private Window linear(double[] point, double[] bandwidths, int without) {
        return window(point, bandwidths, 1, without).orElseGet(() -> {
            double[] weights = windows.weights(point, bandwidths, without);
            int[] inputs = Vectors.positive(weights);
            return new Window(
                    inputs,
                    new Basis(
                            windows.design(inputs, point, bandwidths, 1).subList(0, 1), Vectors.pick(weights, inputs)),
                    1);
        });
    }

    /** The window of a band, which is widened where it would measure the noise by two or three inputs. */
    private Window parabolic(double[] point, double[] bandwidths) {
        for (double widening = 1; ; widening *= WIDENING) {
            Window window = window(point, Vectors.scaled(bandwidths, widening), 2, -1)
                    .orElseGet(() -> linear(point, bandwidths, -1));
            if (widening * WIDENING > WIDEST_BAND || Sandwich.degrees(window.basis, window.origin()) >= BAND_DEGREES) {
                return window;
            }
        }
    }

    private Curves fit(QuantileRows table, Window window, Context inner) {
        return method.loss().fit(window.basis, table.select(window.inputs, window.basis.weights), inner);
    }

    @Override
    public List<Barycenter> predict(List<double[]> points, double[] bandwidths) {
        return context.parallel("local fits", points.size(), (row, inner) -> {
            Window window = linear(points.get(row), bandwidths, -1);
            Curves curves = fit(rows, window, inner);
            double[] weights = new double[sample.size()];
            IntStream.range(0, window.inputs.length).forEach(k -> weights[window.inputs[k]] = window.basis.weights[k]);
            Barycenter result = method.result(
                            curves.predict(window.origin()), method.loss().objective(curves), curves.convergence())
                    .withInputWeights(weights);
            for (String note : rows.notes()) {
                result = result.withNote(note);
            }
            return window.widening == 1
                    ? result
                    : result.withNote(String.format(
                            Locale.ROOT,
                            "too few inputs lie near %s for a line, so the window there is %.2g times as wide",
                            windows.describe(points.get(row)),
                            window.widening));
        });
    }

    private double[][] residuals(QuantileRows table, int[] inputs, double[] bandwidths) {
        return context.parallel("held-out fits", inputs.length, (k, inner) -> {
                    Window window = linear(windows.point(inputs[k]), bandwidths, inputs[k]);
                    double[] residuals = table.quantiles(inputs[k]);
                    Vectors.add(
                            residuals,
                            -1,
                            table.rising(fit(table, window, inner).at(window.origin())));
                    return residuals;
                })
                .toArray(double[][]::new);
    }

    @Override
    public List<Distance> heldOut(int[] inputs, double[] bandwidths) {
        return Arrays.stream(residuals(trial, inputs, bandwidths))
                .map(own -> new Distance(Vectors.norm(own, trial.widths), true))
                .toList();
    }

    @Override
    public int affordable() {
        return HELD_OUT;
    }

    @Override
    public Findings describe(Findings given, double[] bandwidths) {
        int levels = (int) Math.max(TRIAL_LEVELS, RESIDUAL_ENTRIES / sample.size() / sample.size());
        QuantileRows table = rows.thinned(levels, sample.weights());
        double[][] residuals =
                residuals(table, IntStream.range(0, sample.size()).toArray(), bandwidths);
        Findings findings = (reason.isEmpty() ? given : given.with("cutoffReason", reason))
                .with("confidence", context.settings().get(Declared.CONFIDENCE));
        for (String note : rows.notes()) {
            findings = findings.withNote(note);
        }
        if (table.levels() < rows.levels()) {
            findings = findings.withNote("the residuals are measured at " + table.levels() + " evenly spaced levels");
        }
        return Residuals.onLine(sample, table, residuals, context).tell(findings, Vectors.ones(sample.size()));
    }

    /** The signs of the held-out residuals decide, since no one fit has scores for all inputs. */
    private synchronized Series series(double[] bandwidths) {
        if (series == null) {
            Declared.Dependence asked = context.settings().get(Declared.DEPENDENCE);
            double[][] residuals = asked == Declared.Dependence.NONE
                    ? new double[sample.size()][trial.levels()]
                    : residuals(trial, IntStream.range(0, sample.size()).toArray(), bandwidths);
            List<double[]> signs = IntStream.range(0, trial.levels())
                    .mapToObj(k -> Arrays.stream(residuals)
                            .mapToDouble(own -> Math.signum(own[k]))
                            .toArray())
                    .toList();
            series = Series.of(sample, signs, order -> 0, asked);
        }
        return series;
    }

    /** A line misses the curvature, and at a good bandwidth that bias is as large as the noise. So the bands are those of a parabola in the same window. */
    @Override
    public Findings bands(List<double[]> points, double[] bandwidths) {
        double[] levels = Declared.levels(context.settings());
        int[] cells = Arrays.stream(levels).mapToInt(rows::cell).toArray();
        List<Barycenter> predictions = predict(points, bandwidths);
        Series decided = series(bandwidths);
        List<List<List<Object>>> table = context.parallel("bands", points.size(), (row, inner) -> {
            double[] estimates = Arrays.stream(levels)
                    .map(predictions.get(row).line()::quantile)
                    .toArray();
            Window window = parabolic(points.get(row), bandwidths);
            Curves curves = fit(rows, window, inner);
            Band band = new Sandwich(
                            window.basis, method.loss().pulls(curves, cells), decided.among(window.inputs), inner)
                    .of(window.origin());
            return band.rows(row, levels, estimates, Vectors.pick(rows.rising(curves.at(window.origin())), cells));
        });
        Findings findings = decided.tell(
                        Findings.EMPTY.with("confidence", context.settings().get(Declared.CONFIDENCE)), context)
                .withNote(
                        "the bands allow for the bias of smoothing by a parabola in each window, so they need not be symmetric about the prediction")
                .andConverged(predictions.stream().allMatch(Barycenter::converged));
        return Band.withTable(
                findings, "bands", "row", table.stream().flatMap(List::stream).toList());
    }
}
