package org.huberot.api;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What really made a center or a transport. Settings say what was asked, and this says what happened. Whatever was not used is
 * absent. Immutable.
 *
 * <p>The context fills in the estimator, the solver, the time, and the cost and cutoff that an estimator declares. A plugin adds
 * what only it knows, as in {@code result.withFacts(Facts.NONE.withEpsilon(0.01).with(RESTARTS, 3.0))}.
 */
public final class Facts {
    /** Nothing is stated. */
    public static final Facts NONE = new Facts(Map.of(), Map.of());

    private enum Field {
        ESTIMATOR,
        COST,
        CUTOFF,
        SOLVER,
        EPSILON,
        SECONDS,
        /** Present once a context has vouched for the others. */
        COMPLETE
    }

    private final Map<Field, Object> fields;
    private final Map<String, Object> diagnostics;

    private Facts(Map<Field, Object> fields, Map<String, Object> diagnostics) {
        this.fields = fields;
        this.diagnostics = diagnostics;
    }

    /** The name of the estimator. A solver's own answer and a transport have none. */
    public Optional<String> estimator() {
        return text(Field.ESTIMATOR);
    }

    /** The name of the transport cost. For an estimator with its loss outside the transport, it is that of the means which it takes. */
    public Optional<String> cost() {
        return text(Field.COST);
    }

    /** The cutoff of the loss, in the units of the data. That of a mean is infinite, and that of a median is zero. */
    public OptionalDouble cutoff() {
        return number(Field.CUTOFF);
    }

    /** The name of the solver that found the result, which is never {@code auto}. */
    public Optional<String> solver() {
        return text(Field.SOLVER);
    }

    /** The strength of the entropic smoothing, in units of the cost. */
    public OptionalDouble epsilon() {
        return number(Field.EPSILON);
    }

    /** The time on the clock that the work took, with the choice of the cutoff.  A {@link Context} measures it. */
    public OptionalDouble seconds() {
        return number(Field.SECONDS);
    }

    /** The value of one diagnostic. */
    public <T> Optional<T> get(Diagnostic<T> diagnostic) {
        return Optional.ofNullable(diagnostics.get(diagnostic.name()))
                .filter(diagnostic.type()::isInstance)
                .map(diagnostic.type()::cast);
    }

    /** All diagnostics by name, in the order in which they were added. Each is a {@link Double}, a {@link String} or a {@link Boolean}. */
    public Map<String, Object> diagnostics() {
        return diagnostics;
    }

    public Facts withCost(String name) {
        return with(Field.COST, name);
    }

    /**
     * A copy with this cutoff.
     *
     * @throws IllegalStateException unless it is at least zero
     */
    public Facts withCutoff(double cutoff) {
        require(cutoff >= 0, "a cutoff is " + cutoff);
        return with(Field.CUTOFF, cutoff);
    }

    /** A copy that names a solver, for an estimator that does not pose its problem through the context. */
    public Facts withSolver(String name) {
        return with(Field.SOLVER, name);
    }

    /**
     * A copy that says that the result is entropic.
     *
     * @throws IllegalStateException unless ε is positive and finite
     */
    public Facts withEpsilon(double epsilon) {
        require(epsilon > 0 && Double.isFinite(epsilon), "an epsilon is " + epsilon);
        return with(Field.EPSILON, epsilon);
    }

    /**
     * A copy with the time that another process measured, for a plugin that hands its work to one and should not be charged for the exchange.
     *
     * @throws IllegalStateException unless it is at least zero
     */
    public Facts withSeconds(double seconds) {
        require(seconds >= 0, "a time is " + seconds);
        return with(Field.SECONDS, seconds);
    }

    /**
     * A copy with one more diagnostic.
     *
     * @throws IllegalStateException if the value is NaN
     */
    public <T> Facts with(Diagnostic<T> diagnostic, T value) {
        require(!value.equals(Double.NaN), "the diagnostic " + diagnostic + " is NaN");
        return with(new Facts(Map.of(), Map.of(diagnostic.name(), value)));
    }

    Facts withEstimator(String name) {
        return with(Field.ESTIMATOR, name);
    }

    /** A copy that a context vouches for, with the time since a reading of {@link System#nanoTime} unless the plugin stated its own. */
    Facts completed(long begun) {
        boolean own = !isComplete() && seconds().isPresent();
        return (own ? this : with(Field.SECONDS, (double) (System.nanoTime() - begun) / 1e9))
                .with(Field.COMPLETE, true);
    }

    boolean isComplete() {
        return fields.containsKey(Field.COMPLETE);
    }

    /** A copy in which the other's facts are added and take precedence. */
    Facts with(Facts other) {
        return new Facts(merged(fields, other.fields), merged(diagnostics, other.diagnostics));
    }

    private Facts with(Field field, Object value) {
        Map<Field, Object> more = new EnumMap<>(Field.class);
        more.putAll(fields);
        more.put(field, value);
        return new Facts(more, diagnostics);
    }

    private static <K> Map<K, Object> merged(Map<K, Object> first, Map<K, Object> second) {
        if (first.isEmpty() || second.isEmpty()) {
            return first.isEmpty() ? second : first;
        }
        Map<K, Object> both = new LinkedHashMap<>(first);
        both.putAll(second);
        return Collections.unmodifiableMap(both);
    }

    private Optional<String> text(Field field) {
        return Optional.ofNullable((String) fields.get(field));
    }

    private OptionalDouble number(Field field) {
        return fields.get(field) instanceof Double value ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    private static void require(boolean valid, String flaw) {
        if (!valid) {
            throw new IllegalStateException(flaw);
        }
    }

    @Override
    public String toString() {
        return "Facts" + fields + diagnostics;
    }
}
