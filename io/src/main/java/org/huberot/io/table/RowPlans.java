package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.LabelSets;
import org.huberot.io.cell.Levels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Items;
import org.huberot.io.table.Plan.Shape;
import org.huberot.io.table.Proposal.Evidence;

/** Proposes to read each row as a distribution: a histogram, its quantiles, or a sample. */
final class RowPlans {
    private final Asked asked;
    private final Columns columns;
    private final List<String> labels;

    RowPlans(Asked asked) {
        this.asked = asked;
        columns = asked.columns;
        labels = labels(columns);
    }

    /** The names of all columns, as labels of bins. */
    static List<String> labels(Columns columns) {
        return LabelSets.withZero(LabelSets.fromR(columns.names(columns.every())));
    }

    List<Proposal<Plan>> propose() {
        boolean valued = asked.has(ReadOptions.VALUE) || columns.named("value") != Columns.NONE;
        boolean placed = valued ? asked.table.options.changes(ReadOptions.POSITIONS) : asked.has(ReadOptions.POSITIONS);
        boolean byBins = asked.layout.isEmpty() && (asked.has(ReadOptions.BINS) || placed);
        if (asked.is(Layout.ROWS)) {
            return List.of(plan(
                    Shape.SAMPLE_ROWS, Evidence.LABELS, column -> !columns.isNamedLikeKey(column), label -> false));
        }
        if (asked.is(Layout.WIDE) || byBins) {
            return List.of(histograms(Evidence.MARKS));
        }
        int[] named = Columns.where(asked.numeric(), columns::isNamed);
        ToIntFunction<Predicate<String>> count =
                test -> Columns.where(named, column -> test.test(labels.get(column))).length;
        if (asked.is(Layout.QUANTILES)
                && !asked.has(ReadOptions.LEVEL)
                && count.applyAsInt(label -> Levels.of(label) >= 0) > 0) {
            return List.of(quantiles(Evidence.SHAPE));
        }
        if (asked.layout.isPresent() || valued) {
            return List.of();
        }
        List<Proposal<Plan>> plans = new ArrayList<>();
        if (count.applyAsInt(Levels::isMarked) > 1 && count.applyAsInt(asked.words::isSure) == 0) {
            plans.add(quantiles(Evidence.MARKS));
        } else if (count.applyAsInt(label -> Levels.of(label) >= 0 && !asked.words.isBin(label)) > 2
                && riseOverLevels(quantiles(Evidence.MARKS).reading().cells())) {
            plans.add(quantiles(Evidence.MARKS));
        } else if (count.applyAsInt(asked.words::isBin) > 1
                || count.applyAsInt(label -> label.matches("Y_[A-Z]{2}.*")) > 0) {
            plans.add(histograms(count.applyAsInt(asked.words::isSure) > 0 ? Evidence.MARKS : Evidence.SHAPE));
            if (riseOverLevels(plans.get(0).reading().cells())) {
                plans.add(quantiles(Evidence.SHAPE));
            }
        }
        return asked.splits || asked.words.areCategories()
                ? plans
                : plans.stream()
                        .map(plan -> new Proposal<>(plan.reading(), Evidence.RIVAL, "what each file holds"))
                        .toList();
    }

    private Proposal<Plan> histograms(Evidence evidence) {
        return plan(
                Shape.BINS_ACROSS,
                evidence,
                column -> asked.words.mayBeBin(labels.get(column)),
                label -> BinLabels.isPlaceless(label) && !asked.words.isName(label));
    }

    private Proposal<Plan> quantiles(Evidence evidence) {
        return plan(
                Shape.QUANTILES_ACROSS,
                evidence,
                column -> !Double.isNaN(Levels.of(labels.get(column))),
                Levels::isStatistic);
    }

