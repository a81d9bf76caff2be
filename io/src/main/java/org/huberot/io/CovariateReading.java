package org.huberot.io;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Covariates;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Mentions;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.source.Collected;
import org.huberot.io.source.FileFaults;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.Items;
import org.huberot.io.source.LabelKeys;
import org.huberot.io.source.NumberSyntax;
import org.huberot.io.source.SideTable;
import org.huberot.io.source.Source;
import org.huberot.io.source.Tally;

/**
 * Distributions with their covariates, which are columns of the same table or of a second one. Numbers are numeric, dates are a trend, and text is
 * categorical. Immutable.
 *
 * <pre>{@code
 * CovariateReading data = CovariateReading.read(List.of(path), Settings.NONE.with(ReadOptions.COVARIATES, "year,sex"));
 * Sample sample = data.reading().sample();
 * Covariates covariates = data.covariates();
 * }</pre>
 */
public final class CovariateReading {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** A second table is tried with these options of the input if it is in doubt without them. */
    private static final List<Parameter<?>> CONVENTIONS = List.of(ReadOptions.DECIMAL, ReadOptions.ENCODING);

    private final Reading reading;
    private final Covariates covariates;
    private final Map<String, DateScale> dates;
    private final String origin;
    private final List<String> warnings;

    private CovariateReading(
            Reading reading,
            Covariates covariates,
            Map<String, DateScale> dates,
            String origin,
            List<String> warnings) {
        this.reading = reading;
        this.covariates = covariates;
        this.dates = dates;
        this.origin = origin;
        this.warnings = List.copyOf(warnings);
    }

    /**
     * Reads files and folders.
     *
     * @param options values of {@link ReadOptions}, where {@link ReadOptions#COVARIATES} and {@link ReadOptions#COVARIATE_TABLE} say which covariates there are, if any
     * @throws InvalidInputException if a file cannot be read, or a distribution does not have exactly one value of each covariate
     */
    public static CovariateReading read(List<Path> paths, Settings options) {
        return read(own -> SampleReader.read(paths, own), options);
    }

    /** Like {@link #read(List, Settings)}, with a function that reads the distributions by the options that it is given. */
    public static CovariateReading read(Function<Settings, Reading> reader, Settings options) {
        Optional<Path> path = options.find(ReadOptions.COVARIATE_TABLE).map(Path::of);
        if (path.isPresent()) {
            return joined(
                    reader,
                    options,
                    collected ->
                            Source.read(path.get(), path.get(), source -> SampleReader.readSide(source, collected)));
        }
        Reading reading = reader.apply(options);
        return typed(
                reading,
                reading.account().covariateCells(),
                ReadOptions.names(options, ReadOptions.CATEGORICAL),
                "",
                List.of());
    }

    /** Like {@link #read(Function, Settings)}, with the second table in memory. */
    public static CovariateReading read(Function<Settings, Reading> reader, Dataset table, Settings options) {
        IdleOptions.forbid(options, List.of(ReadOptions.COVARIATE_TABLE), "covariates that are given as a table");
        return joined(
                reader,
                options,
                collected -> FileFaults.naming(
                        table.name, () -> SampleReader.readSide(new Source(table.name, table.given), collected)));
    }

    /**
     * Distributions with covariates that need no reading.
     *
     * @throws InvalidInputException unless there is a row for each distribution
     */
    public static CovariateReading of(Reading reading, Covariates covariates) {
        if (covariates.size() != reading.sample().size()) {
            throw new InvalidInputException(
                    "there are " + Tally.counted(covariates.size(), "row") + " of covariates for "
                            + Tally.counted(reading.sample().size(), "distribution") + "; give one row for each");
        }
        return new CovariateReading(reading, covariates, Map.of(), "", List.of());
    }

