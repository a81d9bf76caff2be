package org.huberot.cli;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Regression;
import org.huberot.api.Regressor;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Usage;
import org.huberot.cli.DefaultPoints.Predicted;
import org.huberot.experiments.Json;
import org.huberot.io.CenterFile;
import org.huberot.io.CovariateReading;
import org.huberot.io.OutputFile;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;
import org.huberot.report.Display;
import org.huberot.report.Fit;
import org.huberot.report.RegressionReport;

/** {@code huberot regress}. */
final class RegressCommand implements Command {
    private static final String LOCAL = "local";
    private static final String QUICK = "--no-inference";

    /** The levels for a regressor that neither takes nor reports any. */
    private static final List<Double> USUAL_LEVELS =
            IntStream.range(1, 20).mapToObj(k -> k / 20.0).toList();

    private final Invocation arguments;
    private final Inputs inputs;
    private final Context context;
    private final Terminal terminal;

    @Inject
    RegressCommand(Invocation arguments, Inputs inputs, Context context, Terminal terminal) {
        this.arguments = arguments;
        this.inputs = inputs;
        this.context = context;
        this.terminal = terminal;
    }

    static void declare(Options options) {
        options.many("--covariates", "COL[,COL]", ReadOptions.COVARIATES.description())
                .value("--covariate-table", "FILE", ReadOptions.COVARIATE_TABLE.description())
                .many("--categorical", "COL[,COL]", ReadOptions.CATEGORICAL.description())
                .many(
                        PredictionPoints.OPTION,
                        "NAME=VALUE,...",
                        "Where to predict, such as year=2000,sex=f. Lists such as year=1990,2000 give every combination; may be repeated.")
                .flag(
                        "--" + LOCAL,
                        "Fit a smooth curve in place of a straight line. It is short for --regressor local.")
                .flag(QUICK, "Only predict, which is quicker: no coefficients, tests, residuals or bands.")
                .value("--out", "FILE", "Write the predictions as .csv, .npy or, on a grid, .png.")
                .value(
                        "--report",
                        "FILE.html",
                        "Write a page of figures and tables, and their files in a folder beside it.")
                .json()
                .inputs(
                        Stream.concat(Stream.of(Parameters.REGRESSOR), FitCommand.PARAMETERS.stream())
                                .toList(),
                        false);
    }

    @Override
    public int run() {
        Context asked = asked();
        boolean quick = arguments.has(QUICK);
        if (quick && arguments.has("--report")) {
            throw new InvalidInputException("`--report` shows the inference, so leave out `--no-inference`");
        }
        CovariateReading data = arguments.covariates().read(inputs::readSilently, readOptions());
        if (arguments.covariates().wantsNamesOnly()) {
            terminal.print(new Json().put("covariates", data.covariates().names()));
            return terminal.conclude(true);
        }
        Reading reading = data.reading();
        inputs.warnOf(reading);
        data.warnings().forEach(terminal::warn);
        Optional<PredictionPoints> wanted = PredictionPoints.asked(arguments, data);
        boolean tied = arguments.covariates().areTied();
        Optional<Consumer<RegressionResult>> out = inputs.output("--out").map(path -> writer(path, reading));
        Optional<ReportFile> report = inputs.output("--report").map(ReportFile::at);

        Usage usage = Usage.of(asked);
        Regressor regressor =
                asked.plugins().get(Regressor.class, asked.settings().get(Parameters.REGRESSOR));
        return GaussianInputs.solving(reading, usage.context(), own -> {
            Regression model = inputs.withData(own, reading.sample()).regress(reading.sample(), data.covariates());
            Predicted predicted = wanted.map(points -> Predicted.of(model, points))
                    .orElseGet(() -> new DefaultPoints(data, model, tied).predict());
            PredictionPoints at = predicted.at();
            List<Barycenter> predictions = predicted.centers();
            Findings findings =
                    quick ? Findings.about(predictions.get(0)).with("regressor", regressor.name()) : model.findings();
            Findings bands = quick ? Findings.EMPTY : model.bands(at.points());
            RegressionResult result = new RegressionResult(
                    data,
                    at,
                    labelled(predictions, data, at),
                    findings,
                    bands,
                    reading.sample().isOnLine() ? levels(regressor, findings, bands) : List.of());
            terminal.warnOfIdle(usage, "with this regressor, estimator and cost");
            if (quick && !arguments.isServed()) {
                Stream.of("confidence", "dependence")
                        .filter(asked.settings()::has)
                        .forEach(name -> terminal.warn("`--" + name + "` has no effect with `--no-inference`"));
            }
            warnOfPredictions(result);
            out.ifPresent(writer -> writer.accept(result));
            report.ifPresent(page -> page.write(
                    RegressionReport.of(
                            title(),
                            withAllWarnings(data, model, tied),
                            data.covariates(),
                            data.units(),
                            model,
                            findings,
                            at.points()),
                    terminal));
            return conclude(result, regressor);
        });
    }

    private Context asked() {
        if (arguments.cutoffs().size() > 1) {
            throw new InvalidInputException("a regression takes one cutoff, not a path");
        }
        if (!arguments.has("--" + LOCAL)) {
            return context;
        }
        if (context.settings().has(Parameters.REGRESSOR.name())
                && !context.settings().get(Parameters.REGRESSOR).equals(LOCAL)) {
            throw new InvalidInputException("`--local` and `--regressor` ask for different regressors; keep one");
        }
        return context.with(Parameters.REGRESSOR, LOCAL);
    }

    private Settings readOptions() {
        Settings options = arguments.readOptions();
        for (Parameter<String> option :
                List.of(ReadOptions.COVARIATES, ReadOptions.CATEGORICAL, ReadOptions.COVARIATE_TABLE)) {
            List<String> values = arguments.values("--" + option.name());
            options = values.isEmpty() ? options : options.with(option, String.join(",", values));
        }
        return options;
    }

