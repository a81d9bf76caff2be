package org.huberot.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Diagnostic;
import org.huberot.api.Estimator;
import org.huberot.api.Facts;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.experiments.Json;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.design.Stopwatch;
import org.huberot.experiments.metric.IterationsMetric;
import org.huberot.experiments.metric.ObjectiveMetric;

/** The estimator behind each function that a caller in Python or R enters in a study. It sends the inputs, and checks what comes back. */
final class FunctionEstimator implements Estimator {
    /** A mass this far below zero, beside the largest, is the rounding of a linear program. */
    private static final double ROUNDING = 1e-9;

    /** A total this far from one is no longer the error of an iteration. */
    private static final double TOTAL = 0.01;

    /** Processor time above this multiple of the clock's shows more than one thread, if the call is long enough to tell. */
    private static final double ONE_CORE = 1.3;

    private static final double MEASURABLE_SECONDS = 0.02;

    private final Callbacks callbacks;
    private final long request;

    FunctionEstimator(Callbacks callbacks, long request) {
        this.callbacks = callbacks;
        this.request = request;
    }

    @Override
    public String name() {
        return Keys.FUNCTION.name();
    }

    @Override
    public String description() {
        return "A function of the calling program.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Keys.FUNCTION, Keys.ARGUMENTS, Keys.TOTALS, Parameters.SEED);
    }

    @Override
    public Barycenter estimate(Sample sample, Context context) {
        String function = context.settings().get(Keys.FUNCTION);
        boolean keepsTotals = context.settings().changes(Keys.TOTALS);
        Json call = new Json()
                .put("function", function)
                .put("arguments", new Json.Literal(context.settings().get(Keys.ARGUMENTS)))
                .put(
                        "inputs",
                        sample.measures().stream()
                                .map(input -> Packed.of(withEmptyBins(input)))
                                .toList())
                .put("weights", Packed.of(sample.weights()))
                .put(
                        "totals",
                        Packed.of(sample.measures().stream()
                                .mapToDouble(input -> keepsTotals ? input.total() : 1)
                                .toArray()))
                .put("seed", context.settings().get(Parameters.SEED))
                .put("timed", Stopwatch.isRunning());
        JsonNode returned = callbacks.call(request, call, context);
        try {
            if (returned.has("error")) {
                throw new InvalidInputException(returned.path("error").asText());
            }
            return result(returned, sample, Keys.functionName(function), keepsTotals);
        } catch (InvalidInputException e) {
            throw e.at("the function " + Keys.functionName(function));
        }
    }

    /** Histograms keep their empty bins, so that all have the same points, as a method on a fixed support expects. */
    private static Measure withEmptyBins(Measure input) {
        if (!(input instanceof LineMeasure line) || line.emptyBins().length == 0) {
            return input;
        }
        double[] bins = DoubleStream.concat(Arrays.stream(line.values()), Arrays.stream(line.emptyBins()))
                .sorted()
                .toArray();
        double[] masses = new double[bins.length];
        IntStream.range(0, line.size())
                .forEach(atom -> masses[Arrays.binarySearch(bins, line.value(atom))] = line.mass(atom));
        return PointCloud.fromMasses(
                Arrays.stream(bins).mapToObj(bin -> new double[] {bin}).toArray(double[][]::new), masses);
    }

    private static Barycenter result(JsonNode returned, Sample sample, String function, boolean keepsTotals) {
        double[] masses = Packed.read(returned.path("masses"));
        double floor =
                -ROUNDING * Arrays.stream(masses).filter(Double::isFinite).max().orElse(0);
        Arrays.setAll(masses, atom -> masses[atom] < 0 && masses[atom] >= floor ? 0 : masses[atom]);
        double[] objective = Packed.read(returned.path("objective"));
        if (objective.length > 0 && Double.isNaN(objective[0])) {
            throw new InvalidInputException("its objective is NaN");
        }
        double seconds = Packed.read(returned.path("seconds"))[0];
        Facts facts = Facts.NONE
                .withSeconds(seconds)
                .with(ObjectiveMetric.UNKNOWN, objective.length == 0)
                .with(IterationsMetric.UNKNOWN, !returned.has("iterations"));
        Convergence convergence = new Convergence(
                returned.path("converged").asBoolean(true),
                returned.path("iterations").asInt(),
                0);
        Barycenter fit = Barycenter.of(
                        center(returned, masses, sample),
                        objective.length == 0 ? 0 : objective[0],
                        convergence,
                        Settings.NONE)
                .withFacts(facts);
        double total = Arrays.stream(masses).sum();
        if (keepsTotals) {
            fit = fit.withFacts(Facts.NONE.with(Diagnostic.KEPT_MASS, total));
        } else if (Math.abs(total - 1) > TOTAL) {
            fit = fit.withWarning("the masses from the function " + function + " did not sum to 1, and were rescaled");
        }
        boolean threaded = seconds > MEASURABLE_SECONDS
                && returned.path("processorSeconds").asDouble() > ONE_CORE * seconds;
        return threaded && Stopwatch.isRunning()
                ? fit.withWarning(
                        "the function " + function
                                + " used more than one core while it was timed, and the other estimators had one; limit its threads")
                : fit;
    }

    private static Measure center(JsonNode returned, double[] masses, Sample sample) {
        int[] shape =
                returned.path("shape").valueStream().mapToInt(JsonNode::asInt).toArray();
        if (!returned.has("points")) {
            if (!(sample.measure(0) instanceof GridMeasure cells)) {
                throw new InvalidInputException("it returned one array, but for data " + sample.kind()
                        + " it must return the points and the masses");
            }
            if (!Arrays.equals(shape, cells.grid().shape())) {
                throw new InvalidInputException("it returned an array of the shape " + Arrays.toString(shape)
                        + ", but the data are " + sample.kind());
            }
            return GridMeasure.fromMasses(cells.grid(), masses);
        }
        double[] coordinates = Packed.read(returned.path("points"));
        int dimension = sample.dimension();
        boolean fits = Arrays.equals(shape, new int[] {masses.length, dimension})
                || (dimension == 1 && Arrays.equals(shape, new int[] {masses.length}));
        if (!fits) {
            throw new InvalidInputException(
                    "it returned " + masses.length + " masses and points of the shape " + Arrays.toString(shape)
                            + ", but there must be one row of " + dimension + " coordinates for each mass");
        }
        double[][] points = IntStream.range(0, masses.length)
                .mapToObj(atom -> Arrays.copyOfRange(coordinates, atom * dimension, (atom + 1) * dimension))
                .toArray(double[][]::new);
        PointCloud cloud = PointCloud.fromMasses(points, masses);
        return sample.isOnLine() ? LineMeasure.from(cloud) : cloud.in(sample.space());
    }
}