    /** The covariates that the second table lacks are looked for in the input. */
    private static CovariateReading joined(
            Function<Settings, Reading> reader, Settings options, Function<Collected, SideTable> opener) {
        Settings own = options.resolve(List.of(ReadOptions.COVARIATES, ReadOptions.CATEGORICAL));
        Collected collected = new Collected(own, Space.euclidean());
        SideTable table;
        try {
            table = opener.apply(collected);
        } catch (InvalidInputException inDoubt) {
            collected = new Collected(own.with(options.resolve(CONVENTIONS)), Space.euclidean());
            table = opener.apply(collected);
        }
        Reading reading =
                readRest(reader, options.without(ReadOptions.COVARIATE_TABLE).without(ReadOptions.COVARIATES), table);
        CovariateMatch match;
        try {
            match = new CovariateMatch(table, reading, options);
        } catch (InvalidInputException e) {
            throw e.at(table.name());
        }
        Map<String, List<String>> found = match.cells();
        found.putAll(reading.account().covariateCells());
        if (found.isEmpty()) {
            throw new InvalidInputException(
                    table.name() + " has no column beside the ids; name the covariates in `--covariates`");
        }
        Map<String, List<String>> cells = new LinkedHashMap<>();
        for (String name : ReadOptions.names(options, ReadOptions.COVARIATES)) {
            found.keySet().stream().filter(name::equalsIgnoreCase).forEach(key -> cells.put(key, found.get(key)));
        }
        cells.putAll(found);
        // The column of ids may be categorical too, as a factor is.
        List<String> forced = new ArrayList<>(ReadOptions.names(options, ReadOptions.CATEGORICAL));
        forced.removeIf(name -> !cells.containsKey(name) && match.isKey(name));
        return typed(
                reading,
                cells,
                forced,
                match.description(),
                Stream.concat(collected.warnings.stream(), match.warnings.stream())
                        .toList());
    }

    private static Reading readRest(Function<Settings, Reading> reader, Settings options, SideTable table) {
        if (table.absent().isEmpty()) {
            return reader.apply(options);
        }
        try {
            return reader.apply(options.with(ReadOptions.COVARIATES, Items.join(table.absent())));
        } catch (InvalidInputException e) {
            List<String> names =
                    table.fields().stream().map(SideTable.Field::name).toList();
            boolean nowhere = e.markedMessage().contains("column for --covariates")
                    || e.markedMessage().contains(SampleReader.NO_COLUMNS);
            throw nowhere
                    ? Names.unknown("column for --covariates", table.absent().get(0), names)
                            .at(table.name())
                    : e;
        }
    }

    private static CovariateReading typed(
            Reading reading,
            Map<String, List<String>> cells,
            List<String> forced,
            String origin,
            List<String> earlier) {
        for (String name : forced) {
            if (cells.keySet().stream().noneMatch(name::equalsIgnoreCase)) {
                throw Names.unknown("covariate for --categorical", name, cells.keySet());
            }
        }
        List<String> ids = reading.sample().ids();
        List<String> warnings = new ArrayList<>(earlier);
        Map<String, DateScale> dates = new LinkedHashMap<>();
        Covariates covariates = Covariates.none(ids.size());
        for (Map.Entry<String, List<String>> column : cells.entrySet()) {
            String name = column.getKey();
            List<String> own = column.getValue();
            requirePresent(name, own, reading);
            List<LocalDateTime> moments =
                    own.stream().flatMap(cell -> DateScale.parse(cell).stream()).toList();
            if (forced.stream().anyMatch(name::equalsIgnoreCase)) {
                covariates = withLabels(covariates, name, own, warnings);
            } else if (own.stream().allMatch(NUMBER.asMatchPredicate())) {
                covariates = covariates.with(
                        name, own.stream().mapToDouble(Double::parseDouble).toArray());
            } else if (moments.size() == own.size()) {
                DateScale scale = DateScale.of(moments);
                dates.put(name, scale);
                covariates = covariates.with(
                        name, moments.stream().mapToDouble(scale::number).toArray());
            } else {
                requireText(name, own, ids);
                covariates = withLabels(covariates, name, own, warnings);
            }
        }
        return new CovariateReading(reading, covariates, dates, origin, warnings);
    }

