package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.Dataset;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;
import org.huberot.io.SampleReader;

/** Samples, clouds, images, histograms, quantiles or normal laws. Their kind says what their numbers are, so nothing about them is guessed. */
final class Distributions {
    private static final List<String> KINDS =
            List.of("samples", "histograms", "quantiles", "clouds", "images", "means");
    private static final String ID = "(id)";
    private static final String GROUP = "(group)";
    private static final String WEIGHT = "(weight)";
    /** The table reader's doubt, and the column that it is about if there is one. Its advice follows. */
    private static final Pattern QUESTION =
            Pattern.compile("(cannot tell (?:whether the numeric column (.+?) is a bin)?.*?) \\(text columns: ");

    private static final Pattern SPATIAL =
            Pattern.compile("(?i)x|y|r?lat|latitude|r?lon|lng|long|longitude|easting|northing");

    final String kind;
    final Roster roster;

    private final String name;
    private final JsonNode node;
    private final Payload payload;
    private final Stack stack;
    private final Consumer<String> warn;

    Distributions(String name, JsonNode node, JsonNode weighting, Payload payload, Consumer<String> warn) {
        this.name = name;
        this.node = node;
        this.payload = payload;
        this.warn = warn;
        kind = node.path("kind").asText();
        if (!KINDS.contains(kind)) {
            throw Names.unknown("kind of data", kind, KINDS);
        }
        stack = new Stack(node, payload, node.path("start").asLong());
        roster = new Roster(node, stack, weighting, warn);
    }

    private boolean isWide() {
        return kind.equals("histograms") || kind.equals("quantiles");
    }

    /** Whether they become clouds, whose coordinates may have names. */
    boolean hasCoordinates() {
        return kind.equals("clouds") || kind.equals("means");
    }

    /** The reading options that the kind implies. */
    Settings options() {
        if (!isWide()) {
            return kind.equals("images")
                    ? Settings.NONE
                    : Settings.NONE.with(
                            ReadOptions.LAYOUT,
                            kind.equals("means") ? ReadOptions.Layout.GAUSSIANS : ReadOptions.Layout.SAMPLES);
        }
        Settings wide = Settings.NONE
                .with(
                        ReadOptions.LAYOUT,
                        kind.equals("quantiles") ? ReadOptions.Layout.QUANTILES : ReadOptions.Layout.WIDE)
                .with(ReadOptions.ID, ID)
                .with(ReadOptions.DECIMAL, ReadOptions.Decimal.POINT);
        Settings grouped = node.has("groups") ? wide.with(ReadOptions.GROUP_BY, GROUP) : wide;
        return roster.weights.isEmpty() ? grouped : grouped.with(ReadOptions.WEIGHT_COLUMN, WEIGHT);
    }

    /** Reads the {@link #dataset}. The reader's advice on a layout would be refused here, so it gives way to advice that can be followed. */
    Reading read(Dataset data, Settings given, Space space, Consumer<DoubleSummaryStatistics> totals) {
        try {
            return SampleReader.read(data, given.with(options()), space, totals);
        } catch (InvalidInputException e) {
            Matcher question = QUESTION.matcher(String.valueOf(e.getMessage()));
            if (!isWide() || !question.find()) {
                throw e;
            }
            boolean ofQuantiles = kind.equals("quantiles");
            String stray = question.group(2);
            // Only the input can take this advice, since further data are read with its options.
            String asFrame = "`--layout " + (ofQuantiles ? "quantiles" : "wide") + " --id "
                    + (stray != null && stray.matches("[\\w.]+") ? stray : "COLUMN") + "`";
            throw new InvalidInputException(
                    name + ": every column must be a " + (ofQuantiles ? "level" : "bin") + ", but "
                            + (stray == null
                                    ? "the reader " + question.group(1) + ". If a column"
                                    : "'" + stray + "' is "
                                            + (space.labels().isEmpty()
                                                    ? "not labelled like the others"
                                                    : "no label of the space")
                                            + ". If it")
                            + " names the distributions, make it the index or the row names"
                            + (name.equals(kind) ? ", or give the table as frame with " + asFrame : "")
                            + "; otherwise leave it out",
                    e);
        }
    }

    /** The labels along each axis of an image, or the points and coordinates of a cloud. */
    List<Labels> axes(List<Labels> wanted) {
        return isWide()
                ? List.of()
                : kind.equals("means") ? List.of(Labels.NONE, moments(wanted).coordinates) : align(wanted).axes;
    }

    private Moments moments(List<Labels> wanted) {
        return new Moments(
                stack,
                new Stack(node.path("covariances"), payload, stack.end()),
                roster,
                wanted.size() == 2 ? wanted.get(1) : Labels.NONE);
    }

