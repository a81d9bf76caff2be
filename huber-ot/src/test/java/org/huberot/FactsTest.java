package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Diagnostic;
import org.huberot.api.Estimator;
import org.huberot.api.Facts;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.api.TransportSolver;
import org.huberot.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What results say of how they were made, with built-in plugins and with other people's. */
class FactsTest {
    private static final Sample LINES = Fixtures.randomLines(new Random(1), 5);
    private static final Sample IMAGES = Fixtures.randomImages(new Random(1), 3, 4, 4);
    private static final Diagnostic<Double> RESTARTS = Diagnostic.number("restarts");

    private record Own(String name, List<Parameter<?>> parameters, BiFunction<Sample, Context, Barycenter> work)
            implements Estimator {
        @Override
        public String description() {
            return "For tests.";
        }

        @Override
        public Barycenter estimate(Sample sample, Context context) {
            return work.apply(sample, context);
        }
    }

    /** Exact on the line, and records whatever it is told to. */
    private record Relay(List<Parameter<?>> parameters, Facts stated) implements TransportSolver {
        @Override
        public String name() {
            return "relay";
        }

        @Override
        public String description() {
            return "For tests.";
        }

        @Override
        public Optional<String> refusal(TransportProblem problem, Settings settings) {
            return Optional.empty();
        }

        @Override
        public Transport solve(TransportProblem problem, Context context) {
            Transport exact = context.solveExactly(problem);
            return Transport.of(
                            problem,
                            exact.cost(),
                            exact.plan(),
                            exact::targetPotential,
                            Convergence.EXACT,
                            context.settings().resolve(parameters))
                    .withFacts(stated);
        }
    }

    private static HuberOt using(Plugin plugin) {
        return HuberOt.using(Plugins.load().with(plugin));
    }

    private static Barycenter first(Sample sample, Settings settings) {
        return Barycenter.of(sample.measure(0), 0, Convergence.EXACT, settings);
    }