    private static void requirePresent(String name, List<String> cells, Reading reading) {
        List<String> ids = reading.sample().ids();
        List<String> lacking = IntStream.range(0, ids.size())
                .filter(k -> cells.get(k).isEmpty())
                .mapToObj(k -> "'" + ids.get(k) + "'")
                .toList();
        if (!lacking.isEmpty()) {
            throw new InvalidInputException(Tally.of(lacking)
                            .warning("the covariate '" + name + "' is missing for %s", "distribution")
                    + ". Fill it in, or leave them out with "
                    + CovariateMatch.leavingOut(reading, k -> cells.get(k).isEmpty()));
        }
    }

    /** Some text among numbers or dates is more likely a slip than a reason to make a category of each. */
    private static void requireText(String name, List<String> cells, List<String> ids) {
        Predicate<String> measured = cell -> Character.isDigit(cell.charAt(cell.length() - 1))
                && (NumberSyntax.looksNumeric(cell) || cell.matches("\\d+([-/.]\\d+){1,2}([T ][\\d:.]+)?"));
        Predicate<String> marked = cell -> cell.matches("\\p{Sc} ?[\\d.,]+|[-\\d.,]+ ?[%\\p{Sc}]");
        Predicate<String> plain =
                measured.and(cell -> !cell.matches("\\d{1,3}-\\d+")).or(marked);
        List<String> strays = IntStream.range(0, cells.size())
                .filter(k -> !plain.test(cells.get(k)))
                .mapToObj(k -> "'" + cells.get(k) + "' for '" + ids.get(k) + "'")
                .toList();
        long distinct = cells.stream().distinct().count();
        if (!strays.isEmpty()
                && (2 * strays.size() <= cells.size()
                        || 2 * cells.stream().distinct().filter(plain).count() > distinct)) {
            throw new InvalidInputException(Tally.of(strays)
                            .warning(
                                    "the covariate '" + name + "' holds numbers or dates, but text for %s",
                                    "distribution")
                    + ". Correct it, or give `--categorical " + Mentions.word(name) + "` if these are all categories");
        }
    }

    /** Categories that are numbers go by their size, and others by the alphabet. */
    private static Covariates withLabels(
            Covariates covariates, String name, List<String> cells, List<String> warnings) {
        Map<String, String> spellings = new HashMap<>();
        List<String> labels = cells.stream()
                .map(cell -> spellings.computeIfAbsent(LabelKeys.of(cell), unused -> cell))
                .toList();
        IntStream.range(0, cells.size())
                .filter(k -> LabelKeys.isNumber(cells.get(k)) && !cells.get(k).equals(labels.get(k)))
                .mapToObj(k -> "took '" + labels.get(k) + "' and '" + cells.get(k) + "' for one category of '" + name
                        + "', as they are the same number")
                .distinct()
                .forEach(warnings::add);
        List<String> categories = new ArrayList<>(spellings.values());
        categories.sort(
                categories.stream().allMatch(NUMBER.asMatchPredicate())
                        ? Comparator.<String>comparingDouble(Double::parseDouble)
                                .thenComparing(Comparator.naturalOrder())
                        : Comparator.naturalOrder());
        Map<String, String> plain = new HashMap<>();
        for (String category : categories) {
            String twin = plain.putIfAbsent(category.toLowerCase(Locale.ROOT), category);
            if (twin != null) {
                warnings.add("kept apart the categories '" + twin + "' and '" + category + "' of '" + name
                        + "', which differ only in letter case");
            }
        }
        if (categories.size() > 4 && 2 * categories.size() > cells.size()) {
            warnings.add("the covariate '" + name + "' is read as " + categories.size() + " categories for "
                    + cells.size() + " distributions, such as '" + categories.get(0)
                    + "'; write plain numbers if it is a quantity");
        }
        return covariates.withLabels(name, labels, categories);
    }

    /** The distributions. */
    public Reading reading() {
        return reading;
    }

    /** A row for each distribution. */
    public Covariates covariates() {
        return covariates;
    }

    /** What looks wrong about the covariates, beside the warnings of the reading. */
    public List<String> warnings() {
        return warnings;
    }

