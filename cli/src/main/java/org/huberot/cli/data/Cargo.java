package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.experiments.Json;
import org.huberot.io.Dataset;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;
import org.huberot.io.SampleReader;
import org.jspecify.annotations.Nullable;

/** All the data of one request: its input with its weights, the further distributions of its options, and the tables of its space. */
public final class Cargo implements AutoCloseable {
    /** The value of {@code paired-by} for arrays that come with the labels of their pairs. Each label is then the last part of its id. */
    public static final String PAIRS = "(pairs)";

    /** With one of these options, the caller has said how a frame is laid out. */
    private static final List<Parameter<?>> LAYING_OUT = List.of(
            ReadOptions.LAYOUT,
            ReadOptions.VALUE,
            ReadOptions.MASS,
            ReadOptions.LEVEL,
            ReadOptions.LOWER,
            ReadOptions.BINS,
            ReadOptions.POSITIONS,
            ReadOptions.WITHIN_BINS);

    private final JsonNode request;
    private final Payload payload;
    private final List<Path> files;
    private final Consumer<String> warn;
    private final SpaceTables tables;
    private final @Nullable Frame frame;
    private final @Nullable Distributions arrays;
    /** The names of the input's coordinates once it has been read, if there are several. */
    private List<String> coordinates = List.of();

    /** The files are the input if the request has none in memory. */
    public Cargo(JsonNode request, Payload payload, List<Path> files, Consumer<String> warn) {
        this.request = request;
        this.payload = payload;
        this.files = files;
        this.warn = warn;
        tables = new SpaceTables(payload);
        JsonNode data = request.path("data");
        frame = isFrame(data) ? new Frame(data, payload) : null;
        arrays = isFrame(data) || data.isMissingNode()
                ? null
                : new Distributions(data.path("kind").asText(), data, request.path("weights"), payload, warn);
    }

    private static boolean isFrame(JsonNode data) {
        return data.path("kind").asText().equals("frame");
    }

    /** The input. Files count only if something in memory has labels that must be matched to theirs. */
    public Optional<RequestData> input() {
        boolean matched = !files.isEmpty()
                && Stream.of("weights", "more", "tables")
                        .anyMatch(part -> !request.path(part).isEmpty());
        return frame != null || arrays != null || matched ? Optional.of(new Input()) : Optional.empty();
    }

    public GivenCovariates covariates() {
        return new GivenCovariates(request, payload, arrays == null ? null : arrays.roster);
    }

    /** The distributions of an option. */
    public RequestData further(String name) {
        return new Further(name, request.path("more").path(name));
    }

    /** Writes the table of an option to a file, which lasts as long as the request. */
    public Path table(String name) {
        List<Labels> likely = new ArrayList<>();
        likely.add(Labels.of(Labels.texts(request.at("/options/value")).stream()
                .flatMap(text -> Stream.of(text.split(",", -1)))
                .toList()));
        if (frame != null) {
            likely.add(Labels.of(frame.names()));
        } else if (arrays != null && arrays.hasCoordinates()) {
            likely.addAll(arrays.axes(List.of()));
        }
        return tables.write(name, request.path("tables").path(name), likely);
    }

    /** If the input's images have named axes, the name of each and the labels along it, in the order in which they were read. */
    public Optional<List<Json>> imageAxes() {
        if (arrays == null || !arrays.kind.equals("images")) {
            return Optional.empty();
        }
        List<Labels> axes = arrays.axes(centerAxes());
        long named = axes.stream()
                .map(Labels::axis)
                .filter(Labels::isAxisName)
                .distinct()
                .count();
        return named < 2 || named < axes.size()
                ? Optional.empty()
                : Optional.of(axes.stream().map(Labels::message).toList());
    }

    /** The axes of a center that the input is compared with, and whose order it takes. */
    private List<Labels> centerAxes() {
        return request.path("axes").valueStream().map(Labels::read).toList();
    }

    /** A message without the temporary folder of the tables. */
    public String withoutPaths(String message) {
        return tables.withoutPaths(message);
    }

    /** Whether a text is the name of a column or a distribution, and so no list, whatever it holds. */
    public boolean isName(String text) {
        return frame != null ? frame.names().contains(text) : arrays != null && arrays.roster.ids.contains(text);
    }

    @Override
    public void close() {
        tables.close();
    }

    /** The names that the reader makes up for unnamed coordinates bind nothing. */
    private boolean areMadeUp() {
        return arrays != null
                ? arrays.axes(List.of()).stream().skip(1).noneMatch(Labels::areNames) || !arrays.hasCoordinates()
                : coordinates.equals(Reading.defaultNames(coordinates.size()));
    }

    private final class Input implements RequestData {
        private Settings options() {
            return arrays == null ? Settings.NONE : arrays.options();
        }

