package org.huberot.experiments.data;

import static org.huberot.experiments.data.GaussianSource.MEAN;
import static org.huberot.experiments.data.GaussianSource.POINTS;
import static org.huberot.experiments.data.GaussianSource.SD;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.DataSource;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** Gaussians on the line whose mean and width change with a number x, and whose mean may also differ between groups. */
public final class TrendSource implements DataSource {
    private static final String NUMBER = "x";
    private static final String GROUP = "group";

    private static final Parameter<String> COVARIATE =
            RandomNumber.parameter("covariate", "The law of the covariate x.", "uniform(-1, 1)");
    private static final Parameter<Double> SLOPE = coefficient("slope", "The mean gains this times x.", 1);
    private static final Parameter<Double> CURVATURE =
            coefficient("curvature", "The mean gains this times the square of x.", 0);
    private static final Parameter<Double> SD_SLOPE =
            coefficient("sd-slope", "The standard deviation gains this times x.", 0);
    private static final Parameter<List<Double>> GROUP_EFFECTS = Parameter.numbers(
            "group-effects",
            "What the mean gains in each of some equally likely groups, which are the categories of a second covariate.",
            "finite numbers",
            Double::isFinite);

    private static Parameter<Double> coefficient(String name, String description, double fallback) {
        return Parameter.number(name, description, "a finite number", Double::isFinite)
                .withDefault(fallback);
    }

    @Override
    public String name() {
        return "trend";
    }

    @Override
    public String description() {
        return "Gaussians whose mean and width change with covariates, for regression.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(COVARIATE, MEAN, SLOPE, CURVATURE, SD, SD_SLOPE, GROUP_EFFECTS, POINTS);
    }

    @Override
    public Measure draw(Settings settings, Random random) {
        return drawAt(drawCovariates(settings, random), settings, random);
    }

    /** The groups are called 1, 2 and so on. */
    @Override
    public Covariates drawCovariates(Settings settings, Random random) {
        Covariates row = Covariates.of(NUMBER, RandomNumber.draw(COVARIATE, settings, random));
        return settings.find(GROUP_EFFECTS)
                .map(effects -> row.withLabels(GROUP, List.of(String.valueOf(1 + random.nextInt(effects.size())))))
                .orElse(row);
    }

    @Override
    public Measure drawAt(Covariates row, Settings settings, Random random) {
        return normal(
                row, RandomNumber.draw(MEAN, settings, random), RandomNumber.draw(SD, settings, random), settings);
    }

    /** Gaussians of one shape average their means and widths. */
    @Override
    public Optional<Truth> truthAt(Covariates row, Context context) {
        Settings settings = context.settings();
        Measure center = normal(row, centre(MEAN, settings), centre(SD, settings), settings);
        return Optional.of(new Truth(
                center, 0, RandomNumber.closedForm(settings, List.of(MEAN, SD)) + ", at each value of the covariates"));
    }

    private static double centre(Parameter<String> parameter, Settings settings) {
        double centre = RandomNumber.law(parameter, settings).centre();
        if (Double.isNaN(centre)) {
            throw new InvalidInputException("the law of " + parameter.name()
                    + " has no mean, so the population has no true center; score the regressions on a split 'test'");
        }
        return centre;
    }

    /** The mean and the standard deviation are those at x = 0, without the effect of a group. */
    private static Measure normal(Covariates row, double mean, double sd, Settings settings) {
        Heap.require(64.0 * settings.get(POINTS), "a distribution of " + settings.get(POINTS) + " points");
        double x = row.numbers(NUMBER)[0];
        double effect = settings.find(GROUP_EFFECTS)
                .map(effects -> effects.get(Integer.parseInt(row.labels(GROUP).get(0)) - 1))
                .orElse(0.0);
        double location = mean + (settings.get(SLOPE) + settings.get(CURVATURE) * x) * x + effect;
        double width = sd + settings.get(SD_SLOPE) * x;
        if (!(width > 0)) {
            throw new InvalidInputException("the standard deviation must be above 0, but came out as " + width + " at "
                    + row.describe(0) + "; raise 'sd', or bring 'sd-slope' nearer to 0");
        }
        return LineMeasure.fromQuantileFunction(
                new NormalDistribution(location, width)::inverseCumulativeProbability, settings.get(POINTS));
    }
}
