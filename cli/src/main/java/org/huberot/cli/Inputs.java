package org.huberot.cli;

import com.google.inject.Provider;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.OutputFile;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;
import org.huberot.io.SampleReader;

/** Reads a command's files, and keeps its outputs from landing on them. */
final class Inputs {
    private static final Predicate<Parameter<?>> IS_DATA = parameter -> parameter.kind() == Parameter.Kind.DATA;

    private final Invocation arguments;
    private final Terminal terminal;
    private final Provider<Context> context;
    private final Map<Path, Reading> sideFiles = new HashMap<>();
    private List<String> coordinateNames = List.of();

    @Inject
    Inputs(Invocation arguments, Terminal terminal, Provider<Context> context) {
        this.context = context;
        this.arguments = arguments;
        this.terminal = terminal;
    }

    Reading read() {
        return read(totals -> {});
    }

    Reading read(Consumer<DoubleSummaryStatistics> totals) {
        return read(space(context.get()), totals);
    }

    /** The space of the input. One that is read from a file may need the data's decimal mark. */
    Space space(Context asked) {
        Settings decimal = arguments.readOptions().resolve(List.of(ReadOptions.DECIMAL));
        return asked.withSettings(asked.settings().with(decimal)).space();
    }

    Reading read(Space space, Consumer<DoubleSummaryStatistics> totals) {
        Reading reading = read(arguments.readOptions(), space, totals);
        warnOf(reading);
        return reading;
    }

    /** The input under other options. The caller passes on the warnings of the reading that it keeps. */
    Reading readSilently(Settings options) {
        return read(options, space(context.get()), totals -> {});
    }

    void warnOf(Reading reading) {
        reading.warnings().forEach(terminal::warn);
        if (!arguments.settings().has(Parameters.SPACE.name())) {
            GlobeAdvice.onPlane(reading).ifPresent(terminal::warn);
        }
        GlobeAdvice.onCutoff(reading.sample(), arguments.cutoffs()).ifPresent(terminal::warn);
    }

    private Reading read(Settings options, Space space, Consumer<DoubleSummaryStatistics> totals) {
        Reading reading = arguments
                .data(Invocation.INPUT)
                .map(data -> data.read(options, space, totals))
                .orElseGet(() -> SampleReader.read(arguments.inputs(), options, space, totals));
        coordinateNames = reading.coordinateNames();
        return reading;
    }

    /** The context with the names of the input's coordinates, and the files of options such as {@code --validation} read into it. */
    Context withData(Context context, Sample sample) {
        return withData(context, sample, "");
    }

    /** The same for one group. A file that has groups gives its members of that group, and any other serves all. */
    Context withData(Context context, Sample sample, String group) {
        Context filled = context.withCoordinateNames(coordinateNames);
        for (Map.Entry<String, Path> file : arguments.files(IS_DATA).entrySet()) {
            Reading reading =
                    sideFiles.computeIfAbsent(file.getValue(), path -> readLikeTheInput(file.getKey(), path, sample));
            reading.warnings().forEach(terminal::warn);
            Sample own = reading.groups().isEmpty() || group.isEmpty()
                    ? reading.sample()
                    : reading.byGroup().get(group);
            if (own == null) {
                throw new InvalidInputException(file.getValue() + " has no distribution in the group '" + group + "'");
            }
            filled = filled.withData(file.getKey(), own);
        }
        return filled;
    }

    /** The distributions of one of the command's own options, if it was given, read in the space of a sample. */
    Optional<Reading> side(Parameter<String> option, Sample like) {
        return arguments.files(option::equals).entrySet().stream().findFirst().map(file -> {
            Reading reading =
                    sideFiles.computeIfAbsent(file.getValue(), path -> readLikeTheInput(file.getKey(), path, like));
            reading.warnings().forEach(terminal::warn);
            return reading;
        });
    }

