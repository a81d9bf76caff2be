package org.huberot.report;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.io.Reading;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Layer;

/** The fits to groups that are numbers or dates. They get ordered colours, and on the line a figure of their trend. */
final class OrderedGroups {
    private static final int FEWEST = 3;
    private static final int MOST_DOTS = 4000;

    /** Beyond so many groups, markers would hide the curve. */
    private static final int MOST_MARKED = 20;

    /** Dates that span fewer days are counted in days, since the axis would have fractions of years. */
    private static final double FEW_YEARS = 5 * 365;

    private static final int COMPARED_LEVELS = 100;
    private static final double SECONDS_PER_DAY = 86_400;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

    private final Reading reading;
    private final String title;
    private final Map<String, Double> places;

    /** The fits of each group, one for each cutoff, with the groups in their order. */
    private final List<List<Fit>> paths;

    private OrderedGroups(Reading reading, List<List<Fit>> paths, String title, Map<String, Double> places) {
        this.reading = reading;
        this.title = title;
        this.places = places;
        this.paths = paths.stream()
                .sorted(Comparator.comparingDouble(path -> place(path.get(0).group())))
                .toList();
    }

    /** Empty unless there are enough groups, each at a place of its own. */
    static Optional<OrderedGroups> of(Reading reading, List<Fit> fits) {
        Map<String, List<Fit>> paths =
                fits.stream().collect(Collectors.groupingBy(Fit::group, LinkedHashMap::new, Collectors.toList()));
        List<String> columns = reading.account().groupColumns();
        if (paths.size() < FEWEST || columns.size() > 1 || !paths.keySet().containsAll(reading.groups())) {
            return Optional.empty();
        }
        String title = columns.isEmpty() ? "group" : columns.get(0);
        List<String> groups = List.copyOf(paths.keySet());
        ToDoubleFunction<String> place = Double::parseDouble;
        if (!groups.stream().allMatch(NUMBER.asMatchPredicate())) {
            double[] days =
                    groups.stream().mapToDouble(OrderedGroups::day).sorted().toArray();
            if (Double.isNaN(days[days.length - 1])) {
                return Optional.empty();
            }
            LocalDate first = LocalDate.ofEpochDay((long) Math.floor(days[0]));
            boolean brief = days[days.length - 1] - days[0] < FEW_YEARS;
            place = brief ? group -> day(group) - first.toEpochDay() : group -> year(day(group));
            title += brief ? " (days since " + first + ")" : "";
        }
        Map<String, Double> places = groups.stream().collect(Collectors.toMap(group -> group, place::applyAsDouble));
        return places.values().stream().distinct().count() < groups.size()
                ? Optional.empty()
                : Optional.of(new OrderedGroups(reading, List.copyOf(paths.values()), title, places));
    }

