package org.huberot.experiments.design;

import com.google.inject.name.Named;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.DataSource.Truth;
import org.huberot.api.Diagnostic;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.experiments.config.Block;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.io.ReadOptions;

/** Finds the center against which a study's fits are scored: from a file, in closed form, or from a large draw. */
public final class TrueCenter {
    private static final int DRAWS_ON_LINE = 20_000;
    private static final int DRAWS_ELSEWHERE = 200;

    /** The atoms of the draws, and so the work, are bounded too. */
    private static final int MOST_ATOMS = 2_000_000;

    private static final int LEAST_DRAWS = 20;
    private static final int MOST_KEPT = 4096;

    /** About the least smoothing at which Sinkhorn is still quick. */
    private static final double SHARP = 0.002;

    private final Node config;
    private final Optional<Block> file;
    private final Population clean;
    private final Pools pools;
    private final Context context;
    private final String key;

    @Inject
    TrueCenter(Config.Point point, @Named(Keys.DATA) Population clean, Pools pools, Plugins plugins) {
        config = point.config();
        file = config.find(Keys.TRUTH).map(Block::ofTruth);
        this.clean = clean;
        this.pools = pools;
        context = Context.of(plugins, Settings.NONE);
        key = file.map(block -> block.own().require(Keys.PATH) + block.settings())
                .orElseGet(clean::identity);
    }

    /** The truth, if a metric needs it. */
    public Optional<Truth> get() {
        return pools.truth(key);
    }

    /** Finds it once for all points that share it. */
    void prepare(Consumer<String> warnings) {
        pools.findTruth(
                key,
                () -> file.map(block -> read(block, warnings))
                        .or(clean::knownTruth)
                        .orElseGet(() -> clean.file().map(this::ofFile).orElseGet(this::ofDraws)));
    }

    /** A regression has a truth at each row. That at the first stands for all in the summary, which says how it was found. */
    void prepareAlong(Draw draw) {
        if (draw.cleanInTraining() == 0) {
            throw config.problem(
                    "a regression is scored at the covariates of its clean training data, but there are none");
        }
        pools.findTruth(key, () -> at(draw.cleanCovariates(1)));
    }

    /** The true center at each row. */
    Sample along(Covariates rows) {
        return Sample.of(IntStream.range(0, rows.size())
                .mapToObj(row -> at(rows.select(row)).center())
                .toList());
    }

    private Truth at(Covariates row) {
        return clean.knownTruthAt(row)
                .orElseThrow(
                        () -> config.find(Keys.DATA)
                                .orElseThrow()
                                .problem(
                                        "the true center of these data at given covariates is not known; score the regressions on held-out data, with a split 'test' and the metric '{name: prediction-error, split: test}'"));
    }

    /** The center that a method gives the clean population at one of its cutoffs, if a metric needs it. */
    Optional<Truth> own(Method method, int cutoff) {
        return pools.truth(ownKey(method, cutoff));
    }

    private String ownKey(Method method, int cutoff) {
        return clean.identity() + method.alone(cutoff).settings();
    }

    /** Fits a method to a large draw, or to all clean distributions of a file. */
    void prepareOwn(Method method) {
        for (int k = 0; k < method.cutoffs().size(); k++) {
            Context fitting = method.alone(k);
            pools.findTruth(ownKey(method, k), () -> {
                Sample all = clean.file().map(this::population).orElseGet(() -> draws(2));
                Barycenter fit = config.placing(() -> fitting.estimate(all));
                if (!fit.converged()) {
                    throw config.problem(
                            "the center that '" + method.label() + "' gives the clean population did not converge");
                }
                return new Truth(fit.center(), 0, "its own center of " + all.size() + " clean distributions");
            });
        }
    }

