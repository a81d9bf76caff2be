package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Estimator;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.junit.jupiter.api.Test;

/** What every {@link Analysis} must do. The estimators, costs and solvers that it calls must be on the class path. */
public abstract class AnalysisContract {
    /** The fields that the JSON of an analysis has beside its findings. */
    private static final List<String> RESERVED = List.of("converged", "notes", "warnings", "input");

    protected AnalysisContract() {}

    /** The analysis under test. */
    protected abstract Analysis analysis();

    /** The settings to test with. */
    protected Settings settings() {
        return Settings.NONE.withCutoff(1);
    }

    /** The inputs to test with; by default eight on the line, a few units apart. */
    protected Sample sample() {
        return Checks.lines(1, 8);
    }

    /** The context to test in. Override it to add the data that the analysis needs. */
    protected Context context() {
        return Checks.context(settings());
    }

    @Test
    public void findingsHaveNamesThatJsonCanHold() {
        Findings findings = analyze(sample(), context());
        List<String> fields = new ArrayList<>(findings.values().keySet());
        findings.tables().values().stream().limit(1).forEach(table -> fields.addAll(table.columns()));
        findings.tables().keySet().stream().skip(1).forEach(fields::add);
        assertThat(fields)
                .as("the values, the columns of the first table and the names of the other tables")
                .isNotEmpty()
                .doesNotHaveDuplicates()
                .doesNotContainAnyElementsOf(RESERVED);
        assertThat(findings.converged()).as("converged on a small problem").isTrue();
    }

    @Test
    public void fitThatDidNotConvergeIsReported() {
        AtomicBoolean fitted = new AtomicBoolean();
        Estimator usual = context().estimator();
        Estimator failing = new Estimator() {
            @Override
            public String name() {
                return "never-converges";
            }

            @Override
            public String description() {
                return "Gives the usual center and calls it unconverged.";
            }

            @Override
            public boolean usesCutoff(Context context) {
                return usual.usesCutoff(context);
            }

            @Override
            public Barycenter estimate(Sample sample, Context context) {
                fitted.set(true);
                Barycenter fit = usual.estimate(sample, context);
                return fit.withOutcome(fit.objective(), new Convergence(false, 1, 1));
            }
        };
        Context given = context();
        Context context = Context.of(given.plugins().with(failing), Settings.NONE)
                .withSettings(given.settings().with(Parameters.ESTIMATOR, failing.name()));
        for (Parameter<?> parameter : analysis().parameters()) {
            Optional<Sample> data = given.data(Parameter.data(parameter.name(), parameter.description()));
            context = data.isPresent() ? context.withData(parameter.name(), data.get()) : context;
        }
        Findings findings;
        try {
            findings = analyze(sample(), context);
        } catch (InvalidInputException refusal) {
            // An analysis may refuse an estimator that does not say what it minimises.
            return;
        }
        assertThat(findings.converged() && fitted.get())
                .as("converged, though the fit behind the findings did not")
                .isFalse();
    }

    @Test
    public void oneInputIsAnalysedOrRefusedAsBadInput() {
        Checks.requireAnswerOrRefusal("a sample of one input", () -> analyze(sample().select(0), context()));
    }

    @Test
    public void equalInputsAreAnalysedOrRefusedAsBadInput() {
        Checks.requireAnswerOrRefusal(
                "a sample of equal inputs", () -> analyze(sample().select(0, 0, 0, 0), context()));
    }

    @Test
    public void inputsAreLeftAsTheyWere() {
        Sample sample = sample();
        Checks.requireUnchanged(sample, () -> analyze(sample, context()));
    }

    /** Random draws must come from {@link Context#random}. */
    @Test
    public void noStateIsShared() {
        Analysis analysis = analysis();
        Sample sample = sample();
        Context context = context();
        Checks.requireStateless(analysis, List.of(1, 2), threads -> {
            Findings findings =
                    context.with(Parameters.THREADS, threads).call(analysis, own -> analysis.analyze(sample, own));
            return List.of(findings.values(), findings.tables());
        });
    }

    private Findings analyze(Sample sample, Context context) {
        Analysis analysis = analysis();
        return context.call(analysis, own -> analysis.analyze(sample, own));
    }
}
