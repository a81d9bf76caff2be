package org.huberot.experiments.config;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.CostFamily;
import org.huberot.api.CutoffRule;
import org.huberot.api.Estimator;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Regressor;
import org.huberot.api.SpaceFamily;
import org.huberot.api.TransportSolver;
import org.huberot.api.Trial;
import org.huberot.io.ReadOptions;

/** Every key of a config. Checks and the JSON Schema are both made from these and from the plugins' declarations. */
public final class Keys {
    /** The version of the config format that this program reads and writes. */
    public static final int FORMAT = 1;

    public static final String DATA = "data";
    public static final String CONTAMINATION = "contamination";
    public static final String SPLITS = "splits";
    public static final String ESTIMATORS = "estimators";
    public static final String METRICS = "metrics";
    public static final String ANALYSES = "analyses";
    public static final String SWEEP = "sweep";
    public static final String SCENARIOS = "scenarios";
    public static final String SCENARIO = "scenario";
    public static final String REPORT = "report";
    public static final String TRUTH = Trial.TRUTH;
    public static final String REFERENCE_NAME = "reference";
    public static final String TRAIN = "train";
    public static final String VALIDATION = "validation";
    public static final String REST = "rest";

    /** Leads a key or option of the program itself, where a plugin in use has taken the short name. */
    public static final String OWN = "huberot.";

    public static final List<String> SPLIT_NAMES = List.of(TRAIN, VALIDATION, "test");

    public static final Parameter<Integer> VERSION =
            Parameter.integer("version", "The version of the config format, which is 1.", 1);
    public static final Parameter<String> TITLE =
            Parameter.text("title", "The heading of the report.").withDefault("Huber OT study");
    public static final Parameter<Integer> REPLICATES = Parameter.integer(
                    "replicates", "How often the data are drawn and fitted.", 1)
            .withDefault(1);
    public static final Parameter<String> REFERENCE =
            Parameter.text(REFERENCE_NAME, "The estimator against which the others are paired (default: the first).");

    public static final Parameter<String> PATH =
            Parameter.text("path", "A file or folder of distributions, relative to the config.");
    public static final Parameter<String> GENERATOR =
            Parameter.text("generator", "The data source that draws distributions.");
    public static final Parameter<String> IN_MEMORY =
            Parameter.text("in-memory", "The hash of data that Python or R holds in memory. The package sets it.");
    public static final Parameter<String> HINT =
            Parameter.text("hint", "Where to get the file; shown when it is absent.");
    public static final Parameter<String> MATCH = Parameter.text(
            "match", "Keep the distributions whose whole id matches this.", "a regular expression", Keys::isPattern);
    public static final Parameter<List<Double>> PEAK = Parameter.numbers(
            "peak",
            "Keep the distributions on the line whose heaviest atom lies in [from, to].",
            "numbers",
            value -> true);
    public static final Parameter<Double> SHIFT = Parameter.number(
            "shift", "Move each distribution by this along its first axis.", "a finite number", Double::isFinite);
    public static final Parameter<Double> STRETCH =
            Parameter.positive("stretch", "Spread each distribution about its mean by this factor.");
    public static final Parameter<Double> TAIL = Parameter.number(
            "tail",
            "Shift only this share of the mass, from the top of the first axis.",
            "a number above 0 and at most 1",
            share -> share > 0 && share <= 1);

    public static final Parameter<Double> COVARIATE_SHIFT = Parameter.number(
            "covariate-shift",
            "Add this to the first numeric covariate of each contaminated distribution, which itself stays as it is.",
            "a finite number",
            Double::isFinite);

    public static final Parameter<List<Double>> CYCLED_WEIGHTS = Parameter.numbers(
            "cycled-weights",
            "Weights that the generated distributions take in turn.",
            "finite numbers above 0",
            weight -> weight > 0 && Double.isFinite(weight));
    public static final Parameter<Double> DRIFT = Parameter.positive(
            "drift",
            "Make the generated distributions consecutive days, each moved by a normal amount with this standard deviation.");
    public static final Parameter<Double> AUTOCORRELATION = Parameter.number(
            "autocorrelation",
            "The correlation of the drift from one day to the next (default: 0).",
            "a number between -1 and 1",
            correlation -> Math.abs(correlation) < 1);
    public static final Parameter<Double> PAIR_EFFECT = Parameter.positive(
            "pair-effect",
            "Pair the clean and the contaminated distributions in turn, and move each pair by a normal amount with this standard deviation.");
    public static final Parameter<String> CLEAN = count("clean", "How many distributions come from data.");
    public static final Parameter<String> CONTAMINATED =
            count("contaminated", "How many distributions come from contamination.");

    public static final Parameter<Integer> SIZE = Parameter.integer(
            "size", "How many distributions there are in all; in place of clean and contaminated.", 1);
    public static final Parameter<Double> SHARE = Parameter.number(
                    "share",
                    "The contaminated share of the size, rounded to a whole count.",
                    "a number from 0 to 1",
                    share -> share >= 0 && share <= 1)
            .withDefault(0.0);

    public static final Parameter<String> NAME = Parameter.text("name", "The name of the plugin.");
    public static final Parameter<String> LABEL = Parameter.text("label", "What results call it (default: its name).");

