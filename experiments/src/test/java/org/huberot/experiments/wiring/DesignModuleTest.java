package org.huberot.experiments.wiring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.huberot.api.Context;
import org.huberot.api.CostFamily;
import org.huberot.api.DataSource;
import org.huberot.api.Estimator;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.design.Brought;
import org.huberot.experiments.design.Design;
import org.huberot.experiments.design.Outcome;
import org.huberot.experiments.design.Pools;
import org.huberot.experiments.design.Stopwatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignModuleTest {
    private static final Plugins PLUGINS = Plugins.load();

    @TempDir
    Path folder;

    /** The mean of the center of 0, 0 and 90 under the Huber loss with cutoff 1, with some bindings swapped. */
    private double center(Module swap) throws IOException {
        Path file = Files.writeString(folder.resolve("study.yaml"), """
    version: 1
    data: {generator: gaussian, mean: 0, points: 1}
    contamination: {shift: 90}
    splits: {train: {clean: 2, contaminated: 1}}
    estimators: [{name: huber, label: robust, cutoff: 1}]
    metrics: [mean]
    """);
        Config.Point point = Config.load(file, List.of(), PLUGINS).points().get(0);
        Design design = Wiring.make(
                Design.class,
                Modules.override(new DesignModule(point, PLUGINS, new Pools(Brought.NOTHING)))
                        .with(swap));
        Outcome outcome = design.runner.run(
                design.methods.get(0), "", 0, false, new Stopwatch(), Context.of(PLUGINS, Settings.NONE));
        return outcome.fits().get(0).measurements().get(0).value();
    }

    private static <T extends Plugin> Module swap(Class<T> kind, String name, T plugin) {
        return binder -> binder.bind(Wiring.key(kind, name)).toInstance(plugin);
    }

    @Test
    void taskUsesTheEstimatorAndCostThatAreBound() throws IOException {
        assertThat(center(Modules.EMPTY_MODULE)).isEqualTo(0.5);
        assertThat(center(swap(Estimator.class, "robust", PLUGINS.get(Estimator.class, "median"))))
                .isZero();
        assertThat(center(swap(CostFamily.class, "robust", PLUGINS.get(CostFamily.class, "quadratic"))))
                .isCloseTo(30, within(1e-12));
    }

    @Test
    void taskDrawsFromTheContaminationThatIsBound() throws IOException {
        DataSource farBelow = new DataSource() {
            @Override
            public String name() {
                return "far-below";
            }

            @Override
            public String description() {
                return "One point.";
            }

            @Override
            public Measure draw(Settings settings, Random random) {
                return LineMeasure.fromSamples(-1000);
            }
        };
        assertThat(center(swap(DataSource.class, "contamination", farBelow))).isEqualTo(-0.5);
    }
}
