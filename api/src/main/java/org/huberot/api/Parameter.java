package org.huberot.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A declared, typed setting of a plugin. Help texts and validation both come from this declaration.
 *
 * @param <T> the type of its values
 */
public final class Parameter<T> {
    /** The form that a value takes in text. */
    public enum Kind {
        NUMBER,
        INTEGER,
        FLAG,
        CHOICE,
        TEXT,
        NUMBERS,
        /** The path of a file of distributions, which reaches the plugin through {@link Context#data}. */
        DATA
    }

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");

    private final String name;
    private final String description;
    private final Kind kind;
    private final String expected;
    private final Function<String, Optional<T>> parser;
    private final @Nullable T fallback;
    private final List<String> choices;
    private final boolean file;

    private Parameter(
            String name,
            String description,
            Kind kind,
            String expected,
            Function<String, Optional<T>> parser,
            @Nullable T fallback) {
        this(name, description, kind, expected, parser, fallback, List.of(), false);
    }

    private Parameter(
            String name,
            String description,
            Kind kind,
            String expected,
            Function<String, Optional<T>> parser,
            @Nullable T fallback,
            List<String> choices,
            boolean file) {
        this.choices = choices;
        this.file = file;
        this.name = Names.requireValid(name);
        this.description = description;
        this.kind = kind;
        this.expected = expected;
        this.parser = parser;
        this.fallback = fallback;
    }

    /** A number that passes a test, which {@code expected} puts in words, such as "a number from 0 to 1". */
    public static Parameter<Double> number(String name, String description, String expected, DoublePredicate valid) {
        return new Parameter<>(
                name,
                description,
                Kind.NUMBER,
                expected,
                text -> parseNumber(text).filter(valid::test),
                null);
    }

    /** A finite number above zero. */
    public static Parameter<Double> positive(String name, String description) {
        return number(name, description, "a finite number above 0", value -> value > 0 && Double.isFinite(value));
    }

    /** Numbers separated by commas, each of which passes a test. */
    public static Parameter<List<Double>> numbers(
            String name, String description, String expected, DoublePredicate valid) {
        return new Parameter<>(
                name,
                description,
                Kind.NUMBERS,
                expected + ", separated by commas",
                text -> {
                    String[] parts = text.split(",", -1);
                    List<Double> values = Arrays.stream(parts)
                            .flatMap(part -> parseNumber(part).stream())
                            .filter(valid::test)
                            .toList();
                    return values.size() == parts.length ? Optional.of(values) : Optional.empty();
                },
                null);
    }

    /** A whole number of at least {@code least}. */
    public static Parameter<Integer> integer(String name, String description, int least) {
        return new Parameter<>(
                name,
                description,
                Kind.INTEGER,
                "a whole number from " + least + " to " + Integer.MAX_VALUE,
                text -> parseNumber(text)
                        .filter(value -> value >= least && value == value.intValue())
                        .map(Double::intValue),
                null);
    }

    /** A switch that is off unless given. */
    public static Parameter<Boolean> flag(String name, String description) {
        return new Parameter<>(
                name,
                description,
                Kind.FLAG,
                "true or false",
                text -> Stream.of(true, false)
                        .filter(value -> value.toString().equalsIgnoreCase(text))
                        .findAny(),
                false);
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> Parameter<E> choice(String name, String description, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> choices = constants.stream().map(Parameter::format).toList();
        return new Parameter<>(
                name,
                description,
                Kind.CHOICE,
                "one of " + String.join(", ", choices),
                text -> constants.stream()
                        .filter(constant -> format(constant).equalsIgnoreCase(text))
                        .findAny(),
                null,
                choices,
                false);
    }

    /** Any text that is not empty. */
    public static Parameter<String> text(String name, String description) {
        return text(name, description, "some text", text -> !text.isEmpty());
    }

    /** Text that passes a test. */
    public static Parameter<String> text(String name, String description, String expected, Predicate<String> valid) {
        return new Parameter<>(
                name,
                description,
                Kind.TEXT,
                expected,
                text -> Optional.of(text).filter(valid),
                null);
    }

    /** More distributions, such as validation data. */
    public static Parameter<String> data(String name, String description) {
        return new Parameter<>(name, description, Kind.DATA, "a file", Optional::of, null);
    }

    /** The path of a file that the plugin reads itself. A config takes it relative to its own folder. */
    public static Parameter<String> file(String name, String description) {
        return new Parameter<>(
                name,
                description,
                Kind.TEXT,
                "the path of a file",
                text -> Optional.of(text).filter(path -> !path.isEmpty()),
                null,
                List.of(),
                true);
    }

    /** The same parameter with a value for when none is given. */
    public Parameter<T> withDefault(T value) {
        return new Parameter<>(name, description, kind, expected, parser, parse(format(value)), choices, file);
    }

    /** The same parameter with no default, as for a flag whose usual value depends on other settings. */
    public Parameter<T> withoutDefault() {
        return new Parameter<>(name, description, kind, expected, parser, null, choices, file);
    }

    public String name() {
        return name;
    }

    /** The name under which only one plugin reads it, such as {@code power.exponent}. */
    public String qualifiedName(Plugin plugin) {
        return plugin.name() + "." + name;
    }

    public String description() {
        return description;
    }

    public Kind kind() {
        return kind;
    }

    /** Whether this was made by {@link #file}. */
    public boolean isFile() {
        return file;
    }

    /** The valid values, in words. */
    public String expected() {
        return expected;
    }

    /** The values of a {@link Kind#CHOICE}; empty for other kinds. */
    public List<String> choices() {
        return choices;
    }

    /** The default as it would be typed, if there is one. */
    public Optional<String> defaultText() {
        return Optional.ofNullable(fallback).map(Parameter::format);
    }

    /** Reads a value, or throws an {@link InvalidInputException} that says what is expected. */
    public T parse(String text) {
        return parser.apply(text.strip()).orElseThrow(() -> complaint(text));
    }

    Optional<T> fallback() {
        return Optional.ofNullable(fallback);
    }

    boolean accepts(String text) {
        return parser.apply(text.strip()).isPresent();
    }

    InvalidInputException complaint(String text) {
        return InvalidInputException.about(this, " must be " + expected + ", but is '" + text + "'");
    }

    @Override
    public String toString() {
        return name;
    }

    static Optional<Double> parseNumber(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (word.equals("inf") || word.equals("infinity")) {
            return Optional.of(Double.POSITIVE_INFINITY);
        }
        // Stricter than Double.parseDouble, which also takes NaN, hexadecimal and suffixes such as 1d.
        return DECIMAL.matcher(word).matches() ? Optional.of(Double.parseDouble(word) + 0.0) : Optional.empty();
    }

    static String format(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        if (value instanceof List<?> values) {
            return values.stream().map(Parameter::format).collect(Collectors.joining(","));
        }
        return value.equals(Double.POSITIVE_INFINITY) ? "inf" : value.toString();
    }
}
