package org.huberot.api;

import java.util.List;

/** The parameters that plugins of different modules share. A plugin declares those that it reads. */
public final class Parameters {
    /** The value of {@link #SOLVER} or {@link #CUTOFF} that leaves the choice to the library. */
    public static final String AUTO = "auto";

    public static final Parameter<String> ESTIMATOR =
            Parameter.text("estimator", "How the center is defined.").withDefault("huber");

    /** The name of a {@link Regressor}. The built-in ones declare it. */
    public static final Parameter<String> REGRESSOR =
            Parameter.text("regressor", "How covariates enter a regression.").withDefault("linear");

    public static final Parameter<String> COST =
            Parameter.text("cost", "The price of moving mass, by distance.").withDefault("huber");

    public static final Parameter<String> SPACE = Parameter.text(
                    "space", "Where the points lie, which gives their distances.")
            .withDefault(Spaces.EUCLIDEAN);
    public static final Parameter<String> SOLVER = Parameter.text(
                    "solver", "The algorithm; auto picks one that suits the data.")
            .withDefault(AUTO);

    /** A number or the name of a {@link CutoffRule}. Plugins read the number from {@link Settings#cutoff}. */
    public static final Parameter<String> CUTOFF = Parameter.text(
                    "cutoff",
                    "The distance, in the units of the data (radians on the sphere), at which the loss turns from quadratic to linear.",
                    "a number of at least 0, inf, or the name of a rule such as auto",
                    text -> Parameter.parseNumber(text)
                            .map(value -> value >= 0)
                            .orElseGet(() -> Names.isValid(DisplacedPlugins.shortName(text))))
            .withDefault(AUTO);

    public static final Parameter<Double> TOLERANCE = Parameter.positive(
                    "tolerance", "An iteration stops when its residual is below this.")
            .withDefault(1e-7);

    public static final Parameter<Integer> MAX_ITERATIONS = Parameter.integer(
                    "max-iterations", "An iteration gives up after this many steps.", 1)
            .withDefault(20_000);

    public static final Parameter<Integer> THREADS = Parameter.integer(
            "threads", "How many threads to use (default: all cores). Results do not depend on it.", 1);

    public static final Parameter<Double> EPSILON =
            Parameter.positive("epsilon", "The strength of entropic smoothing, in units of the cost.");

    public static final Parameter<Double> ETA = Parameter.positive(
                    "eta", "Sets epsilon, if that is not given, as a share of the 0.9-quantile of the positive costs.")
            .withDefault(0.006);

    public static final Parameter<Boolean> DEBIAS =
            Parameter.flag("debias", "Remove the blur that entropic smoothing adds.");

    public static final Parameter<Double> KEEP = Parameter.number(
            "keep",
            "The share of the smallest held-out distances that a loss averages (default: 0.85 in cross-validation, else 1).",
            "a number above 0 and at most 1",
            share -> share > 0 && share <= 1);

    public static final Parameter<Integer> ATOMS = Parameter.integer(
            "atoms",
            "The number of atoms of a free-support or sliced center; with --split, the most that it may have.",
            1);

    public static final Parameter<Integer> SEED =
            Parameter.integer("seed", "The seed of all random draws.", 0).withDefault(1);

    /** The context does this for every estimator and cutoff rule. An analysis that declares it calls {@link Context#standardised}. */
    public static final Parameter<Boolean> STANDARDIZE = Parameter.flag(
                    "standardize",
                    "Measure each coordinate of clouds in units of its robust spread, which are then the cutoff's too; the center keeps the units of the data.")
            .withoutDefault();

    /** What the context itself reads. These names mean the same to every plugin. */
    static final List<Parameter<?>> GLOBAL =
            List.of(ESTIMATOR, COST, SOLVER, CUTOFF, THREADS, SEED, SPACE, STANDARDIZE);

    private Parameters() {}

    static boolean isShared(Parameter<?> parameter) {
        return GLOBAL.contains(parameter)
                || List.of(TOLERANCE, MAX_ITERATIONS, EPSILON, ETA, DEBIAS, KEEP, ATOMS, REGRESSOR)
                        .contains(parameter);
    }
}
