package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Mentions;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Regression;
import org.huberot.api.Regressor;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/** Regression in a moving window: locally linear on the line, and the kernel-weighted center in any other space. */
public final class LocalRegressor implements Regressor {
    @Override
    public String name() {
        return "local";
    }

    @Override
    public String description() {
        return "A smooth trend in one or two numeric covariates, in any space.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Declared.sharedAnd(Declared.BANDWIDTH, Parameters.KEEP);
    }

    @Override
    public Regression regress(Sample sample, Covariates covariates, Context context) {
        require(sample, covariates, context);
        Windows windows = new Windows(covariates, sample.weights());
        Smoother smoother = sample.isOnLine()
                ? new LineSmoother(sample, windows, context)
                : CenterSmoother.of(sample, windows, context);
        Optional<double[]> given = context.settings()
                .find(Declared.BANDWIDTH)
                .map(widths -> widths.stream().mapToDouble(Double::doubleValue).toArray());
        Optional<BandwidthSearch> search = given.isPresent()
                ? Optional.empty()
                : Optional.of(new BandwidthSearch(smoother, windows, sample, context));
        double[] bandwidths = given.orElseGet(() -> search.orElseThrow().chosen());
        int[] counted = sample.weighted();
        Settings settings = context.settings()
                .resolve(sample.isOnLine() ? Declared.SHARED : List.of(Parameters.REGRESSOR))
                .with(Declared.BANDWIDTH, Arrays.stream(bandwidths).boxed().toList())
                .with(context.settings().resolve(search.isPresent() ? List.of(Parameters.KEEP) : List.of()));
        return new Model(
                smoother.tunedAt(bandwidths),
                windows,
                bandwidths,
                search,
                new Reach(covariates, counted, Leverage.weights(covariates, counted)),
                settings);
    }

    private static void require(Sample sample, Covariates covariates, Context context) {
        int count = covariates.names().size();
        if (count < 1 || count > 2) {
            throw new InvalidInputException("a local regression takes one or two covariates, not " + count
                    + (count > 2 ? "; with more, hardly any input is near another" : "; without any, fit the center"));
        }
        for (String name : covariates.names()) {
            if (!covariates.isNumeric(name)) {
                throw new InvalidInputException("a local regression needs numeric covariates, but '" + name
                        + "' has categories; fit each by itself, as with `--where "
                        + Mentions.word(name + "=" + covariates.categories(name).get(0)) + "`");
            }
        }
        context.settings()
                .find(Declared.BANDWIDTH)
                .filter(widths -> widths.size() != count)
                .ifPresent(widths -> {
                    throw new InvalidInputException("`--bandwidth` needs one number for each of the covariates "
                            + String.join(" and ", covariates.names()) + ", in that order, but has " + widths.size());
                });
        Design design = new Design(covariates, sample.weighted());
        if (sample.isOnLine()) {
            Method.requireStated(context);
            design.basis(Vectors.times(sample.weights(), Leverage.weights(covariates, sample.weighted())), context);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Models are never compared.
    private record Model(
            Smoother smoother,
            Windows windows,
            double[] bandwidths,
            Optional<BandwidthSearch> search,
            Reach reach,
            Settings settings)
            implements Regression {
        @Override
        public List<Barycenter> predict(Covariates at) {
            List<double[]> points = windows.points(at);
            List<Barycenter> predictions = new ArrayList<>();
            for (Barycenter fit : smoother.predict(points, bandwidths)) {
                int row = predictions.size();
                Optional<String> doubt = reach.warning(at, row)
                        .or(() -> windows.isInGap(points.get(row), bandwidths)
                                ? Optional.of("no input lies within three bandwidths of " + at.describe(row)
                                        + ", so the prediction there rests on distant ones")
                                : Optional.empty());
                predictions.add(doubt.map(fit::withWarning).orElse(fit).withSettings(settings));
            }
            return predictions;
        }

        @Override
        public Findings findings() {
            Barycenter middle =
                    smoother.predict(List.of(windows.middle()), bandwidths).get(0);
            List<List<Object>> widths = IntStream.range(0, bandwidths.length)
                    .mapToObj(axis -> List.<Object>of(windows.names.get(axis), bandwidths[axis]))
                    .toList();
            Findings findings = Findings.about(middle)
                    .with("estimator", middle.settings().get(Parameters.ESTIMATOR))
                    .withTable("bandwidths", List.of("covariate", "bandwidth"), widths);
            return smoother.describe(search.map(done -> done.tell(findings)).orElse(findings), bandwidths);
        }

        @Override
        public Findings bands(Covariates at) {
            return smoother.bands(windows.points(at), bandwidths);
        }
    }
}