    private Alignment align(List<Labels> wanted) {
        return new Alignment(stack, kind.equals("images") ? 0 : 1, wanted, name, roster.ids);
    }

    /** See {@link Alignment} for the wanted axes. */
    Dataset dataset(List<Labels> wanted) {
        return isWide() ? table() : kind.equals("means") ? laws(moments(wanted)) : arrays(align(wanted));
    }

    private Dataset laws(Moments moments) {
        Dataset data = new Dataset(name).nameCoordinates(moments.coordinates.texts());
        IntStream.range(0, stack.count)
                .forEach(item -> data.addArray(
                        roster.ids.get(item),
                        roster.groups.get(item),
                        new int[] {moments.dimension(item) + 1, moments.dimension(item)},
                        () -> moments.values(item),
                        () -> new double[0],
                        0,
                        roster.weight(item)));
        return data;
    }

    /** A wide table, so that the labels of bins and levels mean what they do in a file. */
    private Dataset table() {
        SharedBins bins = new SharedBins(stack, kind.equals("quantiles"), node.path("bins"), warn);
        Dataset data = new Dataset(name).addColumn(ID, roster.ids);
        if (node.has("groups")) {
            data.addColumn(GROUP, roster.groups);
        }
        if (!roster.weights.isEmpty()) {
            data.addColumn(WEIGHT, stack.count, roster.weights::get);
        }
        IntStream.range(0, bins.header.size())
                .forEach(bin -> data.addColumn(bins.header.get(bin), stack.count, row -> bins.cell(row, bin)));
        return data;
    }

    private Dataset arrays(Alignment aligned) {
        Dataset data = new Dataset(name);
        if (kind.equals("clouds")
                && !aligned.axes.isEmpty()
                && aligned.axes.get(1).areNames()) {
            data.nameCoordinates(aligned.axes.get(1).texts());
            if (aligned.axes.get(1).texts().contains("mass") && !node.has("masses")) {
                warn.accept(
                        name
                                + ": took the column 'mass' for a coordinate; if it holds the masses of the points, give it as masses");
            }
        }
        if (kind.equals("images")) {
            warnOfAxes(aligned.axes);
        }
        IntFunction<double[]> masses = node.has("masses") ? masses(aligned) : item -> new double[0];
        IntStream.range(0, stack.count)
                .forEach(item -> data.addArray(
                        roster.ids.get(item),
                        roster.groups.get(item),
                        aligned.shape(item),
                        () -> aligned.values(item),
                        () -> masses.apply(item),
                        node.path("white").asDouble(),
                        roster.weight(item)));
        return data;
    }

    private void warnOfAxes(List<Labels> axes) {
        String first = stack.names.axis();
        if (stack.isTable && SPATIAL.matcher(first).matches()) {
            axes.stream()
                    .map(Labels::axis)
                    .filter(axis -> Labels.isAxisName(axis)
                            && !axis.equalsIgnoreCase("z")
                            && !SPATIAL.matcher(axis).matches())
                    .reduce((earlier, later) -> later)
                    .ifPresent(other -> warn.accept(name
                            + ": the array was read along its first axis, as one image for each '" + first + "'; put '"
                            + other + "' first if that counts the images, or give a list of them"));
        }
        for (int k = 0; k < axes.size(); k++) {
            Labels axis = axes.get(k);
            String called = Labels.isAxisName(axis.axis()) ? "'" + axis.axis() + "'" : "axis " + (k + 1);
            Scale.of(axis)
                    .flatMap(Scale::doubt)
                    .ifPresent(doubt -> warn.accept(name + ": the labels along " + called + " " + doubt));
        }
    }

    /** The masses of each distribution, in the order of its observations. */
    private IntFunction<double[]> masses(Alignment aligned) {
        Stack masses = new Stack(node.path("masses"), payload, stack.end());
        int[] owners = roster.order(masses.names, masses.count, "masses");
        return item -> {
            Labels own = masses.labels(owners[item], 0);
            Labels points = aligned.labels(item, 0);
            Optional<int[]> order = own.match(points).filter(found -> found.length == own.size());
            if (order.isEmpty() && own.areNames() && points.areNames()) {
                throw new InvalidInputException("the labels of the masses of '" + roster.ids.get(item)
                        + "' must be those of its observations, each once, but " + own.difference(points)
                        + "; give masses without labels to go by position");
            }
            double[] values = masses.values(owners[item]);
            if (values.length != aligned.shape(item)[0]) {
                throw new InvalidInputException(
                        "masses must have one number for each observation, but '" + roster.ids.get(item) + "' has "
                                + aligned.shape(item)[0] + " observations and " + values.length + " masses");
            }
            return order.map(found ->
                            Arrays.stream(found).mapToDouble(k -> values[k]).toArray())
                    .orElse(values);
        };
    }
}
