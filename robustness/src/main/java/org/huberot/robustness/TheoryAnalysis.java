package org.huberot.robustness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.UniformRealDistribution;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Estimator;
import org.huberot.api.Findings;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/**
 * The squared error that section 3.4 of the paper predicts for a large sample, in the models for which it has formulas, and the influence in them.
 *
 * <p>In each model a quantile function is displaced by one amount on its lower levels and by another on its upper ones. A loss
 * inside the transport estimates the two apart, and one outside it as a single point in the plane. The sample gives only its
 * size and the fitted cutoff.
 */
public final class TheoryAnalysis implements Analysis {
    private enum Model {
        TRANSLATIONS,
        TWO_BLOCK
    }

    private static final Parameter<Model> MODEL = Parameter.choice(
                    "model",
                    "Gaussian translations whose contaminated ones have a tail shifted, or the two-block model with uniform noise.",
                    Model.class)
            .withDefault(Model.TRANSLATIONS);
    private static final Parameter<Double> NOISE = Parameter.number(
                    "noise",
                    "The standard deviation of the translations, or the bound on the lower block's noise.",
                    "a finite number of at least 0",
                    noise -> noise >= 0 && Double.isFinite(noise))
            .withDefault(1.0);
    private static final Parameter<Double> JUMP = Parameter.number(
                    "jump",
                    "How far the contamination moves the tail, or the upper block either way.",
                    "a finite number",
                    Double::isFinite)
            .withDefault(0.0);
    private static final Parameter<Double> TAIL = Parameter.number(
                    "tail",
                    "The share of the mass that the contamination of a translation moves.",
                    "a number above 0 and at most 1",
                    share -> share > 0 && share <= 1)
            .withDefault(1.0);
    private static final Parameter<Double> SHARE = Parameter.number(
                    "contaminated-share",
                    "The share of the inputs that are contaminated; a study gives its own.",
                    "a number from 0 to 1",
                    share -> share >= 0 && share <= 1)
            .withDefault(0.0);

    /** The law of the noise is taken as this many equal atoms, which gives about three digits. */
    private static final int ATOMS = 4000;

    @Override
    public String name() {
        return "theory";
    }

    @Override
    public String description() {
        return "The squared error and the influence that the paper's formulas predict under a model.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MODEL, NOISE, JUMP, TAIL, SHARE);
    }

    @Override
    public Findings analyze(Sample sample, Context context) {
        Barycenter fit = context.estimate(sample);
        Estimator.Loss loss = context.estimator().loss();
        double cutoff =
                switch (loss) {
                    case INSIDE ->
                        context.withSettings(fit.settings())
                                .cost()
                                .huberCutoff()
                                .orElse(0);
                    case OUTSIDE -> fit.facts().cutoff().orElseThrow();
                    case UNSTATED -> 0;
                };
        Settings settings = context.settings();
        if (settings.get(MODEL) == Model.TWO_BLOCK) {
            context.warnIfGiven(TAIL, "in the two-block model");
        }
        double upper = settings.get(MODEL) == Model.TWO_BLOCK ? 0.5 : settings.get(TAIL);
        int size = sample.weighted().length;
        double[] errors = {Double.NaN, Double.NaN};
        if (cutoff > 0 && loss == Estimator.Loss.INSIDE) {
            errors[0] = new HuberLimit(strata(settings, 1, 0), cutoff).squaredError(0, size);
            errors[1] = new HuberLimit(strata(settings, 0, 1), cutoff).squaredError(1, size);
        } else if (cutoff > 0) {
            HuberLimit both = new HuberLimit(strata(settings, Math.sqrt(1 - upper), Math.sqrt(upper)), cutoff);
            errors[0] = both.squaredError(0, size) / (1 - upper);
            errors[1] = both.squaredError(1, size) / upper;
        }
        Findings findings = Findings.about(fit)
                .with(
                        "squaredError",
                        Conventions.cell(upper == 1 ? errors[1] : (1 - upper) * errors[0] + upper * errors[1]))
                .with("lowerSquaredError", Conventions.cell(upper == 1 ? Double.NaN : errors[0]));
        Optional<PopulationLevel> level = loss == Estimator.Loss.INSIDE
                ? cleanLevel(settings, context.withSettings(fit.settings()).cost())
                : Optional.empty();
        findings = findings.with("influence", cell(level, own -> own.influence(own.location() + settings.get(JUMP))))
                .with("grossErrorSensitivity", cell(level, PopulationLevel::sensitivity));
        return cutoff > 0
                ? findings
                : findings.withNote(
                        "the paper gives the squared error for the mean and for the Huber loss, inside or outside, and not for this estimator");
    }

    /** A level of the clean population that the noise moves, if the center can be found there by itself. */
    private static Optional<PopulationLevel> cleanLevel(Settings settings, Cost cost) {
        double noise = settings.get(NOISE);
        if (noise == 0 || !cost.isConvex()) {
            return Optional.empty();
        }
        RealDistribution law = settings.get(MODEL) == Model.TWO_BLOCK
                ? new UniformRealDistribution(-noise, noise)
                : new NormalDistribution(0, noise);
        try {
            return Optional.of(PopulationLevel.of(law, cost));
        } catch (MathIllegalArgumentException beyondDoubles) {
            return Optional.empty();
        }
    }

    private static Object cell(Optional<PopulationLevel> level, Function<PopulationLevel, OptionalDouble> quantity) {
        return Conventions.cell(
                level.map(quantity).orElse(OptionalDouble.empty()).orElse(Double.NaN));
    }

    /** The clean and the contaminated inputs as the displacements of their lower and upper levels, each times a factor. */
    private static List<HuberLimit.Stratum> strata(Settings settings, double lowerFactor, double upperFactor) {
        boolean blocks = settings.get(MODEL) == Model.TWO_BLOCK;
        double jump = settings.get(JUMP);
        NormalDistribution normal = new NormalDistribution();
        List<double[]> clean = new ArrayList<>();
        List<double[]> contaminated = new ArrayList<>();
        double size = settings.get(NOISE);
        for (int atom = 0; atom < ATOMS; atom++) {
            double level = (atom + 0.5) / ATOMS;
            double noise = size * (blocks ? 2 * level - 1 : normal.inverseCumulativeProbability(level));
            clean.add(new double[] {lowerFactor * noise, blocks ? 0 : upperFactor * noise});
            for (double displaced : blocks ? new double[] {-jump, jump} : new double[] {noise + jump}) {
                contaminated.add(new double[] {lowerFactor * noise, upperFactor * displaced});
            }
        }
        return List.of(
                new HuberLimit.Stratum(1 - settings.get(SHARE), clean),
                new HuberLimit.Stratum(settings.get(SHARE), contaminated));
    }
}
