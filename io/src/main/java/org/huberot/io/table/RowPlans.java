package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Levels;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Items;
import org.huberot.io.source.Tally;

/** Proposes to read each row as a distribution: a histogram, its quantiles, or a sample. */
record RowPlans(Asked asked, Frame frame, BinWords words, List<String> labels) {
    List<Proposal<Plan>> propose() {
        boolean valued = asked.has(ReadOptions.VALUE) || !frame.usual("value").isEmpty();
        boolean placed = valued ? asked.table.options.changes(ReadOptions.POSITIONS) : asked.has(ReadOptions.POSITIONS);
        if (asked.is(Layout.ROWS)) {
            return List.of(
                    plan(Shape.SAMPLE_ROWS, Evidence.LABELS, column -> !column.isNamedLikeKey(), label -> false));
        }
        if (asked.is(Layout.WIDE) || (asked.layout.isEmpty() && (asked.has(ReadOptions.BINS) || placed))) {
            return List.of(histograms(Evidence.MARKS));
        }
        if (asked.is(Layout.QUANTILES) && !asked.has(ReadOptions.LEVEL) && count(label -> Levels.of(label) >= 0) > 0) {
            return List.of(quantiles(Evidence.SHAPE));
        }
        if (asked.layout.isPresent() || valued) {
            return List.of();
        }
        List<Proposal<Plan>> plans = new ArrayList<>();
        boolean sure = count(words::isSure) > 0;
        if ((count(Levels::isMarked) > 1 && !sure)
                || (count(label -> Levels.of(label) >= 0 && !words.isBin(label)) > 2
                        && rises(quantiles(Evidence.MARKS)))) {
            plans.add(quantiles(Evidence.MARKS));
        } else if (count(words::isBin) > 1 || count(label -> label.matches("Y_[A-Z]{2}.*")) > 0) {
            plans.add(histograms(sure ? Evidence.MARKS : Evidence.SHAPE));
            plans.addAll(rises(plans.get(0)) ? List.of(quantiles(Evidence.SHAPE)) : List.of());
        }
        if (!asked.splits && !words.areCategories()) {
            plans.replaceAll(plan -> Evidence.RIVAL.of(plan.reading(), "what each file holds"));
        }
        return plans;
    }

    private String label(Column column) {
        return labels.get(column.position);
    }

    /** How many named columns of numbers have such a label. */
    private int count(Predicate<String> test) {
        return asked.numeric()
                .where(column -> column.isNamed() && test.test(label(column)))
                .size();
    }

    private Proposal<Plan> histograms(Evidence evidence) {
        Predicate<String> isAside = label -> BinLabels.isPlaceless(label) && !words.isName(label);
        return plan(Shape.BINS_ACROSS, evidence, column -> words.mayBeBin(label(column)), isAside);
    }

    private Proposal<Plan> quantiles(Evidence evidence) {
        Predicate<Column> isCell = column -> !Double.isNaN(Levels.of(label(column)));
        return plan(Shape.QUANTILES_ACROSS, evidence, isCell, Levels::isStatistic);
    }

    /** Rows that only rise could be quantiles if the headers are fractions, or percentages that lie evenly around the median. */
    private boolean rises(Proposal<Plan> proposal) {
        Columns cells = proposal.reading().cells();
        List<String> names = cells.stream().map(this::label).toList();
        double[] given = Levels.of(names);
        double[] levels = Arrays.stream(given).sorted().toArray();
        int last = levels.length - 1;
        boolean centred =
                last > 1 && IntStream.range(0, last).allMatch(k -> Math.abs(levels[k] + levels[last - k] - 1) < 1e-9);
        boolean fractions = names.stream().allMatch(Levels::isLevel)
                && Arrays.stream(levels).anyMatch(u -> u > 0 && u < 1);
        Columns order = Columns.of(Levels.order(given).map(cells::get));
        Predicate<Row> rising = row -> IntStream.range(0, last)
                .noneMatch(k -> order.get(k + 1).number(row) < order.get(k).number(row));
        return (fractions || centred) && frame.all().all(rising);
    }

    /** Takes the columns of numbers that are named alike. One that is named otherwise could be a cell too, and so leaves a question. */
    private Proposal<Plan> plan(Shape shape, Evidence evidence, Predicate<Column> isCell, Predicate<String> isAside) {
        Columns free = frame.free(asked.statedId, asked.weight)
                .where(column -> !(isAside.test(label(column)) && column.isNumeric()));
        if (asked.has(ReadOptions.BINS)) {
            return evidence.of(plan(shape, runs(free), Columns.NONE));
        }
        Columns numeric = asked.numeric().where(column -> !isAside.test(label(column)));
        if (numeric.isEmpty()) {
            throw new InvalidInputException("no column holds numbers; check `--delimiter` and `--header-row`");
        }
        boolean samples = shape == Shape.SAMPLE_ROWS;
        Function<Column, String> style =
                column -> !frame.hasNames() || (isCell.test(column) && (column.isNamed() || samples))
                        ? ""
                        : "~" + label(column).replaceAll("[\\d.]+", "#");
        String usual = Tally.commonest(numeric.stream().map(style), Comparator.naturalOrder())
                .orElseThrow();
        Columns alike = free.where(column -> style.apply(column).equals(usual));
        Columns odd = numeric.without(alike).size() < numeric.size() - 1 ? numeric.without(alike) : Columns.NONE;
        // A bin is a bin even if its cells are missing or mistyped.
        Columns mistyped = alike.where(column -> !column.isNumeric() && !samples && column.isNamed());
        Plan plan = plan(shape, free.without(free.without(numeric, mistyped), odd), odd);
        String doubt =
                "whether the numeric column " + odd.few() + " is a bin. If it is, give it a label like the others'";
        return odd.isEmpty() ? evidence.of(plan) : Evidence.RIVAL.of(plan, doubt);
    }

    /** The id is the first column of text that tells the rows apart, else all that vary, else the index. */
    private Plan plan(Shape shape, Columns cells, Columns odd) {
        Columns id = asked.statedId;
        if (id.isEmpty()) {
            Columns text = frame.textual(cells);
            Columns index = frame.free(cells).where(column -> column.isIndex() && (text.isEmpty() || column.isNamed()));
            Columns keys = odd.where(Column::isKeyLike).and(index);
            Columns varying = frame.varying(text);
            id = Stream.of(text.or(keys).first(1), varying, varying.and(keys), varying.and(odd))
                    .filter(chosen -> !chosen.isEmpty() && asked.isUnique(chosen))
                    .findFirst()
                    .orElse(text.or(keys).first(1));
        }
        return asked.plan(shape, id, Columns.NONE, cells);
    }

    /** The free columns within the runs that an option gives. A single run may have commas in its labels. */
    private Columns runs(Columns free) {
        String given = asked.table.options.get(ReadOptions.BINS);
        List<String> items = Items.split(given);
        BitSet chosen = new BitSet();
        for (String run : items.stream().allMatch(item -> item.contains("..")) ? items : List.of(given)) {
            // R ends a name such as X85. with a dot of its own.
            int dots = run.indexOf("..");
            dots += run.contains("...")
                    ? frame.named(run.substring(0, dots + 1)).size()
                    : 0;
            int first = frame.require(run.substring(0, dots), ReadOptions.BINS).position;
            chosen.set(first, Math.max(first, frame.require(run.substring(dots + 2), ReadOptions.BINS).position + 1));
        }
        Columns cells = free.where(column -> chosen.get(column.position));
        if (cells.isEmpty()) {
            throw new InvalidInputException("`--bins` " + given + " holds no bins; give the left column first");
        }
        return cells;
    }
}