    /** Checks now that the file can be written. Only CSV has columns for the covariates; arrays and pictures have the points in order. */
    private static Consumer<RegressionResult> writer(Path path, Reading reading) {
        CenterFile centers = CenterFile.at(path, reading);
        if (path.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            OutputFile file = OutputFile.at(path);
            return result -> result.write(file);
        }
        return result -> {
            Map<String, List<Barycenter>> points = new LinkedHashMap<>();
            result.fits().forEach(fit -> points.put(String.valueOf(points.size()), List.of(fit.result())));
            centers.writeGroups(points);
        };
    }

    private List<Fit> labelled(List<Barycenter> predictions, CovariateReading data, PredictionPoints at) {
        List<Fit> fits = new ArrayList<>();
        for (Barycenter prediction : predictions) {
            String label = RegressionResult.point(data, at.points().select(fits.size())).entrySet().stream()
                    .map(cell -> cell.getKey() + "=" + Display.cell(RegressionResult.inFull(cell.getValue())))
                    .collect(Collectors.joining(", "));
            fits.add(new Fit(
                    prediction,
                    label.isEmpty() ? "center" : label,
                    context.estimator().loss(),
                    ""));
        }
        return fits;
    }

    /** Those of the model's tables, or else those that its parameter gives. */
    private List<Double> levels(Regressor regressor, Findings findings, Findings bands) {
        Optional<Findings.Table> table = Optional.ofNullable(
                findings.tables().getOrDefault("coefficients", bands.tables().get("bands")));
        if (table.isPresent() && !table.get().rows().isEmpty()) {
            return Arrays.stream(table.get().numbers("level"))
                    .distinct()
                    .boxed()
                    .toList();
        }
        for (Parameter<?> parameter : regressor.parameters()) {
            if (parameter.name().equals("levels") && parameter.kind() == Parameter.Kind.NUMBERS) {
                Optional<?> given =
                        context.call(regressor, own -> own.settings().find(parameter));
                Optional<?> levels =
                        given.isPresent() ? given : parameter.defaultText().map(parameter::parse);
                if (levels.isPresent() && levels.get() instanceof List<?> numbers) {
                    return numbers.stream()
                            .map(Double.class::cast)
                            .distinct()
                            .sorted()
                            .toList();
                }
            }
        }
        return USUAL_LEVELS;
    }

    private void warnOfPredictions(RegressionResult result) {
        List<Fit> fits = result.fits();
        for (Fit fit : fits) {
            for (String warning : fit.result().warnings()) {
                boolean plain = terminal.hasWarned(warning)
                        || warning.contains(fit.label())
                        || fits.stream()
                                .allMatch(other -> other.result().warnings().contains(warning));
                terminal.warn(plain ? warning : fit.label() + ": " + warning);
            }
        }
    }

    /** A page shows the warnings of its reading, so those of the covariates join them. */
    private static Reading withAllWarnings(CovariateReading data, Regression model, boolean tied) {
        Reading own = data.reading();
        List<String> warnings = new ArrayList<>(own.warnings());
        warnings.addAll(data.warnings());
        if (data.covariates().names().size() > 1
                && (tied || own.sample().isOnLine())
                && new DefaultPoints(data, model, tied).holdingMisleads()) {
            warnings.add(
                    "some covariates move together, as powers and products do. The effects and figures along one covariate hold the others fixed,"
                            + " so they show combinations that no input has, and that may be impossible. Read each as the part of one term, and not as a trend");
        }
        return new Reading(
                own.sample(),
                own.description(),
                own.coordinateNames(),
                warnings,
                own.groups(),
                own.clockHours(),
                own.account());
    }

    private String title() {
        return arguments.inputs().isEmpty()
                ? "Regression"
                : "Regression of " + arguments.inputs().get(0).getFileName();
    }

    private int conclude(RegressionResult result, Regressor regressor) {
        int code = terminal.conclude(result.converged());
        Reading reading = result.data().reading();
        if (arguments.has("--json")) {
            Json json = result.json(arguments.isServed())
                    .putMessages(
                            "notes",
                            result.notes().stream()
                                    .filter(note -> !terminal.hasWarned(note))
                                    .toList());
            if (arguments.isServed()) {
                json.putMessages("pointNotes", result.at().notes());
                json.put("surroundings", Surroundings.of(reading, arguments.readOptions(), context));
                json.put("inputQuantiles", Packed.of(arguments.has(QUICK) ? new double[0] : inputQuantiles(result)));
            }
            terminal.print(json);
            return code;
        }
        // A regressor need not use the estimator.
        Barycenter first = result.fits().get(0).result();
        String loss = first.facts().estimator().isPresent()
                ? ", " + Fit.of(first, context.estimator(), "").label()
                : "";
        new RegressionSummary(result, terminal).print(regressor.name() + " regression" + loss);
        List<String> written = Stream.of("--out", "--report")
                .flatMap(option -> arguments.value(option).stream())
                .toList();
        terminal.print(
                written.isEmpty()
                        ? "Give --out FILE to save the predictions, or --report FILE.html to see the model."
                        : "Wrote " + String.join(" and ", written) + ".");
        return code;
    }

    /** For plots of the model over its data. */
    private static double[] inputQuantiles(RegressionResult result) {
        List<Double> levels = result.levels();
        Sample sample = result.data().reading().sample();
        double[] quantiles = new double[sample.size() * levels.size()];
        for (int at = 0; at < quantiles.length; ) {
            LineMeasure line = LineMeasure.from(sample.measure(at / levels.size()));
            for (double level : levels) {
                quantiles[at++] = line.quantile(level);
            }
        }
        return quantiles;
    }
}