        @Override
        public Reading read(Settings given, Space space, Consumer<DoubleSummaryStatistics> totals) {
            options().asText().keySet().stream().filter(given::has).findFirst().ifPresent(name -> {
                throw new InvalidInputException("`--" + name
                        + "` applies to a frame or a file; other data say by their argument what they are");
            });
            if (request.has("weights")
                    && (given.has(ReadOptions.WEIGHT_COLUMN.name()) || given.has(ReadOptions.WEIGHTS.name()))) {
                throw new InvalidInputException(
                        "the weights are given twice; keep one of `--weights` and `--weight-column`");
            }
            Reading reading = frame != null
                    ? read(frame, given.with(layout(given, space)), space, totals)
                    : arrays != null
                            ? arrays.read(arrays.dataset(centerAxes()), given, space, totals)
                            : SampleReader.read(files, given, space, totals);
            coordinates = reading.sample().dimension() > 1 ? reading.coordinateNames() : List.of();
            tables.requireOrder(coordinates, Cargo.this::areMadeUp);
            if (request.has("weights") && arrays == null) {
                return NamedWeights.apply(
                        request.path("weights"), reading, given, new UnnamedWeights(request, warn), warn);
            }
            given.find(ReadOptions.WEIGHTS)
                    .filter(weights -> frame != null)
                    .ifPresent(weights -> new UnnamedWeights(request, warn).check(weights, reading));
            return reading;
        }

        /** Among nothing but numbers, an index may as well hold values or bins as ids. Unless the caller has said more, the reader asks. */
        private Reading read(Frame table, Settings given, Space space, Consumer<DoubleSummaryStatistics> totals) {
            boolean labels = table.hasText() || given.has(ReadOptions.ID.name()) || isLaidOut(given);
            return SampleReader.read(table.dataset("frame", labels), given, space, totals);
        }

        private boolean isLaidOut(Settings given) {
            return LAYING_OUT.stream().anyMatch(option -> given.has(option.name()));
        }

        /** Columns that pandas has only counted are no bins, unless they are the labels of a space. One alone holds the values of a long table. */
        private Settings layout(Settings given, Space space) {
            if (!request.at("/data/counted").asBoolean() || !space.labels().isEmpty() || isLaidOut(given)) {
                return Settings.NONE;
            }
            List<Frame.Column> columns = Objects.requireNonNull(frame).columns;
            long free = columns.stream()
                    .skip(frame.indexed)
                    .filter(column -> !column.isText()
                            && !given.asText().containsValue(column.name())
                            && !ReadOptions.names(given, ReadOptions.COVARIATES).contains(column.name()))
                    .count();
            if (free < 2) {
                return columns.size() < 2
                        ? Settings.NONE
                        : Settings.NONE.with(ReadOptions.LAYOUT, ReadOptions.Layout.LONG);
            }
            warn.accept(
                    "the frame's columns are only counted, so each row was taken for the observations of one distribution;"
                            + " give `--layout rows` if that is right, `--layout columns` if each column is one, or `--layout wide` if the columns are the bins 0, 1, ...");
            return Settings.NONE.with(ReadOptions.LAYOUT, ReadOptions.Layout.ROWS);
        }

        @Override
        public Supplier<String> hash() {
            return () -> payload.hash(request.path("data") + " " + request.path("weights") + request.path("sorting"));
        }
    }

    private final class Further implements RequestData {
        private final String name;
        private final JsonNode node;

        Further(String name, JsonNode node) {
            this.name = name;
            this.node = node;
        }

        private Distributions own() {
            return new Distributions(name, node, MissingNode.getInstance(), payload, warn);
        }

        private Dataset set() {
            if (isFrame(node)) {
                return new Frame(node, payload).dataset(name);
            }
            Distributions own = own();
            if (arrays != null) {
                return own.dataset(
                        arrays.kind.equals(own.kind) || (arrays.hasCoordinates() && own.hasCoordinates())
                                ? arrays.axes(centerAxes())
                                : List.of());
            }
            boolean follows = own.hasCoordinates()
                    && !coordinates.isEmpty()
                    && (!areMadeUp()
                            || own.axes(List.of()).stream()
                                    .anyMatch(axis ->
                                            axis.match(Labels.of(coordinates)).isPresent()));
            return own.dataset(follows ? List.of(Labels.NONE, Labels.of(coordinates)) : List.of());
        }

        private Settings options() {
            if (!isFrame(node)) {
                return own().options();
            }
            List<String> lacking = Labels.of(coordinates).without(Labels.of(new Frame(node, payload).names()));
            if (!lacking.isEmpty() && !areMadeUp()) {
                throw new InvalidInputException(name + " lacks the input's coordinates " + Labels.show(lacking));
            }
            return coordinates.isEmpty() || !lacking.isEmpty()
                    ? Settings.NONE
                    : Settings.NONE.with(ReadOptions.VALUE, ListOptions.join(coordinates));
        }

        @Override
        public Reading read(Settings given, Space space, Consumer<DoubleSummaryStatistics> totals) {
            return isFrame(node)
                    ? SampleReader.read(set(), given.with(options()), space, totals)
                    : own().read(set(), given, space, totals);
        }

        @Override
        public Supplier<String> hash() {
            return () -> payload.hash(node.toString());
        }
    }
}