    /** For each covariate that holds dates, what its numbers count: {@code calendar years}, or for example {@code days since 2024-01-31}. */
    public Map<String, String> units() {
        Map<String, String> units = new LinkedHashMap<>();
        dates.forEach((name, scale) -> units.put(name, scale.unit()));
        return units;
    }

    /** One clause: the covariates, what each holds, and where they came from. */
    public String summary() {
        List<String> each = new ArrayList<>();
        for (String name : covariates.names()) {
            if (covariates.isNumeric(name)) {
                DoubleSummaryStatistics range =
                        Arrays.stream(covariates.numbers(name)).summaryStatistics();
                Covariates ends = Covariates.of(name, range.getMin(), range.getMax());
                each.add(name + " (" + (dates.containsKey(name) ? "dates as " + units().get(name) + ", " : "")
                        + spelled(cell(ends, name, 0)) + " to " + spelled(cell(ends, name, 1)) + ")");
            } else {
                List<String> categories = covariates.categories(name);
                each.add(name + " (" + categories.size() + " categories, against '" + categories.get(0) + "')");
            }
        }
        return (each.isEmpty() ? "none" : String.join(", ", each)) + (origin.isEmpty() ? "" : " " + origin);
    }

    private static String spelled(Object cell) {
        return cell instanceof Double number ? NumberSyntax.spell(number) : cell.toString();
    }

    /**
     * A copy in which the categories of a covariate have this order. The first that occurs is the baseline.
     *
     * @throws InvalidInputException if the covariate has a label that is not among them
     */
    public CovariateReading withCategories(String name, List<String> categories) {
        Covariates ordered = Covariates.none(covariates.size());
        for (String each : covariates.names()) {
            ordered = each.equals(name)
                    ? ordered.withLabels(each, covariates.labels(each), spelledAs(covariates.labels(each), categories))
                    : covariates.isNumeric(each)
                            ? ordered.with(each, covariates.numbers(each))
                            : ordered.withLabels(each, covariates.labels(each), covariates.categories(each));
        }
        return new CovariateReading(reading, ordered, dates, origin, warnings);
    }

    private static List<String> spelledAs(List<String> known, List<String> labels) {
        Map<String, String> spellings = new HashMap<>();
        known.forEach(label -> spellings.put(LabelKeys.of(label), label));
        return labels.stream()
                .map(label -> spellings.getOrDefault(LabelKeys.of(label), label))
                .toList();
    }

    /**
     * Points at which to predict, from a column of text for each covariate. Numbers have a decimal point, and dates are written as 2024-01-31.
     *
     * @throws InvalidInputException if a name or a category is unknown, or a cell is not of its covariate's kind
     */
    public Covariates points(Map<String, List<String>> columns) {
        Covariates points = Covariates.none(
                columns.values().stream().mapToInt(List::size).findFirst().orElse(0));
        for (Map.Entry<String, List<String>> column : columns.entrySet()) {
            String name = column.getKey();
            points = covariates.isNumeric(name)
                    ? points.with(
                            name,
                            column.getValue().stream()
                                    .mapToDouble(cell -> number(name, cell.strip()))
                                    .toArray())
                    : points.withLabels(
                            name,
                            spelledAs(covariates.categories(name), column.getValue()),
                            covariates.categories(name));
        }
        return points;
    }

    private double number(String name, String cell) {
        DateScale scale = dates.get(name);
        if (cell.isEmpty() || NUMBER.matcher(cell).matches()) {
            return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
        }
        return DateScale.parse(cell)
                .filter(date -> scale != null)
                .map(date -> Objects.requireNonNull(scale).number(date))
                .orElseThrow(() -> new InvalidInputException("cannot predict at '" + cell + "', as the covariate '"
                        + name + "' takes " + (scale == null ? "numbers such as 1.5" : "dates such as 2024-01-31")));
    }

    /** One cell of some points as the user would write it: a Double, or the text of a label or a date. */
    public Object cell(Covariates points, String name, int row) {
        if (!points.isNumeric(name)) {
            return points.labels(name).get(row);
        }
        double number = points.numbers(name)[row];
        DateScale scale = dates.get(name);
        return scale == null ? (Object) number : scale.spell(number);
    }
}
