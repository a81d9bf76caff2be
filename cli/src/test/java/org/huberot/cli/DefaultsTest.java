package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.CostFamily;
import org.huberot.api.CutoffRule;
import org.huberot.api.DataSource;
import org.huberot.api.Estimator;
import org.huberot.api.Findings;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.GroupAnalysis;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.SpaceFamily;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.api.TransportSolver;
import org.huberot.api.Trial;
import org.huberot.api.Usage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stating a default changes nothing, for every parameter of every built-in plugin and every kind of data. */
class DefaultsTest {
    private static final Plugins PLUGINS = Plugins.load();

    /** What a plugin needs beside its name, or what makes it quick. None of these is a default. */
    private static final Map<String, String> EXTRAS = Map.of(
            "formula", "formula=r^2",
            "bands", "replicates=10",
            "efficiency", "replicates=10",
            "compare", "permutations=19 replicates=10",
            "cv", "candidates=0.2,inf",
            "validation", "candidates=0.2,inf");

    private enum Data {
        LINE,
        HISTOGRAM,
        GRID,
        CLOUD,
        CIRCLE;

        Sample sample() {
            Random random = new Random(7);
            return Sample.of(Stream.generate(() -> measure(random)).limit(3).toList());
        }

        private Measure measure(Random random) {
            return switch (this) {
                case LINE -> LineMeasure.fromSamples(random.doubles(4).toArray());
                case HISTOGRAM ->
                    GridMeasure.fromMasses(Grid.of(5), random.doubles(5).toArray());
                case GRID ->
                    GridMeasure.fromMasses(Grid.of(3, 3), random.doubles(9).toArray());
                case CLOUD ->
                    PointCloud.fromSamples(
                            Stream.generate(() -> random.doubles(2).toArray())
                                    .limit(2)
                                    .toArray(double[][]::new));
                case CIRCLE ->
                    LineMeasure.fromSamples(
                            random.ints(2, -1, 2).mapToDouble(step -> 60 * step).toArray());
            };
        }

        Context context(String settings) {
            Settings all = parse(this == CIRCLE ? "space=circle mesh=6" : "").with(parse(settings));
            return Context.of(PLUGINS, all)
                    .withData("validation", sample())
                    .withData("contaminant", sample().select(0));
        }
    }

