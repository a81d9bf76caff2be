package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Covariates;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.Estimator;
import org.huberot.api.Findings;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.PointCloud;
import org.huberot.api.Regression;
import org.huberot.api.Regressor;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.experiments.Awkward;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's plugins, with awkward names and with mistakes. */
class OutsidePluginsTest {
    private abstract static class Named implements Plugin {
        @Override
        public String name() {
            return getClass().getSimpleName().toLowerCase(Locale.ROOT);
        }

        @Override
        public String description() {
            return "For tests.";
        }
    }

    public static final class Blocks extends Named implements Estimator {
        @Override
        public Barycenter estimate(Sample sample, Context context) {
            Context mean = context.with(Parameters.ESTIMATOR, "mean");
            return mean.estimate(Sample.of(IntStream.range(0, 9)
                    .mapToObj(block -> mean.estimate(sample.select(
                                    IntStream.range(10 * block, 10 * block + 10).toArray()))
                            .center())
                    .toList()));
        }
    }

    public static final class Flat extends Named implements Estimator {
        @Override
        public Barycenter estimate(Sample sample, Context context) {
            return Barycenter.of(PointCloud.fromSamples(new double[1][2]), 0, Convergence.EXACT, Settings.NONE);
        }
    }

    public static final class Silent extends Named implements Analysis {
        @Override
        public Findings analyze(Sample sample, Context context) {
            return null;
        }
    }

    public static final class Negative extends Named implements CutoffRule {
        @Override
        public CutoffChoice choose(Sample sample, Context context) {
            return new CutoffChoice(-1, "a slip", List.of(), List.of(), true, Settings.NONE);
        }
    }

    public static final class Throwing extends Named implements CostFamily {
        @Override
        public Cost create(Settings settings) {
            return Cost.convex(r -> r, r -> new double[] {1}[(int) r]);
        }
    }

    public static final class Undefined extends Named implements CostFamily {
        @Override
        public Cost create(Settings settings) {
            return Cost.convex(r -> Math.sqrt(r - 1), r -> Math.sqrt(r - 1));
        }
    }

    /** Predicts the first input, moved by its parameter times the covariate. */
    public static final class Sliding extends Named implements Regressor {
        private static final Parameter<Double> PACE = Parameter.number(
                        "pace", "The slope.", "a number", Double::isFinite)
                .withDefault(1.0);

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(PACE);
        }

        @Override
        public Regression regress(Sample sample, Covariates covariates, Context context) {
            double start = sample.lines().get(0).quantile(0.9);
            double pace = context.settings().get(PACE);
            return at -> Arrays.stream(at.numbers("x"))
                    .mapToObj(x -> Barycenter.of(
                            LineMeasure.fromSamples(start + pace * x), 0, Convergence.EXACT, Settings.NONE))
                    .toList();
        }
    }

    @TempDir
    Path folder;

    private Path table;

    @BeforeEach
    void register() throws IOException {
        Path services = Files.createDirectories(folder.resolve("plugins/META-INF/services"));
        for (Class<? extends Plugin> kind : Plugins.kinds()) {
            Files.write(
                    services.resolve(kind.getName()),
                    Stream.concat(
                                    Stream.of(Awkward.class),
                                    Arrays.stream(getClass().getDeclaredClasses()))
                            .filter(kind::isAssignableFrom)
                            .map(Class::getName)
                            .toList());
        }
        table = Files.writeString(folder.resolve("table.csv"), "id,p,value\na,0.25,0\na,0.75,2\nb,0.25,2\nb,0.75,4\n");
    }

    private Run run(Object... pieces) {
        return Run.of(Stream.concat(Stream.of(pieces), Stream.of("--plugins", folder.resolve("plugins")))
                .toArray());
    }

    @Test
    void unusedPluginTakesNoName() throws IOException {
        Path out = folder.resolve("center.csv");
        assertThat(run("fit", table, "--level p --ties lower --cutoff 0 --out", out)
                        .expect(0)
                        .err())
                .isEmpty();
        assertThat(out).hasContent("value,mass\n0.0,0.5\n2.0,0.5\n");
        assertThat(run("fit --help").expect(0).out()).contains("--awkward.level", "--level");
    }

    @Test
    void pluginInUseTakesTheShortNamesAndTheOthersKeepQualifiedOnes() throws IOException {
        Path out = folder.resolve("center.csv");
        Run run = run(
                        "fit",
                        table,
                        "--estimator=awkward --level 10 --out 20 --ties 300 --awkward.eta 4000 --huberot.level p --quantile.ties upper --json --huberot.out",
                        out)
                .expect(0);
        assertThat(out).hasContent("value,mass\n4332.0,1.0\n");
        assertThat(run.json().at("/fits/0/settings/quantile.ties").asText()).isEqualTo("upper");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void fitWithRivalNamesIsRepeatedFromItsSettings() {
        Plugins plugins = Plugins.load().with(new Awkward());
        Sample sample = Sample.of(
                GridMeasure.fromMasses(Grid.of(3), new double[] {3, 1, 0}),
                GridMeasure.fromMasses(Grid.of(3), new double[] {1, 0, 1}));
        for (Settings given : List.of(
                Settings.NONE,
                Settings.NONE.with("ties", 7),
                Settings.NONE.with("awkward.eta", 5).with("solver", "sinkhorn"))) {
            Barycenter fit =
                    Context.of(plugins, given.with("estimator", "awkward")).estimate(sample);
            Barycenter again = Context.of(plugins, fit.settings()).estimate(sample);
            assertThat(again.line().values()).containsExactly(fit.line().values());
        }
    }

    @Test
    void shortNameOfTwoNamedPluginsDrawsAWarning() {
        assertThat(run("fit", table, "--huberot.level p --estimator awkward --solver sinkhorn --eta 0.5")
                        .expect(0)
                        .err())
                .contains("awkward.eta or sinkhorn.eta");
    }

    @Test
    void fitOfBlockMeansIsShownAndItsEstimatorIsNamed() {
        Run run = run("fit", Run.FLIGHTS, "--estimator blocks").expect(0);
        assertThat(run.err()).contains("the estimator 'blocks' reported 9 weights for 90 inputs");
        assertThat(run.out()).contains("7.691");
    }

    @Test
    void regressorThatOnlyPredictsTakesItsOptionAndGetsEveryOutput() throws IOException {
        Path side = Files.writeString(folder.resolve("side.csv"), "id,x\nb,1\na,0\n");
        Path out = folder.resolve("out.csv");
        Path page = folder.resolve("page.html");
        Run run = run(
                        "regress",
                        table,
                        "--level p --regressor sliding --pace 10 --at 3 --covariate-table",
                        side,
                        "--out",
                        out,
                        "--report",
                        page)
                .expect(0);
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).contains("Fitted a sliding regression.").containsPattern("3 +32 +32");
        assertThat(out).content().startsWith("x,level,value\n").contains("3.0,0.5,32.0");
        assertThat(page).content().contains("sliding");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
    fit --estimator flat ~ the estimator 'flat' ~ dimension 2
    fit --cutoff negative ~ the cutoff rule 'negative' ~ chose -1
    fit --cost throwing ~ the cost 'throwing' ~ IndexOutOfBounds
    fit --cost undefined ~ the cost 'undefined' ~ NaN
    analyze silent ~ the analysis 'silent' ~ returned null
    """)
    void mistakeNamesThePlugin(String command, String plugin, String mistake) {
        Run run = run(command, table, "--level p");
        assertThat(run.code()).isNotZero();
        assertThat(run.err().lines().findFirst().orElseThrow()).contains(plugin, mistake);
    }
}
