package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;

/** The bins of some histograms, or the levels of some quantiles, and where each number of each distribution belongs among them. */
final class SharedBins {
    /** As pandas' and R's cut write a bin. */
    private static final Pattern INTERVAL = Pattern.compile("[(\\[] *([^,]+), *[^,]+[)\\]]");

    /** More than the rows that the table reader goes down before it reads along them. */
    private static final int KEPT_ROWS = 2048;

    /** The header of a wide table. */
    final List<String> header;

    private final Stack stack;
    private final boolean ofQuantiles;
    private final String kind;
    private final String argument;
    /** The labels of all distributions, each once. */
    private final Labels found;
    /** For each distribution, the position of each of its numbers in {@link #found}. */
    private final int[][] places;
    /** For each position in {@link #found}, its column. */
    private int[] columns;
    /** For a distribution, which of its numbers stands in each column, or -1. */
    private final Recent<int[]> sources;

    /** The caller's {@code bins} or {@code levels} may be missing. */
    SharedBins(Stack stack, boolean ofQuantiles, JsonNode given, Consumer<String> warn) {
        this.stack = stack;
        this.ofQuantiles = ofQuantiles;
        kind = ofQuantiles ? "quantiles" : "histograms";
        argument = ofQuantiles ? "levels" : "bins";
        places = new int[stack.distinct()][];
        sources = new Recent<>(Math.min(KEPT_ROWS, places.length), this::sourcesOf);
        found = gather();
        columns = Labels.identity(found.size());
        if (found.size() == 0) {
            throw new InvalidInputException(kind + ": there is no distribution with a number");
        }
        if (ofQuantiles && areLevels(stack.names) && !areLevels(found)) {
            throw new InvalidInputException(
                    "the rows of quantiles are labelled like levels, " + Labels.show(stack.names.texts())
                            + ", but each row must be a distribution; transpose the table, or name the rows otherwise");
        }
        if (given.isMissingNode() && !(ofQuantiles ? found.areNames() : found.exist())) {
            throw new InvalidInputException(
                    ofQuantiles
                            ? "quantiles need levels=, with the level of each column"
                            : "histograms need bins=, with the position or label of each bin, or their edges; give samples= if the rows are raw observations");
        }
        if (given.isMissingNode() && found.texts().contains("")) {
            throw new InvalidInputException(
                    kind + ": a label is missing, as that of a count of missing values is; leave its number out");
        }
        header = given.isMissingNode()
                ? found.texts()
                : place(
                        Labels.of(Labels.texts(given.path("texts")).stream()
                                .map(this::plain)
                                .toList()),
                        given.path("numeric").asBoolean() && !ofQuantiles,
                        warn);
    }

    private boolean areLevels(Labels labels) {
        List<Double> levels = labels.texts().stream()
                .map(this::plain)
                .filter(Labels::isNumber)
                .map(Double::valueOf)
                .toList();
        return levels.stream().allMatch(level -> level >= 0 && level <= 1)
                && levels.stream().anyMatch(level -> level > 0 && level < 1);
    }

    /** A number is written out, and the level 25% is 0.25. */
    private String plain(String label) {
        String share = ofQuantiles && label.endsWith("%") ? label.substring(0, label.length() - 1) : "";
        boolean respelled = label.endsWith(".0") || label.contains("e") || label.contains("E");
        return !share.isEmpty() && Labels.isNumber(share)
                ? Labels.key(new BigDecimal(share).movePointLeft(2).toPlainString())
                : respelled && Labels.isNumber(label) ? Labels.key(label) : label;
    }

    private Labels gather() {
        Map<String, Integer> positions = new LinkedHashMap<>();
        List<String> union = new ArrayList<>();
        boolean named = false;
        for (int item = 0; item < places.length; item++) {
            Labels own = stack.labels(item, 0);
            named |= own.areNames();
            places[item] = new int[own.size()];
            for (int k = 0; k < own.size(); k++) {
                String label = plain(own.texts().get(k));
                places[item][k] = positions.computeIfAbsent(Labels.key(label), key -> union.size());
                if (places[item][k] == union.size()) {
                    union.add(label);
                }
            }
            if (own.exist() && Arrays.stream(places[item]).distinct().count() < own.size()) {
                throw new InvalidInputException(kind + ": a label stands twice among " + Labels.show(own.texts())
                        + "; correct it, or give the numbers without labels, and " + argument);
            }
        }
        boolean inOneOrder = isInOneOrder(union.size());
        int width = union.isEmpty() && stack.count > 0 ? stack.shape(0)[0] : union.size();
        int[] inOrder = Labels.identity(width);
        for (int item = 0; item < places.length; item++) {
            if (stack.labels(item, 0).exist()) {
                continue;
            }
            if (!inOneOrder) {
                throw new InvalidInputException(
                        kind + ": some have no labels, and those of the others differ; label them all");
            }
            if (stack.shape(item)[0] != width) {
                throw new InvalidInputException("the " + kind + " differ in length; label their " + argument
                        + (ofQuantiles ? "" : ", or give their positions as samples= and their counts as masses="));
            }
            places[item] = inOrder;
        }
        return union.isEmpty()
                ? new Labels(Collections.nCopies(width, ""), Labels.Origin.NONE, "")
                : new Labels(union, named ? Labels.Origin.INDEX : Labels.Origin.COUNTED, "");
    }