    /** The days since 1970 of a month, a date or a time as ISO 8601 writes them; NaN for other text. */
    private static double day(String text) {
        String full = text.length() == "2000-01".length()
                ? text + "-01T00:00"
                : text.length() == "2000-01-01".length()
                        ? text + "T00:00"
                        : text.replace(' ', 'T').replaceFirst("Z$", "");
        try {
            return LocalDateTime.parse(full).toEpochSecond(ZoneOffset.UTC) / SECONDS_PER_DAY;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static double year(double day) {
        LocalDate date = LocalDate.ofEpochDay((long) Math.floor(day));
        return date.getYear() + (date.getDayOfYear() - 1 + day - Math.floor(day)) / date.lengthOfYear();
    }

    private double place(String group) {
        return places.getOrDefault(group, Double.NaN);
    }

    /** The fits in the order of their groups. */
    List<Fit> fits() {
        return paths.stream().flatMap(List::stream).toList();
    }

    /** Gives the centers their colours in all later figures, and adds the trend. */
    void addTo(Page page) {
        for (int rank = 0; rank < paths.size(); rank++) {
            for (int step = 0; step < paths.get(rank).size(); step++) {
                page.looks.assign(Looks.ordered(paths.get(rank).get(step).label(), rank, paths.size(), step));
            }
        }
        if (reading.sample().isOnLine()) {
            addTrend(page);
        }
    }

    private void addTrend(Page page) {
        List<LineMeasure> inputs = reading.sample().lines();
        List<Integer> farthest = farthest(inputs);
        int[] drawn = TrendFigure.thinned(inputs.size(), MOST_DOTS, farthest);
        int steps = paths.stream().mapToInt(List::size).min().orElseThrow();
        new TrendFigure(
                        Axis.linear(title),
                        LineFigures.values(page, reading.coordinateNames().get(0), reading.clockHours()),
                        TrendFigure.LEVELS.stream().map(TrendFigure::title).toList(),
                        Arrays.stream(drawn).mapToObj(i -> point(inputs, i)).toList(),
                        farthest.stream().map(i -> point(inputs, i)).toList(),
                        IntStream.range(0, steps).mapToObj(this::curve).toList())
                .addTo(
                        page,
                        "trend",
                        "Quantiles of each group's center, joined by lines, over those of its inputs. Each center is fitted to its own group alone."
                                + " The legend names the inputs that are farthest from their centers."
                                + (drawn.length < inputs.size()
                                        ? " These are " + drawn.length + " of the " + inputs.size() + " inputs."
                                        : ""));
    }

    private TrendFigure.Point point(List<LineMeasure> inputs, int input) {
        String id = reading.sample().ids().get(input);
        String group = reading.groups().get(input);
        return new TrendFigure.Point(
                id.contains(group) ? id : id + " (" + group + ")",
                place(group),
                TrendFigure.LEVELS.stream().map(inputs.get(input)::quantile).toList(),
                false);
    }

    /** The centers at one step of the path. They are called by their cutoff only if they share it. */
    private TrendFigure.Curve curve(int step) {
        List<Fit> fits = paths.stream().map(path -> path.get(step)).toList();
        List<String> names = fits.stream()
                .map(fit -> fit.label().replaceFirst("^" + Pattern.quote(fit.group() + ": "), ""))
                .distinct()
                .toList();
        String name = names.size() == 1 ? names.get(0) : names.get(0).replaceFirst(" c=\\S+$", "") + " (cutoffs vary)";
        List<List<Layer.Datum>> panels = new ArrayList<>();
        for (double level : TrendFigure.LEVELS) {
            panels.add(fits.stream()
                    .map(fit -> Layer.Datum.at(
                            place(fit.group()), fit.result().line().quantile(level)))
                    .toList());
        }
        return new TrendFigure.Curve(
                Looks.numbered(name, step), fits.size() > MOST_MARKED ? Layer.Mark.LINE : Layer.Mark.CURVE, "", panels);
    }

    /** The inputs whose quantiles differ most from those of their group's center, at the middle of its path. */
    private List<Integer> farthest(List<LineMeasure> inputs) {
        Map<String, double[]> centers = paths.stream()
                .map(path -> path.get(path.size() / 2))
                .collect(Collectors.toMap(
                        Fit::group, fit -> quantiles(fit.result().line())));
        double[] gaps = new double[inputs.size()];
        Arrays.setAll(gaps, input -> {
            double[] own = quantiles(inputs.get(input));
            double[] center = centers.getOrDefault(reading.groups().get(input), own);
            return IntStream.range(0, own.length)
                    .mapToDouble(k -> Math.pow(own[k] - center[k], 2))
                    .sum();
        });
        return IntStream.range(0, gaps.length)
                .filter(input -> gaps[input] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(input -> -gaps[input]))
                .limit(TrendFigure.MOST_NAMED)
                .toList();
    }

    private static double[] quantiles(LineMeasure measure) {
        return IntStream.range(0, COMPARED_LEVELS)
                .mapToDouble(k -> measure.quantile((k + 0.5) / COMPARED_LEVELS))
                .toArray();
    }
}