    private static Settings parse(String settings) {
        return Settings.of(Arrays.stream(settings.split(" "))
                .filter(each -> !each.isEmpty())
                .map(each -> each.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    private static String extras(Plugin plugin) {
        return plugin instanceof CutoffRule && plugin.name().equals("efficiency")
                ? ""
                : " " + EXTRAS.getOrDefault(plugin.name(), "");
    }

    private static List<Parameter<?>> parameters(Stream<? extends Plugin> plugins) {
        return plugins.flatMap(plugin -> plugin.parameters().stream())
                .distinct()
                .toList();
    }

    /** A refusal must be the same too. */
    private static String outcome(Function<Context, Object> work, Context context) {
        try {
            return work.apply(context).toString();
        } catch (InvalidInputException e) {
            return "refused: " + e.getMessage();
        }
    }

    /** Returns the outcome, so that a caller can see that not everything was refused. */
    private static String check(Context context, List<Parameter<?>> parameters, Function<Context, Object> work) {
        String usual = outcome(work, context);
        for (Parameter<?> parameter : parameters) {
            if (parameter.defaultText().isPresent() && !context.settings().has(parameter.name())) {
                Settings stated = context.settings()
                        .with(parameter.name(), parameter.defaultText().get());
                assertThat(outcome(work, context.withSettings(stated)))
                        .as("%s beside %s", parameter, context.settings())
                        .isEqualTo(usual);
            }
        }
        return usual;
    }

    private static String atoms(Measure measure) {
        return Arrays.deepToString(measure.points()) + Arrays.toString(measure.masses());
    }

    private static String fit(Data data, Context context) {
        Barycenter fit = context.estimate(data.sample());
        return List.of(
                        fit.facts().solver(),
                        fit.facts().epsilon(),
                        fit.facts().cutoff(),
                        fit.objective(),
                        fit.convergence(),
                        atoms(fit.center()))
                .toString();
    }

    private static List<Parameter<?>> ofFits() {
        List<Parameter<?>> all = new ArrayList<>(FitCommand.PARAMETERS);
        all.addAll(parameters(FitCommand.KINDS.stream().flatMap(kind -> PLUGINS.all(kind).stream())));
        return all;
    }

    @ParameterizedTest
    @EnumSource(Data.class)
    void noDefaultChangesWhatAutoPicksOrFinds(Data data) {
        for (String settings : List.of("", "estimator=mean", "cutoff=0.3 epsilon=0.5")) {
            assertThat(check(data.context(settings), ofFits(), context -> fit(data, context)))
                    .doesNotStartWith("refused");
        }
    }

    @ParameterizedTest
    @EnumSource(Data.class)
    void noDefaultOfAPluginChangesItsFit(Data data) {
        Map<Class<? extends Plugin>, String> choices = Map.of(
                Estimator.class,
                "estimator=",
                CostFamily.class,
                "cost=",
                CutoffRule.class,
                "cutoff=",
                BarycenterSolver.class,
                "cutoff=0.3 solver=");
        choices.forEach((kind, choice) -> assertThat(PLUGINS.all(kind).stream()
                        .map(plugin -> check(
                                data.context(choice + plugin.name() + extras(plugin)),
                                plugin.parameters(),
                                context -> fit(data, context)))
                        .toList())
                .anyMatch(outcome -> !outcome.startsWith("refused")));
    }

    @ParameterizedTest
    @EnumSource(Data.class)
    void noDefaultChangesATransport(Data data) {
        for (String solver : Stream.concat(
                        Stream.of("", "epsilon=0.5"),
                        PLUGINS.all(TransportSolver.class).stream().map(each -> "solver=" + each.name()))
                .toList()) {
            check(data.context("cutoff=0.3 " + solver), ofFits(), context -> {
                Sample sample = context.place(data.sample());
                Transport transport =
                        context.solve(new TransportProblem(sample.measure(0), sample.measure(1), context.cost()));
                return List.of(
                        transport.cost(),
                        transport.facts().solver(),
                        transport.facts().diagnostics());
            });
        }
    }

    @ParameterizedTest
    @EnumSource(Data.class)
    void noDefaultChangesAnAnalysis(Data data) {
        for (Analysis analysis : PLUGINS.all(Analysis.class)) {
            check(data.context("cutoff=0.3" + extras(analysis)), analysis.parameters(), context -> {
                Sample sample = context.place(data.sample());
                Findings findings = context.call(
                        analysis,
                        own -> analysis instanceof GroupAnalysis together
                                ? together.analyze(new TreeMap<>(Map.of("a", sample, "b", sample.select(0, 1))), own)
                                : analysis.analyze(sample, own));
                return List.of(findings.values(), findings.tables());
            });
        }
    }

    @ParameterizedTest
    @EnumSource(Data.class)
    void noDefaultChangesAMetric(Data data) {
        Context fitting = data.context("cutoff=0.3");
        Sample sample = fitting.place(data.sample());
        Trial trial = Trial.of(
                fitting.estimate(sample), fitting, sample, 3, Map.of("test", sample, Trial.TRUTH, sample.select(0)));
        for (Metric metric : PLUGINS.all(Metric.class)) {
            check(
                    Context.of(PLUGINS, Settings.NONE),
                    metric.parameters(),
                    context -> context.call(metric, own -> metric.measure(trial, own))
                            .values());
        }
    }

    @Test
    void noDefaultChangesAGeneratorOrASpace() {
        Context plain = Context.of(PLUGINS, Settings.NONE);
        for (DataSource source : PLUGINS.all(DataSource.class)) {
            check(
                    plain,
                    source.parameters(),
                    context -> atoms(context.call(source, own -> source.draw(own.settings(), new Random(1)))));
        }
        for (SpaceFamily family : PLUGINS.all(SpaceFamily.class)) {
            check(plain.with(Parameters.SPACE, family.name()), family.parameters(), Context::space);
        }
    }

    private static Optional<String> unusual(Parameter<?> parameter) {
        return switch (parameter.kind()) {
            case NUMBER -> Optional.of(parameter.equals(Parameters.TOLERANCE) ? "0.01" : "0.7");
            case INTEGER -> Optional.of("2");
            case FLAG -> Optional.of("true");
            case CHOICE ->
                Optional.of(parameter.choices().get(parameter.choices().size() - 1));
            case NUMBERS -> Optional.of("0.1,0.2");
            case TEXT, DATA ->
                Optional.ofNullable(Map.of("cost", "w1", "cutoff", "0.1", "solver", "lp", "transport", "sinkhorn")
                        .get(parameter.name()));
        };
    }

    @ParameterizedTest
    @EnumSource(Data.class)
    @Tag("long")
    void optionThatIsSaidToHaveNoEffectHasNone(Data data) {
        int idle = 0;
        for (String choice : Stream.concat(
                        PLUGINS.all(Estimator.class).stream().map(each -> "estimator=" + each.name()),
                        PLUGINS.all(BarycenterSolver.class).stream().map(each -> "solver=" + each.name()))
                .toList()) {
            Context usual = data.context(choice + " max-iterations=200");
            String expected = outcome(context -> fit(data, context), usual);
            for (Parameter<?> parameter : expected.startsWith("refused") ? List.<Parameter<?>>of() : ofFits()) {
                if (unusual(parameter).isPresent() && !usual.settings().has(parameter.name())) {
                    Usage usage = Usage.of(usual.withSettings(usual.settings()
                            .with(parameter.name(), unusual(parameter).get())));
                    String actual = outcome(context -> fit(data, context), usage.context());
                    if (!actual.startsWith("refused") && usage.idle().contains(parameter.name())) {
                        idle++;
                        assertThat(actual).as("%s beside %s", parameter, choice).isEqualTo(expected);
                    }
                }
            }
        }
        assertThat(idle).isGreaterThan(50);
    }
}
