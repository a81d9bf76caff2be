package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.CostFamily;
import org.huberot.api.Estimator;
import org.huberot.api.Facts;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.TransportSolver;
import org.huberot.api.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's plugin that has the name of a built-in one. */
class DisplacedPluginsTest {
    private static final Plugins BUILT_IN = Plugins.load();
    private static final Sample CLOUDS = Sample.of(Stream.of(0, 1, 3, 30)
            .map(shift -> PointCloud.fromSamples(new double[][] {{shift, 0}, {1, shift}, {2, 2}}))
            .toList());

    /** A plugin of any kind that has only a name, and fails if it is put to work. */
    private static Plugin impostor(Class<? extends Plugin> kind, String name) {
        return kind.cast(Proxy.newProxyInstance(
                kind.getClassLoader(), new Class<?>[] {kind}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "name", "description", "toString" -> name;
                    case "equals" -> proxy == arguments[0];
                    case "hashCode" -> name.hashCode();
                    case "refusal" -> Optional.of("it is an impostor");
                    default ->
                        method.isDefault()
                                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                                : fail("the impostor " + name + " was called");
                }));
    }

    @Test
    void everyBuiltInPluginGivesWayWithANoteAndStaysWithinReach() {
        for (Class<? extends Plugin> kind : Plugins.kinds()) {
            for (Plugin builtIn : BUILT_IN.all(kind)) {
                Plugin mine = impostor(kind, builtIn.name());
                Plugins plugins = BUILT_IN.with(mine);
                assertThat(plugins.get(kind, builtIn.name())).isSameAs(mine);
                assertThat(plugins.get(kind, "huberot." + builtIn.name()).description())
                        .isEqualTo(builtIn.description());
                assertThat(plugins.notes()).singleElement().asString().contains("'huberot." + builtIn.name() + "'");
            }
        }
        assertThat(BUILT_IN.notes()).isEmpty();
    }

    @Test
    void distancesCutoffsAndCertificatesDoNotChangeWithTheUsersPlugins() {
        Plugins plugins = BUILT_IN.with(impostor(CostFamily.class, "w1"))
                .with(impostor(CostFamily.class, "quadratic"))
                .with(impostor(Estimator.class, "median"))
                .with(impostor(TransportSolver.class, "simplex"))
                .with(impostor(BarycenterSolver.class, "sharp"))
                .with(impostor(BarycenterSolver.class, "free-support"));
        for (String estimator : List.of("huber", "mean", "outside-huber")) {
            Function<Plugins, Findings> certify = all -> BUILT_IN.get(Analysis.class, "certificate")
                    .analyze(
                            CLOUDS,
                            Context.of(
                                    all,
                                    Settings.NONE
                                            .with("estimator", estimator)
                                            .with("gap", 0.1)
                                            .with("atoms", 3)));
            for (String value : List.of("cutoff", "upper", "lower")) {
                assertThat(certify.apply(plugins).number(value))
                        .isEqualTo(certify.apply(BUILT_IN).number(value));
            }
        }
        Facts facts = Context.of(plugins, Settings.NONE.with("estimator", "huberot.median"))
                .estimate(CLOUDS)
                .facts();
        assertThat(List.of(facts.estimator(), facts.cost(), facts.solver()))
                .map(Optional::orElseThrow)
                .containsExactly("huberot.median", "huberot.w1", "huberot.free-support");
    }

    public static final class MyCoverage implements Metric {
        @Override
        public String name() {
            return "coverage";
        }

        @Override
        public String description() {
            return "Mine.";
        }

        @Override
        public Findings measure(Trial trial, Context context) {
            return Findings.EMPTY.with("v", 17);
        }
    }

    @Test
    void studyUsesTheUsersMetricAndSaysSo(@TempDir Path folder) throws IOException {
        Path services = Files.createDirectories(folder.resolve("plugins/META-INF/services"));
        Files.writeString(services.resolve(Metric.class.getName()), MyCoverage.class.getName());
        Path config = Files.writeString(
                folder.resolve("study.yaml"),
                "{version: 1, data: {generator: gaussian}, splits: {train: {size: 3}}, estimators: [mean], metrics: [coverage]}");
        Run run = Run.of(
                        "run",
                        config,
                        "--no-report --out",
                        folder.resolve("out"),
                        "--plugins",
                        folder.resolve("plugins"))
                .expect(0);
        assertThat(run.err()).contains("the metric 'coverage'", "takes the place of the built-in one");
        assertThat(folder.resolve("out/results.csv")).content().contains("coverage,,17.0,ok");
    }
}