    /** Refuses a truth that cannot be compared with the data. */
    void requireDimension(int dimension) {
        if (get().filter(truth -> truth.center().dimension() != dimension).isPresent()) {
            throw config.find(Keys.TRUTH)
                    .orElse(config)
                    .problem("the truth has dimension "
                            + get().orElseThrow().center().dimension() + ", but the data have dimension " + dimension);
        }
    }

    private Truth read(Block block, Consumer<String> warnings) {
        String path = block.own().require(Keys.PATH);
        // An array as fit writes it is one distribution, not a stack.
        boolean array = path.toLowerCase(Locale.ROOT).endsWith(".npy")
                && !block.settings().has(ReadOptions.SELECT.name())
                && !block.settings().has(ReadOptions.SINGLE.name());
        InputFile input = InputFile.of(
                path, array ? block.settings().with(ReadOptions.SINGLE, true) : block.settings(), clean.spaceSettings);
        return block.own().placing(() -> {
            pools.read(input, warnings);
            return new Truth(
                    Pool.sample(pools.get(input).members("")).only(Keys.TRUTH),
                    0,
                    "the file " + Path.of(path).getFileName());
        });
    }

    /** The clean distributions of a file are the whole population that the splits are drawn from. */
    private Truth ofFile(InputFile input) {
        Sample all = population(input);
        Barycenter mean = mean(all);
        return new Truth(mean.center(), 0, "the mean of all " + all.size() + " clean distributions" + caveat(mean));
    }

    private Sample population(InputFile input) {
        if (pools.get(input).isGrouped()) {
            throw config.problem(
                    "groups have no common true center; give one with 'truth: {path: FILE}', or use another metric");
        }
        return Pool.sample(clean.candidates(pools.get(input), "").stream()
                .map(clean::alter)
                .toList());
    }

    /** An even number of clean draws, so many times the usual. */
    private Sample draws(int times) {
        Random random = Hashes.random(0, "", 0, Keys.TRUTH);
        Measure first = clean.drawAlone(random);
        int half = Math.max(
                        LEAST_DRAWS,
                        Math.min(first.isOnLine() ? DRAWS_ON_LINE : DRAWS_ELSEWHERE, MOST_ATOMS / first.size()))
                / 2;
        return Sample.of(Stream.generate(() -> clean.drawAlone(random))
                .limit(2L * half * times)
                .toList());
    }

    private Truth ofDraws() {
        Sample all = draws(1);
        int half = all.size() / 2;
        Barycenter mean = mean(all);
        if (mean.center() instanceof LineMeasure line) {
            // The standard error of a mean in a Hilbert space, and what was lost by keeping fewer atoms.
            LineMeasure kept = Thinning.of(line, MOST_KEPT);
            double error = Math.sqrt(2 * mean.objective() / (all.size() - 1))
                    + context.wasserstein2(line, kept).value();
            return new Truth(kept, error, "the mean of " + all.size() + " clean draws");
        }
        // The means of two halves are twice as far apart as the whole is from its limit.
        double apart = context.wasserstein2(
                        mean(all.select(IntStream.range(0, half).toArray())).center(),
                        mean(all.select(IntStream.range(half, 2 * half).toArray()))
                                .center())
                .value();
        return new Truth(mean.center(), apart / 2, "the mean of " + all.size() + " clean draws" + caveat(mean));
    }

    private Barycenter mean(Sample sample) {
        Context mean = context.withBuiltIn(Parameters.ESTIMATOR, "mean");
        Barycenter fit = (sample.dimension() > 1 && sample.measure(0) instanceof GridMeasure
                        ? mean.with(Parameters.ETA, SHARP)
                        : mean)
                .estimate(sample);
        if (!fit.converged()) {
            throw config.problem(
                    "the mean of the clean population did not converge; give the true center with 'truth: {path: FILE}'");
        }
        return fit;
    }

    private static String caveat(Barycenter mean) {
        return mean.facts()
                .get(Diagnostic.BLUR)
                .map(blur -> String.format(Locale.ROOT, ", blurred by %.2g beside its error", blur))
                .orElse("");
    }
}
