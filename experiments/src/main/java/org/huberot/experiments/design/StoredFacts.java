package org.huberot.experiments.design;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.huberot.api.Barycenter;
import org.huberot.api.Convergence;
import org.huberot.api.Diagnostic;
import org.huberot.api.Facts;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;
import org.jspecify.annotations.Nullable;

/** The {@link Facts} of a fit as a run folder stores them. The time is left out, so that the folder is the same in every run. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StoredFacts(
        String estimator,
        @Nullable String cost,
        @Nullable Double cutoff,
        @Nullable String solver,
        @Nullable Double epsilon,
        Map<String, Object> diagnostics) {
    /** The estimator is empty for a regressor that used none. */
    static StoredFacts of(Facts facts) {
        return of(facts.estimator().orElse(""), facts);
    }

    /** The releases 2cee555 and daea41d stored only a fit's settings, which held its facts too. */
    static StoredFacts migrated(Map<String, String> stored) {
        Settings settings = Settings.of(stored);
        Barycenter recorded = Barycenter.of(LineMeasure.fromSamples(0), 0, Convergence.EXACT, settings);
        return of(settings.get(Parameters.ESTIMATOR), recorded.facts());
    }

    private static StoredFacts of(String estimator, Facts facts) {
        return new StoredFacts(
                estimator,
                facts.cost().orElse(null),
                boxed(facts.cutoff()),
                facts.solver().orElse(null),
                boxed(facts.epsilon()),
                facts.diagnostics());
    }

    public Optional<Double> spreadRatio() {
        return diagnostics.get(Diagnostic.SPREAD_RATIO.name()) instanceof Number ratio
                ? Optional.of(ratio.doubleValue())
                : Optional.empty();
    }

    private static @Nullable Double boxed(OptionalDouble number) {
        return number.isPresent() ? number.getAsDouble() : null;
    }
}
