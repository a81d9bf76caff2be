package org.huberot.experiments.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.huberot.experiments.Studies.STUDY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.DataSource;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Plugins;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.experiments.Awkward;
import org.huberot.experiments.Studies;
import org.huberot.experiments.Studies.Finished;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a config may say, and how its faults are reported. */
class ConfigTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @TempDir
    Path folder;

    private void assertRefusedBeforeAnyWork(String config, String... message) {
        assertThatThrownBy(() -> Studies.in(folder).into("out").run(config))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            replicates: ~ replicats: ~ line 2: unknown key 'replicats' (did you mean 'replicates'?)
            replicates: 6 ~ replicates: 0 ~ line 2: replicates must be a whole number
            gaussian ~ gausian ~ line 3: unknown data source 'gausian' (did you mean 'gaussian'?)
            points: 10 ~ share: 1 ~ line 3: unknown key 'share'
            name: huber ~ name: hubber ~ line 10: unknown estimator 'hubber' (did you mean 'huber'?)
            cutoff: cv ~ cutoff: [1, -2] ~ line 11: cutoff must be
            cutoff: cv ~ cutoff: validation ~ line 10: the cutoff rule 'validation' needs a split
            cutoff: cv ~ name: mean ~ line 11: the key 'name' is given twice
            cutoff: cv ~ label: mean ~ line 10: two entries are called 'mean'
            {clean: 5} ~ {clean: rest} ~ line 7: a generator has no end
            {clean: 5} ~ {clean: 5 ~ not valid YAML
            version: 1 ~ version: 2 ~ format version 2
            replicates: 6 ~ sweep: {data.sd: [1, x]} ~ line 2: sd must be a number
            replicates: 6 ~ analyses: [{name: bands, level: 1}] ~ did you mean 'levels'
            {generator: gaussian, points: 10} ~ {path: absent.csv, hint: Ask the archive.} ~ Ask the archive.
            """)
    void faultyConfigIsRefusedBeforeAnyWork(String good, String bad, String message) {
        assertRefusedBeforeAnyWork(STUDY.replace(good, bad), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            report: {label: {}} ~ did you mean 'labels'
            report: {labels: [a]} ~ 'labels' is a block
            report: {scales: {error: ln}} ~ unknown scale 'ln'
            scenarios: {a: {report.labels.error: e}} ~ a study has one report
            """)
    void faultInTheReportBlockStopsTheRunBeforeAnyWork(String line, String message) {
        assertRefusedBeforeAnyWork(STUDY + line, "line 12", message);
    }

    /** Has the name of the example plugin's solver, with which .ci/check-install runs solvers.yaml. */
    private static final class ExampleSolver implements BarycenterSolver {
        @Override
        public String name() {
            return "over-relaxed";
        }

        @Override
        public String description() {
            return "For tests.";
        }

        @Override
        public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
            return Optional.of("it is only a name");
        }

        @Override
        public Barycenter solve(BarycenterProblem problem, Context context) {
            throw new UnsupportedOperationException();
        }
    }

    @Test
    void everyShippedExampleIsAValidConfig() throws IOException {
        Plugins plugins = Plugins.load().with(new ExampleSolver());
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(
                                    Config.load(file, List.of(), plugins).points())
                            .isNotEmpty());
        }
    }

    private static String design(String lines) {
        String splits = lines.startsWith("splits") ? "" : "splits: {train: {size: 4, share: 0.25}}\n";
        return "version: 1\ndata: {generator: gaussian, points: 2}\ncontamination: {shift: 1}\nestimators: [mean]\n"
                + splits + lines.replace('|', '\n');
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            splits: {train: {size: 5, clean: 2}} ~ either 'size' with 'share'
            splits: {train: {size: 5, share: 2}} ~ share must be
            scenarios: [a, b] ~ named blocks
            scenarios: {a: {seed: 2}}|sweep: {seed: [1, 2]} ~ cannot set 'seed'
            scenarios: {a: {data.sdd: 2}} ~ did you mean 'sd'
            metrics: [squared-eror] ~ did you mean 'squared-error'
            truth: {path: absent.csv} ~ no such file
            """)
    void faultyDesignIsNamed(String lines, String message) {
        assertRefusedBeforeAnyWork(design(lines), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            splits: {train: {size: 5, share: 0.5}} ~ is rounded to 3
            metrics: [{name: mean, level: 0.2}] ~ the key 'level' had no effect
            """)
    void doubtfulDesignIsWarnedOf(String lines, String message) throws IOException {
        assertThat(Studies.in(folder).run(design(lines)).warnings()).anyMatch(warning -> warning.contains(message));
    }

    @Test
    void explodingAliasesAreRefusedBeforeAFolderIsClaimed() throws IOException {
        assertRefusedBeforeAnyWork(Files.readString(CASES.resolve("aliases.yaml")), "with its aliases written out");
    }

    @Test
    void configKeysWithoutEffectAreNamedWithTheirLines() throws IOException {
        assertThat(Studies.in(folder).run(CASES.resolve("unused-keys.yaml")).warnings())
                .hasSize(4)
                .allMatch(line -> line.matches(".*line 4: the key '(trim|eta|cost|exponent)' had no effect.*"));
        Path config = Files.writeString(folder.resolve("study.yaml"), """
    version: 1
    data: {generator: shape, points: 5, side: 9, stroke: 0.1}
    contamination: {shift: 1}
    splits: {train: {clean: 3}}
    estimators: [{name: huber, cost: power, exponent: 3}]
    """);
        assertThat(Studies.in(folder).run(config).warnings())
                .hasSize(2)
                .anyMatch(line -> line.contains("line 2: the key 'side'"))
                .anyMatch(line -> line.contains("line 3: the key 'contamination'"));
    }

    private static final class Points implements DataSource {
        private static final Parameter<Double> SHIFT = Awkward.number("shift");
        private static final Parameter<Double> CENTER = Awkward.number("center");

        @Override
        public String name() {
            return "points";
        }

        @Override
        public String description() {
            return "One point, placed by parameters with built-in names.";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(SHIFT, CENTER);
        }

        @Override
        public Measure draw(Settings settings, Random random) {
            return LineMeasure.fromSamples(100 * settings.get(SHIFT) + settings.get(CENTER));
        }
    }

    private static final class Echo implements Analysis {
        private static final Parameter<Double> TRIM = Awkward.number("trim");

        @Override
        public String name() {
            return "echo";
        }

        @Override
        public String description() {
            return "Its own trim, and that of the fit.";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(TRIM);
        }

        @Override
        public Findings analyze(Sample sample, Context context) {
            return Findings.EMPTY
                    .with("own", context.settings().get(TRIM))
                    .with(
                            "fitted",
                            Double.parseDouble(
                                    context.estimate(sample).settings().asText().getOrDefault("trimmed.trim", "-1")));
        }
    }

    @Test
    void configsDealOutNamesByTheSameRule() throws IOException {
        Path config = Files.writeString(folder.resolve("study.yaml"), """
    version: 1
    data: {generator: points, shift: 1, center: 0.5, huberot.shift: 2}
    splits: {train: {clean: 2}}
    estimators:
      - {name: awkward, label: 10, huberot.label: mine, ties: 2000, quantile.ties: lower}
      - {name: median, ties: lower}
      - {name: trimmed, trim: 0.5}
    metrics: [mean]
    analyses: [{name: echo, of: trimmed, trim: 7}]
    sweep: {estimators.0.awkward.eta: [30000]}
    """);
        Finished run = Studies.in(folder)
                .with(new Awkward())
                .with(new Points())
                .with(new Echo())
                .run(config, "estimators.0.awkward.level=400000");
        assertThat(run.file("results.csv"))
                .content()
                .contains("mine,inf,mean,,432112.5,", "median,0.0,mean,,102.5,", "echo.own,,7.0,", "echo.fitted,,0.5,");
    }
}
