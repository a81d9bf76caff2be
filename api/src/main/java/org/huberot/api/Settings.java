package org.huberot.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Immutable values of {@link Parameter}s, by name. They are held as text and checked when read.
 *
 * <p>A name is short, such as {@code exponent}, or qualified by a plugin, such as {@code power.exponent}. In the
 * settings that a plugin is handed, its own qualified names stand in for the short ones.
 */
public final class Settings {
    /** No values, so every parameter has its default. */
    public static final Settings NONE = new Settings(new TreeMap<>(), "");

    private final SortedMap<String, String> values;

    /** The name of the plugin that was handed these settings, with a dot; empty outside plugins. */
    private final String qualifier;

    private Settings(SortedMap<String, String> values, String qualifier) {
        this.qualifier = qualifier;
        this.values = Collections.unmodifiableSortedMap(values);
    }

    /** Values as text by name, such as {@link #asText} gives. */
    public static Settings of(Map<String, String> values) {
        return new Settings(new TreeMap<>(values), "");
    }

    /** A copy with one value set. */
    public <T> Settings with(Parameter<T> parameter, T value) {
        return with(parameter.name(), parameter.parse(Parameter.format(value)));
    }

    /** A copy with one value set by name, from text, a number, a boolean, an enum or a list of numbers. */
    public Settings with(String name, Object value) {
        SortedMap<String, String> copy = new TreeMap<>(values);
        copy.remove(qualifier + name);
        copy.put(name, Parameter.format(value));
        return new Settings(copy, qualifier);
    }

    /** A copy in which the other's values are added and take precedence. */
    public Settings with(Settings other) {
        SortedMap<String, String> copy = new TreeMap<>(values);
        other.values.keySet().forEach(name -> copy.remove(qualifier + name));
        copy.putAll(other.values);
        return new Settings(copy, qualifier);
    }

    /** A copy with a numeric cutoff. */
    public Settings withCutoff(double cutoff) {
        return with(Parameters.CUTOFF, Parameter.format(cutoff));
    }

    /** A copy in which a parameter is back at its default. */
    public Settings without(Parameter<?> parameter) {
        SortedMap<String, String> copy = new TreeMap<>(values);
        copy.remove(parameter.name());
        copy.remove(qualifier + parameter.name());
        if (Parameters.isShared(parameter)) {
            copy.keySet().removeIf(key -> key.endsWith("." + parameter.name()));
        }
        return new Settings(copy, qualifier);
    }

    /** Whether a value of this name was given. */
    public boolean has(String name) {
        return values.containsKey(key(name));
    }

    /** Whether a value was given that is not the default. Stating a default must change nothing, so a choice should rest on this and not on {@link #has}. */
    public boolean changes(Parameter<?> parameter) {
        return has(parameter.name()) && !find(parameter).equals(parameter.fallback());
    }

    /** The given value, else the default, else nothing. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        String text = values.get(key(parameter.name()));
        return text == null ? parameter.fallback() : Optional.of(parameter.parse(text));
    }

    /** The given value, else the default, else an {@link InvalidInputException}. */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter)
                .orElseThrow(() -> InvalidInputException.about(parameter, " is needed: give " + parameter.expected()));
    }

    /** The cutoff if it is a number, or nothing while it still names a rule. */
    public OptionalDouble findCutoff() {
        return Parameter.parseNumber(get(Parameters.CUTOFF)).stream()
                .mapToDouble(Double::doubleValue)
                .findAny();
    }

    /** The cutoff, which must be a number by now. */
    public double cutoff() {
        return findCutoff()
                .orElseThrow(() -> new InvalidInputException(
                        "cutoff must be a number here, but is '" + get(Parameters.CUTOFF) + "'"));
    }

    /** The number of threads that a computation may use. */
    public int threads() {
        return find(Parameters.THREADS).orElseGet(Runtime.getRuntime()::availableProcessors);
    }

    /** Only these parameters, with defaults filled in: what a result records as used. */
    public Settings resolve(List<? extends Parameter<?>> parameters) {
        SortedMap<String, String> used = new TreeMap<>();
        for (Parameter<?> parameter : parameters) {
            find(parameter).ifPresent(value -> used.put(key(parameter.name()), Parameter.format(value)));
        }
        return new Settings(used, "");
    }

    /** The given values as text, sorted by name. */
    public Map<String, String> asText() {
        return values;
    }

    /** The same values as a plugin sees them. */
    Settings handedTo(Plugin plugin) {
        return new Settings(values, plugin.name() + ".");
    }

    boolean isInsidePlugin() {
        return !qualifier.isEmpty();
    }

    /** The qualified form of a name, if this plugin has a value under it. */
    String key(String name) {
        return key(name, values);
    }

    String key(String name, Map<String, ?> among) {
        return isInsidePlugin() && among.containsKey(qualifier + name) ? qualifier + name : name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && values.equals(settings.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