    /** Rows that only rise could be quantiles if the headers are fractions, or percentages that lie evenly around the median. */
    private boolean riseOverLevels(int[] cells) {
        List<String> names = Arrays.stream(cells).mapToObj(labels::get).toList();
        double[] given = Levels.of(names);
        double[] levels = Arrays.stream(given).sorted().toArray();
        boolean centred = levels.length > 2
                && IntStream.range(0, levels.length)
                        .allMatch(k -> Math.abs(levels[k] + levels[levels.length - 1 - k] - 1) < 1e-9);
        boolean fractions = names.stream().allMatch(QuantilePlans::isLevel)
                && Arrays.stream(levels).anyMatch(level -> level > 0 && level < 1);
        if (!fractions && !centred) {
            return false;
        }
        List<Integer> order = IntStream.range(0, cells.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> given[k]))
                .map(k -> cells[k])
                .toList();
        return columns.all()
                .all(row -> IntStream.range(1, order.size())
                        .noneMatch(k ->
                                Numbers.either(row.cell(order.get(k))) < Numbers.either(row.cell(order.get(k - 1)))));
    }

    /** Takes the columns of numbers that are named alike. One that is named otherwise could be a cell too, and so leaves a question. */
    private Proposal<Plan> plan(Shape shape, Evidence evidence, IntPredicate isCell, Predicate<String> isAside) {
        int[] free = Columns.where(
                columns.free(Columns.join(asked.table.id().columns(), asked.weight)),
                column -> !(isAside.test(labels.get(column)) && columns.isNumeric(column)));
        int[] numeric = Columns.where(asked.numeric(), column -> !isAside.test(labels.get(column)));
        if (asked.has(ReadOptions.BINS)) {
            return new Proposal<>(plan(shape, runs(free), new int[0]), evidence);
        }
        if (numeric.length == 0) {
            throw new InvalidInputException("no column holds numbers; check `--delimiter` and `--header-row`");
        }
        IntFunction<String> style = column ->
                !columns.haveNames() || (isCell.test(column) && (columns.isNamed(column) || shape == Shape.SAMPLE_ROWS))
                        ? ""
                        : "~" + labels.get(column).replaceAll("[\\d.]+", "#");
        Map<String, Long> styles = Arrays.stream(numeric)
                .mapToObj(style)
                .collect(Collectors.groupingBy(each -> each, TreeMap::new, Collectors.counting()));
        Map.Entry<String, Long> usual = Collections.max(styles.entrySet(), Map.Entry.comparingByValue());
        IntPredicate alike = column -> style.apply(column).equals(usual.getKey());
        int[] odd = usual.getValue() > 1 ? Columns.where(numeric, alike.negate()) : new int[0];
        // A bin is a bin even if its cells are missing or mistyped.
        int[] cells = Columns.where(
                free,
                column -> columns.isNumeric(column)
                        ? Arrays.binarySearch(numeric, column) >= 0 && !Columns.contains(odd, column)
                        : shape != Shape.SAMPLE_ROWS && columns.isNamed(column) && alike.test(column));
        return odd.length == 0
                ? new Proposal<>(plan(shape, cells, odd), evidence)
                : new Proposal<>(
                        plan(shape, cells, odd),
                        Evidence.RIVAL,
                        "whether the numeric column " + columns.list(odd)
                                + " is a bin. If it is, give it a label like the others'");
    }

    /** The id is the first column of text that tells the rows apart, else all that vary, else the index. */
    private Plan plan(Shape shape, int[] cells, int[] odd) {
        Key id = asked.table.id();
        if (id.isEmpty()) {
            int[] text = columns.textual(cells);
            int[] keys = Columns.join(
                    Columns.where(odd, columns::isKeyLike),
                    Columns.where(
                            columns.free(cells),
                            column -> columns.isIndex(column) && (text.length == 0 || columns.isNamed(column))));
            int[] first = Arrays.copyOf(text.length > 0 ? text : keys, Math.min(1, text.length + keys.length));
            int[] varying = columns.varying(text);
            id = asked.table.key(Stream.of(first, varying, Columns.join(varying, keys), Columns.join(varying, odd))
                    .filter(chosen -> chosen.length > 0 && columns.all().isUnique(asked.within(Key.NONE, chosen)))
                    .findFirst()
                    .orElse(first));
        }
        return asked.plan(shape, id, new int[0], cells);
    }

    /** The free columns within the runs that an option gives. A single run may have commas in its labels. */
    private int[] runs(int[] free) {
        String given = asked.table.options.get(ReadOptions.BINS);
        List<String> items = Items.split(given);
        BitSet chosen = new BitSet();
        for (String run : items.stream().allMatch(item -> item.contains("..")) ? items : List.of(given)) {
            // R ends a name such as X85. with a dot of its own.
            int dots = run.contains("...") && columns.named(run.substring(0, run.indexOf("..") + 1)) != Columns.NONE
                    ? run.indexOf("..") + 1
                    : run.indexOf("..");
            int first = columns.require(run.substring(0, dots), ReadOptions.BINS);
            chosen.set(first, Math.max(first, columns.require(run.substring(dots + 2), ReadOptions.BINS) + 1));
        }
        int[] cells = Columns.where(free, chosen::get);
        if (cells.length == 0) {
            throw new InvalidInputException("`--bins` " + given + " holds no bins; give the left column first");
        }
        return cells;
    }
}
