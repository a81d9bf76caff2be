package org.huberot.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The facts that a result's settings hold too, as text. Programs read them there, and plugins that state no {@link Facts} write
 * them there. This is the only class that translates between the two.
 */
final class RecordedFacts {
    private static final List<Diagnostic<Double>> NUMBERS =
            List.of(Diagnostic.BLUR, Diagnostic.KEPT_MASS, Diagnostic.CERTIFIED_GAP);

    /** The names that a plugin may also use for a parameter of its own, with another meaning. */
    private static final List<String> FREE_NAMES = List.of(
            Parameters.EPSILON.name(),
            Diagnostic.BLUR.name(),
            Diagnostic.KEPT_MASS.name(),
            Diagnostic.CERTIFIED_GAP.name(),
            Diagnostic.KERNEL.name());

    private RecordedFacts() {}

    static Settings settings(Facts facts) {
        Map<String, String> texts = new HashMap<>();
        facts.cost().ifPresent(cost -> texts.put(Parameters.COST.name(), cost));
        facts.cutoff().ifPresent(cutoff -> texts.put(Parameters.CUTOFF.name(), Parameter.format(cutoff)));
        facts.solver().ifPresent(solver -> texts.put(Parameters.SOLVER.name(), solver));
        facts.epsilon().ifPresent(epsilon -> texts.put(Parameters.EPSILON.name(), Parameter.format(epsilon)));
        facts.diagnostics().forEach((name, value) -> {
            if (isDiagnostic(name)) {
                texts.put(name, Parameter.format(value));
            }
        });
        return Settings.of(texts);
    }

    /** Whether settings hold a diagnostic under this name, which no plugin then needs to declare. */
    static boolean isDiagnostic(String name) {
        return name.equals(Diagnostic.KERNEL.name())
                || NUMBERS.stream().anyMatch(number -> number.name().equals(name));
    }

    /** The facts of a result that no context has completed. */
    static Facts completed(Facts stated, Settings recorded) {
        return stated.isComplete() ? stated : read(recorded.asText()).with(stated);
    }

    /** What a plugin says by the settings of its result. */
    static Facts of(Plugin plugin, Settings recorded) {
        if (recorded.asText().isEmpty()) {
            return Facts.NONE;
        }
        Map<String, String> texts = new HashMap<>(recorded.asText());
        FREE_NAMES.forEach(name -> {
            String own = recorded.asText().get(plugin.name() + "." + name);
            if (own != null) {
                texts.put(name, own);
            }
        });
        List<Parameter<?>> declared = plugin.parameters();
        if (recorded.isInsidePlugin()) {
            // It handed back all that it was given, which shows no more than what it declares.
            Stream.of(Parameters.COST, Parameters.CUTOFF, Parameters.SOLVER, Parameters.EPSILON)
                    .filter(shared -> !declared.contains(shared))
                    .forEach(shared -> texts.remove(shared.name()));
        }
        declared.stream()
                .filter(parameter -> FREE_NAMES.contains(parameter.name()) && !Parameters.isShared(parameter))
                .forEach(parameter -> texts.remove(parameter.name()));
        return read(texts);
    }

    private static Facts read(Map<String, String> texts) {
        Facts facts =
                text(texts, Parameters.COST.name()).map(Facts.NONE::withCost).orElse(Facts.NONE);
        facts = number(texts, Parameters.CUTOFF.name())
                .filter(cutoff -> cutoff >= 0)
                .map(facts::withCutoff)
                .orElse(facts);
        facts = text(texts, Parameters.SOLVER.name())
                .filter(solver -> !solver.equals(Parameters.AUTO))
                .map(facts::withSolver)
                .orElse(facts);
        facts = number(texts, Parameters.EPSILON.name())
                .filter(epsilon -> epsilon > 0 && Double.isFinite(epsilon))
                .map(facts::withEpsilon)
                .orElse(facts);
        for (Diagnostic<Double> diagnostic : NUMBERS) {
            Optional<Double> value = number(texts, diagnostic.name());
            facts = value.isPresent() ? facts.with(diagnostic, value.get()) : facts;
        }
        String kernel = texts.get(Diagnostic.KERNEL.name());
        return kernel == null ? facts : facts.with(Diagnostic.KERNEL, kernel);
    }

    private static Optional<String> text(Map<String, String> texts, String name) {
        return Optional.ofNullable(texts.get(name));
    }

    private static Optional<Double> number(Map<String, String> texts, String name) {
        return text(texts, name).flatMap(Parameter::parseNumber);
    }
}