    /** Does something for each group, in order, and says in which one it failed. */
    static <T> Map<String, T> forEachGroup(Reading reading, BiFunction<String, Sample, T> work) {
        Map<String, T> results = new LinkedHashMap<>();
        reading.byGroup().forEach((group, sample) -> {
            try {
                results.put(group, work.apply(group, sample));
            } catch (InvalidInputException e) {
                throw group.isEmpty() ? e : e.at("group '" + group + "'");
            }
        });
        return results;
    }

    /** A file laid out like the input is read like it; one that those options do not fit must be clear without them. */
    private Reading readLikeTheInput(String name, Path path, Sample input) {
        Settings same = arguments.readOptions().without(ReadOptions.SELECT).without(ReadOptions.WEIGHTS);
        Settings plain = same.resolve(List.of(ReadOptions.DECIMAL, ReadOptions.ENCODING, ReadOptions.SPACINGS));
        List<InvalidInputException> failures = new ArrayList<>();
        // An array in the shape of the grid, as --out writes one, is a single distribution.
        for (Settings options : Stream.of(
                        same,
                        same.without(ReadOptions.GROUP_BY),
                        same.without(ReadOptions.GROUP_BY).with(ReadOptions.SINGLE, true),
                        plain)
                .distinct()
                .toList()) {
            try {
                Reading reading = arguments
                        .data(name)
                        .map(data -> data.read(options, input.space(), totals -> {}))
                        .orElseGet(() -> SampleReader.read(List.of(path), options, input.space(), totals -> {}));
                if (reading.sample().dimension() != input.dimension()) {
                    throw new InvalidInputException(
                            (arguments.data(name).isPresent() ? name : path) + " holds distributions "
                                    + reading.sample().kind() + ", but the input's are " + input.kind());
                }
                if (options.equals(plain)
                        && !plain.equals(same)
                        && arguments.data(name).isEmpty()) {
                    terminal.warn(path + " does not fit the input's reading options, and was read without them as "
                            + reading.summary());
                }
                return reading;
            } catch (InvalidInputException e) {
                failures.add(e);
            }
        }
        throw withoutLayouts(failures.get(0));
    }

    /** The layouts that the reader offers for further data would be applied to the input as well, which they do not fit. */
    private static InvalidInputException withoutLayouts(InvalidInputException failure) {
        String message = failure.markedMessage();
        int offers = message.indexOf(". Give ");
        return offers < 0 || message.indexOf("--layout", offers) < 0
                ? failure
                : new InvalidInputException(
                        message.substring(0, offers)
                                + ". It is read with the input's options, so give it the input's layout and names of columns",
                        failure);
    }

    /** The path of an output option, which must not be one of the inputs. */
    Optional<Path> output(String option) {
        Optional<Path> output = arguments.path(option);
        output.filter(Files::exists).ifPresent(path -> {
            for (Path input : SampleReader.files(Stream.of(
                            arguments.inputs().stream(),
                            arguments.files(IS_DATA.or(Parameter::isFile)).values().stream(),
                            arguments.path("--" + ReadOptions.COVARIATE_TABLE.name()).stream())
                    .flatMap(paths -> paths)
                    .toList())) {
                if (isSame(input, path)) {
                    throw new InvalidInputException("`" + option + "` " + path
                            + " is also an input and would be overwritten; choose another name");
                }
            }
        });
        return output;
    }

    /** The CSV file of an output option, checked for writing. */
    Optional<OutputFile> csvOutput(String option) {
        return output(option).map(path -> {
            if (!path.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
                throw new InvalidInputException(
                        "`" + option + "` writes CSV, so the name " + path + " must end in .csv");
            }
            return OutputFile.at(path);
        });
    }

    private static boolean isSame(Path first, Path second) {
        try {
            return Files.exists(first) && Files.isSameFile(first, second);
        } catch (IOException e) {
            throw new InvalidInputException("cannot compare " + first + " with " + second + ": " + e.getMessage(), e);
        }
    }
}