    private boolean isInOneOrder(int width) {
        return IntStream.range(0, places.length)
                .filter(item -> stack.labels(item, 0).exist())
                .allMatch(item -> places[item].length == width && Labels.isIdentity(places[item]));
    }

    /** Labels that are among the given bins go there. Any others are renamed, if their order is beyond doubt. */
    private List<String> place(Labels given, boolean mayBeEdges, Consumer<String> warn) {
        int width = found.size();
        boolean edges = mayBeEdges && given.size() == width + 1;
        Optional<int[]> among = stack.isTable && !found.areNames() ? Optional.empty() : given.find(found);
        if (among.isPresent() && edges && (stack.isTable || (isInOneOrder(width) && rises(found)))) {
            warn.accept(
                    "took bins for edges, as it has one number more than the histograms have labels; if they are positions, leave bins out");
            rank(Arrays.stream(among.get()).asDoubleStream().toArray());
            return between(given.texts());
        }
        if (among.isPresent()) {
            columns = among.get();
            return given.texts();
        }
        if (found.areNames()) {
            orderForRenaming(given);
        }
        if (!edges && given.size() != width) {
            throw new InvalidInputException(
                    "the " + kind + " have " + width + " " + argument + ", so " + argument + " must be " + width
                            + (ofQuantiles ? " numbers" : " positions or labels, or " + (width + 1) + " edges")
                            + ", but has " + given.size());
        }
        return edges ? between(given.texts()) : given.texts();
    }

    private void orderForRenaming(Labels given) {
        double[] lower =
                found.texts().stream().mapToDouble(SharedBins::lowerEnd).toArray();
        if (Arrays.stream(lower).noneMatch(Double::isNaN) && rises(given)) {
            rank(lower);
            return;
        }
        List<String> unknown = found.without(given);
        boolean doubtful = unknown.size() < found.size() || (found.areNumbers() && !rises(found));
        if (!isInOneOrder(found.size()) || (doubtful && (ofQuantiles ? areLevels(found) : !stack.isTable))) {
            throw new InvalidInputException("the " + kind + " have the labels " + Labels.show(unknown) + ", which "
                    + argument + " lacks; leave " + argument
                    + " out, or give the numbers without labels to go by position");
        }
    }

    /** Gives the labels their columns in the order of a number for each. */
    private void rank(double[] keys) {
        List<Integer> rising = IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> keys[k]))
                .toList();
        IntStream.range(0, keys.length).forEach(rank -> columns[rising.get(rank)] = rank);
    }

    private static boolean rises(Labels numbers) {
        return numbers.areNumbers()
                && IntStream.range(1, numbers.size())
                        .allMatch(k -> Double.parseDouble(numbers.texts().get(k - 1))
                                < Double.parseDouble(numbers.texts().get(k)));
    }

    static double lowerEnd(String label) {
        Matcher interval = INTERVAL.matcher(label);
        String end = interval.matches() ? interval.group(1) : "";
        return Labels.isNumber(end)
                ? Double.parseDouble(end)
                : end.equalsIgnoreCase("-inf") ? Double.NEGATIVE_INFINITY : Double.NaN;
    }

    private static List<String> between(List<String> edges) {
        return IntStream.range(1, edges.size())
                .mapToObj(bin -> "[" + edges.get(bin - 1) + ", " + edges.get(bin) + ")")
                .toList();
    }

    /** The number of one distribution in a column. A bin that it lacks is empty, and a quantile that it lacks is missing. */
    double cell(int item, int column) {
        int source = sources.get(stack.isTable || !stack.hasLabels() ? 0 : item)[column];
        return source >= 0 ? stack.value(item, source) : ofQuantiles ? Double.NaN : 0;
    }

    private int[] sourcesOf(int item) {
        int[] own = new int[header.size()];
        Arrays.fill(own, -1);
        for (int k = 0; k < places[item].length; k++) {
            own[columns[places[item][k]]] = k;
        }
        return own;
    }
}
