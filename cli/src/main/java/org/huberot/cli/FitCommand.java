package org.huberot.cli;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.CostFamily;
import org.huberot.api.CutoffRule;
import org.huberot.api.Diagnostic;
import org.huberot.api.Estimator;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.PointCloud;
import org.huberot.api.SpaceFamily;
import org.huberot.api.TransportSolver;
import org.huberot.api.Usage;
import org.huberot.experiments.Json;
import org.huberot.io.CenterFile;
import org.huberot.io.Reading;
import org.huberot.report.Fit;
import org.huberot.report.FitReport;
import org.huberot.report.FitTables;

/** {@code huberot fit}. */
final class FitCommand implements Command {
    static final List<Parameter<?>> PARAMETERS = List.of(
            Parameters.ESTIMATOR,
            Parameters.COST,
            Parameters.CUTOFF,
            Parameters.SPACE,
            Parameters.STANDARDIZE,
            Parameters.SOLVER,
            Parameters.THREADS);
    static final List<Class<? extends Plugin>> KINDS = List.of(
            Estimator.class,
            CostFamily.class,
            CutoffRule.class,
            BarycenterSolver.class,
            TransportSolver.class,
            SpaceFamily.class);

    private final Invocation arguments;
    private final Inputs inputs;
    private final Context context;

    private final Terminal terminal;

    @Inject
    FitCommand(Invocation arguments, Inputs inputs, Context context, Terminal terminal) {
        this.arguments = arguments;
        this.inputs = inputs;
        this.context = context;

        this.terminal = terminal;
    }

    static void declare(Options options) {
        options.value("--out", "FILE", "Write the center as .csv, .npy or, on a grid, .png.");
        AskedLevels.declare(options);
        options.value(
                        "--report",
                        "FILE.html",
                        "Write a page of figures and tables, and their files in a folder beside it.")
                .json()
                .inputs(PARAMETERS, true);
    }

    @Override
    public int run() {
        List<String> cutoffs = arguments.cutoffs();
        Reading reading = inputs.read();
        Optional<AskedLevels> levels = AskedLevels.of(arguments, reading, terminal);
        Optional<CenterFile> file = inputs.output("--out").map(path -> CenterFile.at(path, reading));
        Optional<ReportFile> report = inputs.output("--report").map(ReportFile::at);

        Usage usage = Usage.of(context);
        Map<String, List<Fit>> groups = paths(reading, cutoffs, inputs, usage.context());
        List<Fit> fits = groups.values().stream().flatMap(List::stream).toList();
        List<Barycenter> results = fits.stream().map(Fit::result).toList();
        terminal.warnOfIdle(usage, "with this estimator, cost and solver");
        for (Fit fit : fits) {
            for (String warning : fit.result().warnings()) {
                boolean ofAll =
                        results.stream().allMatch(result -> result.warnings().contains(warning));
                terminal.warn(ofAll || terminal.hasWarned(warning) ? warning : fit.label() + ": " + warning);
            }
        }
        Map<String, List<Barycenter>> centers = new LinkedHashMap<>();
        groups.forEach(
                (group, own) -> centers.put(group, own.stream().map(Fit::result).toList()));
        file.ifPresent(out -> levels.ifPresentOrElse(
                asked -> out.writeQuantiles(centers, asked::ofGroup), () -> out.writeGroups(centers)));
        report.ifPresent(page -> page.write(
                FitReport.of(
                        arguments.inputs().isEmpty()
                                ? "Centers"
                                : "Centers of " + arguments.inputs().get(0).getFileName(),
                        reading,
                        fits,
                        GaussianInputs.solving(reading, context, own -> QuickAnalyses.of(reading, fits, own)),
                        context.settings().get(Parameters.SEED)),
                terminal));

        int code = terminal.conclude(results.stream().allMatch(Barycenter::converged));
        if (arguments.has("--json")) {
            Json json = new Json()
                    .put(
                            "fits",
                            fits.stream().map(fit -> json(fit, reading, levels)).toList())
                    .put("input", reading.summary())
                    .put("ids", reading.sample().ids())
                    .put("coordinates", reading.coordinateNames());
            if (arguments.isServed()) {
                json.put("surroundings", Surroundings.of(reading, arguments.readOptions(), context));
            }
            terminal.print(reading.groups().isEmpty() ? json : json.put("groups", reading.groups()));
        } else {
            summarise(reading, fits, levels);
        }
        return code;
    }

    private Json json(Fit fit, Reading reading, Optional<AskedLevels> levels) {
        Json json = levels.map(asked -> asked.addTo(fit.json(), fit)).orElseGet(fit::json);
        return describeCenter(json, fit, reading, arguments.isServed());
    }

    /** Adds the moments of a cloud and, for a program, the center itself. */
    static Json describeCenter(Json json, Fit fit, Reading reading, boolean served) {
        if (hasMoments(reading)) {
            Measure center = fit.result().center();
            // A space with a chart measures distances in its own way, but its coordinates have moments as any others
            // do.
            Measure flat = center.isEuclidean() ? center : PointCloud.fromMasses(center.points(), center.masses());
            json.put("mean", flat.centroid())
                    .put("covariance", List.of(flat.covariance()))
                    .put("spreadRatio", Json.cell(fit.facts().get(Diagnostic.SPREAD_RATIO)));
        }
        return served ? json.put("center", Packed.of(fit.result().center())).put("label", fit.label()) : json;
    }

    private static boolean hasMoments(Reading reading) {
        Measure first = reading.sample().measure(0);
        return (first instanceof PointCloud || GaussianInputs.are(reading))
                && (first.isEuclidean() || first.space().chart().isPresent());
    }

    /** The fits to each group along a path of cutoffs. */
    static Map<String, List<Fit>> paths(Reading reading, List<String> cutoffs, Inputs inputs, Context asked) {
        return GaussianInputs.solving(
                reading,
                asked,
                context -> Inputs.forEachGroup(reading, (group, sample) -> {
                    List<Fit> fits = new ArrayList<>();
                    inputs.withData(context, sample, group).estimatePath(sample, cutoffs, result -> {
                        Barycenter noted = GaussianInputs.note(
                                        reading, result.facts().solver().orElse(""))
                                .map(result::withNote)
                                .orElse(result);
                        fits.add(Fit.of(noted, context.estimator(), group));
                    });
                    return fits;
                }));
    }

    private void summarise(Reading reading, List<Fit> fits, Optional<AskedLevels> levels) {
        terminal.print("Read " + reading.summary() + ".");
        levels.filter(asked -> !arguments.has("--out"))
                .map(asked -> asked.table(fits))
                .or(() -> FitTables.shapes(fits, reading.coordinateNames()))
                .ifPresent(terminal::print);
        terminal.print(FitTables.computations(fits));
        terminal.print("");
        FitTables.remarks(fits, reading).forEach(terminal::print);
        List<String> written = Stream.of("--out", "--report")
                .flatMap(option -> arguments.value(option).stream())
                .toList();
        terminal.print(
                written.isEmpty()
                        ? "Give --out FILE to save the result, or --report FILE.html to see it."
                        : "Wrote " + String.join(" and ", written) + ".");
    }
}