    private static String said(Facts facts) {
        return String.join(
                " ",
                facts.estimator().orElse("-"),
                facts.cost().orElse("-"),
                facts.cutoff().isPresent() ? String.valueOf(facts.cutoff().getAsDouble()) : "-",
                facts.solver().orElse("-"),
                facts.epsilon().isPresent() ? String.valueOf(facts.epsilon().getAsDouble()) : "-",
                facts.diagnostics().keySet().toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
    line ~ cutoff=2 ~ huber huber 2.0 quantile - []
    line ~ estimator=mean cost=w1 cutoff=3 epsilon=1 ~ mean quadratic Infinity quantile - []
    line ~ cutoff=0 ~ huber w1 0.0 quantile - []
    line ~ cost=power ~ huber power - quantile - []
    line ~ estimator=huber-levelwise solver=sharp ~ huber-levelwise - - - - []
    line ~ estimator=trimmed ~ trimmed quadratic - quantile - []
    line ~ estimator=w2-median ~ w2-median quadratic 0.0 quantile - []
    grid ~ cutoff=0.2 epsilon=0.01 ~ huber huber 0.2 sinkhorn 0.01 [blur, kernel]
    grid ~ cutoff=0.2 solver=sharp ~ huber huber 0.2 sharp - [certified-gap]
    grid ~ estimator=outside-huber cutoff=0.2 epsilon=0.01 ~ outside-huber quadratic 0.2 sinkhorn 0.01 [blur, kernel]
    grid ~ estimator=unbalanced epsilon=0.01 solver=sharp ~ unbalanced quadratic - sinkhorn 0.01 [blur, kept-mass]
    grid ~ cutoff=0.2 solver=free-support atoms=3 epsilon=0.01 ~ huber huber 0.2 free-support 0.01 [blur, kernel]
    """)
    void builtInFitSaysWhatMadeItAndNothingElse(String kind, String settings, String expected) {
        HuberOt method = HuberOt.huber();
        for (String setting : settings.split(" ", -1)) {
            method = method.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        Barycenter fit = method.fit(kind.equals("line") ? LINES : IMAGES);
        assertThat(said(fit.facts())).isEqualTo(expected);
        assertThat(fit.facts().seconds().orElseThrow()).isPositive();
        fit.facts()
                .diagnostics()
                .forEach((name, value) -> assertThat(fit.settings().asText()).containsEntry(name, value.toString()));
    }

    @Test
    void transportSaysWhatMadeIt() {
        Measure source = IMAGES.measure(0);
        Measure target = IMAGES.measure(1);
        assertThat(said(HuberOt.huber(0.5).transport(source, target).facts())).isEqualTo("- huber 0.5 simplex - []");
        assertThat(said(HuberOt.huber()
                        .with("cost", "power")
                        .with("epsilon", 0.1)
                        .transport(source, target)
                        .facts()))
                .isEqualTo("- power - sinkhorn 0.1 [blur, kernel, debiased]");
    }

    @Test
    void estimatorThatUsesNoCostIsReportedWithNoneEvenIfItHandsBackAllSettings() {
        for (boolean all : List.of(false, true)) {
            Own medoid = new Own(
                    "medoid", List.of(), (sample, context) -> first(sample, all ? context.settings() : Settings.NONE));
            Barycenter fit = using(medoid)
                    .with("estimator", "medoid")
                    .with("cost", "w1")
                    .with("cutoff", 2)
                    .with("solver", "sharp")
                    .with("epsilon", 1)
                    .fit(LINES);
            assertThat(said(fit.facts())).isEqualTo("medoid - - - - []");
            assertThat(Findings.about(fit).values())
                    .containsEntry("cost", Findings.UNDEFINED)
                    .doesNotContainKey("cutoff");
        }
    }

    @Test
    void estimatorThatPosesItsOwnProblemIsReportedWithTheCostOfThatProblem() {
        Own plain = new Own(
                "plain",
                List.of(),
                (sample, context) -> context.solve(BarycenterProblem.of(
                        sample, context.with(Parameters.COST, "w1").cost())));
        assertThat(said(using(plain).with("estimator", "plain").fit(LINES).facts()))
                .isEqualTo("plain w1 - quantile - []");
    }

    @Test
    void pluginsOwnDiagnosticIsTypedAndStaysOutOfTheSettings() {
        Own restarting = new Own(
                "restarting",
                List.of(),
                (sample, context) -> first(sample, Settings.NONE).withFacts(Facts.NONE.with(RESTARTS, 3.0)));
        Barycenter fit = using(restarting).with("estimator", "restarting").fit(LINES);
        assertThat(fit.facts().get(RESTARTS)).contains(3.0);
        assertThat(fit.facts().get(Diagnostic.text("restarts"))).isEmpty();
        assertThat(fit.settings().asText()).containsOnlyKeys("estimator");
        assertThatThrownBy(() -> Facts.NONE.with(RESTARTS, Double.NaN)).hasMessageContaining("restarts is NaN");
    }

    private static Transport relayed(List<Parameter<?>> parameters, Facts stated) {
        return using(new Relay(parameters, stated))
                .with("solver", "relay")
                .with("cutoff", 1)
                .with("epsilon", 0.5)
                .transport(LINES.measure(0), LINES.measure(1));
    }

    @Test
    void transportIsApproximateOnlyIfItsSolverSmoothedOrSaysSo() {
        Parameter<Double> ownEpsilon = Parameter.positive("epsilon", "The least bid of an auction.");
        assertThat(relayed(List.of(ownEpsilon), Facts.NONE).isApproximate()).isFalse();
        assertThat(relayed(List.of(), Facts.NONE).isApproximate()).isFalse();
        assertThat(relayed(List.of(), Facts.NONE.with(Diagnostic.APPROXIMATE, true))
                        .isApproximate())
                .isTrue();
        assertThat(relayed(List.of(), Facts.NONE.withEpsilon(0.25)).settings().asText())
                .containsEntry("epsilon", "0.25");
    }

    @Test
    void solverThatRecordsTheSharedEpsilonOnlyInItsSettingsIsStillEntropic() {
        Transport transport = relayed(List.of(Parameters.EPSILON), Facts.NONE);
        assertThat(transport.isApproximate()).isTrue();
        assertThat(transport.facts().epsilon()).hasValue(0.5);
    }

    @Test
    void certificateOfAnEstimatorWithoutACostUsesTheCostThatWasAskedFor() {
        Sample sample = Sample.of(LineMeasure.fromSamples(0), LineMeasure.fromSamples(1), LineMeasure.fromSamples(20));
        Own medoid = new Own("medoid", List.of(), (inputs, context) -> first(inputs, Settings.NONE));
        Findings findings =
                using(medoid).with("estimator", "medoid").with("cutoff", 1).analyze("certificate", sample);
        // The Huber losses from 0 are 0, 1/2 and 19.5, and from the best point, 1, they are 1/2, 0 and 18.5.
        assertThat(findings.number("upper")).isCloseTo(20.0 / 3, within(1e-12));
        assertThat(findings.number("lower")).isCloseTo(19.0 / 3, within(1e-12));
        Findings levelwise = HuberOt.estimator("huber-levelwise").analyze("certificate", LINES);
        assertThat(levelwise.number("cutoff"))
                .isEqualTo(HuberOt.huber().fit(LINES).facts().cutoff().orElseThrow());
        assertThat(levelwise.notes()).anyMatch(note -> note.contains("minimises no single transport cost"));
    }
}