    public static final Parameter<String> FUNCTION =
            Parameter.text("function", "A function in Python or R, as its name, an at sign and the hash of its code.");
    public static final Parameter<String> ARGUMENTS =
            Parameter.text("arguments", "The other keys of a function's block, as a JSON object.");
    public static final Parameter<String> TOTALS = Parameter.text(
                    "totals",
                    "Whether a function gets each input with the total 1, or with its own.",
                    "rescale or keep",
                    List.of("rescale", "keep")::contains)
            .withDefault("rescale");
    public static final Parameter<String> OF =
            Parameter.text("of", "The labels of the estimators to analyse (default: all).");
    public static final Parameter<Boolean> EVERY_REPLICATE =
            Parameter.flag("every-replicate", "Run the analysis in all replicates, not just the first.");

    static final List<Parameter<?>> TOP = List.of(VERSION, TITLE, Parameters.SEED, REPLICATES, REFERENCE);
    static final List<String> SECTIONS =
            List.of(DATA, CONTAMINATION, SPLITS, ESTIMATORS, METRICS, ANALYSES, SWEEP, SCENARIOS, TRUTH, REPORT);
    static final List<Parameter<?>> SOURCE = List.of(
            PATH,
            GENERATOR,
            IN_MEMORY,
            HINT,
            MATCH,
            PEAK,
            SHIFT,
            STRETCH,
            TAIL,
            COVARIATE_SHIFT,
            CYCLED_WEIGHTS,
            DRIFT,
            AUTOCORRELATION,
            PAIR_EFFECT);
    /** The reading options of the data and the contamination. */
    static final List<Parameter<?>> READING = both(
            ReadOptions.ALL, List.of(ReadOptions.COVARIATES, ReadOptions.COVARIATE_TABLE, ReadOptions.CATEGORICAL));

    static final List<Parameter<?>> CHOICES = List.of(
            Parameters.COST, Parameters.CUTOFF, Parameters.SOLVER, Parameters.STANDARDIZE, Parameters.REGRESSOR);
    static final List<Parameter<?>> COUNTS = List.of(CLEAN, CONTAMINATED, SIZE, SHARE);
    static final List<Parameter<?>> METRIC = List.of(NAME, LABEL);
    static final List<Parameter<?>> ANALYSIS = List.of(NAME, LABEL, OF, EVERY_REPLICATE);

    private Keys() {}

    /** The name in a value of {@link #FUNCTION}. */
    public static String functionName(String identity) {
        return identity.replaceFirst("@[^@]*$", "");
    }

    /** The plugins whose parameters an estimator's block may hold. */
    static List<Plugin> methodPlugins(Plugins plugins) {
        return Stream.<Class<? extends Plugin>>of(
                        Estimator.class,
                        CostFamily.class,
                        CutoffRule.class,
                        BarycenterSolver.class,
                        TransportSolver.class,
                        Regressor.class)
                .<Plugin>flatMap(kind -> plugins.all(kind).stream())
                .toList();
    }

    /** Seeds, threads and held-out data are the study's to give. */
    static boolean suitsMethod(Parameter<?> parameter) {
        return !parameter.equals(Parameters.THREADS)
                && !parameter.equals(Parameters.SEED)
                && parameter.kind() != Parameter.Kind.DATA;
    }

    /** The settings that an estimator's block may hold. */
    static List<Parameter<?>> method(Plugins plugins) {
        return Stream.concat(
                        CHOICES.stream(),
                        methodPlugins(plugins).stream().flatMap(plugin -> plugin.parameters().stream()))
                .filter(Keys::suitsMethod)
                .distinct()
                .toList();
    }

    /** The settings that a metric's block may hold: those of the metrics, and of the costs and cutoff rules that one may take. */
    static List<Parameter<?>> metric(Plugins plugins) {
        List<Parameter<?>> own = declared(plugins, Metric.class);
        return both(
                own,
                both(declared(plugins, CostFamily.class), declared(plugins, CutoffRule.class)).stream()
                        .filter(parameter -> suitsMethod(parameter)
                                && own.stream().noneMatch(taken -> taken.name().equals(parameter.name())))
                        .toList());
    }

    /** The keys of the data that describe their space. */
    static List<Parameter<?>> space(Plugins plugins) {
        return both(List.of(Parameters.SPACE), declared(plugins, SpaceFamily.class));
    }

    /** The steps of a dotted key. Inside a block that names a plugin, a dot belongs to a qualified name. */
    static List<String> steps(String key) {
        boolean source =
                key.startsWith(DATA + ".") || key.startsWith(CONTAMINATION + ".") || key.startsWith(TRUTH + ".");
        return List.of(key.split("\\.", source ? 2 : 3));
    }

    /** The parameters of all plugins of a kind. */
    static List<Parameter<?>> declared(Plugins plugins, Class<? extends Plugin> kind) {
        return plugins.all(kind).stream()
                .flatMap(plugin -> plugin.parameters().stream())
                .distinct()
                .toList();
    }

    static List<Parameter<?>> both(List<Parameter<?>> first, List<Parameter<?>> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static Parameter<String> count(String name, String description) {
        return Parameter.text(name, description, "a whole number, or rest", text -> text.matches("\\d{1,8}|" + REST))
                .withDefault("0");
    }

    private static boolean isPattern(String text) {
        try {
            return !Pattern.compile(text).pattern().isEmpty();
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
