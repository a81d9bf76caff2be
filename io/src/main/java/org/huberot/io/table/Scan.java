package org.huberot.io.table;

import org.huberot.api.Mentions;
import org.huberot.io.ReadOptions;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Collected.Label;
import org.huberot.io.source.Source;
import org.huberot.io.source.Tally;

/** One pass over a table by a plan. It hands a builder the rows of data with their numbers, and reports what it left out. */
final class Scan {
    /** Receives a row, the name of its distribution, and its numbers: NaN where missing, and the weight last. The array is reused. */
    interface Visitor {
        void accept(Row row, Label label, double[] numbers);
    }

    final Table table;
    final Plan plan;
    final Collected collected;
    final BinWords words;
    final CellNumbers cells;
    final CovariateScan covariates;
    /** The columns whose numbers a visitor gets, before the weight. */
    final Columns read;

    private final Columns numeric;
    private final boolean lists;
    private final long lastRow;
    private final Tally missing = new Tally();

    /** A trial has its own {@code collected}, and may end at an earlier row than the table. */
    Scan(Table table, Plan plan, Collected collected, long lastRow) {
        this.table = table;
        this.plan = plan;
        this.collected = collected;
        this.lastRow = lastRow;
        words = new BinWords(collected);
        lists = plan.hasLists();
        read = lists
                ? Columns.NONE
                : plan.shape() == Shape.OBSERVATIONS ? plan.place().and(plan.cells()) : plan.cells();
        numeric = read.and(plan.weight());
        cells = new CellNumbers(table, plan.hasEdges() ? plan.place().and(numeric) : numeric, collected);
        covariates = new CovariateScan(table, plan);
    }

    /** Adds the distributions to what is collected. */
    void build() {
        switch (plan.shape()) {
            case OBSERVATIONS -> new LongTable(this).readObservations();
            case SAMPLE_COLUMNS -> new LongTable(this).readColumns();
            case BINS_DOWN -> new BinnedTable(this).read();
            case BINS_ACROSS -> new WideTable(this).readHistograms();
            case SAMPLE_ROWS -> new WideTable(this).readSamples();
            case QUANTILES_ACROSS -> new QuantileTable(this).readAcross();
            case QUANTILES_DOWN -> new QuantileTable(this).readDown();
        }
    }

    /** Visits the rows that the filter keeps, without notes, and without those that are the total of others in the {@code summed} columns. */
    void forEach(Columns summed, Visitor visitor) {
        Columns required = numeric.and(plan.place().without(numeric));
        Totals totals = new Totals(this, summed, required);
        double[] numbers = new double[numeric.size()];
        Notes notes = new Notes(this, required, row -> {
            if (table.filter.test(row) && table.keeps(row, collected.ledger) && !totals.excludes(row)) {
                read(row, numbers);
                visit(row, numbers, visitor);
            }
        });
        SecondTable second = new SecondTable(this);
        table.rows.all(row -> {
            second.watch(row);
            notes.accept(row);
            return row.number() < lastRow;
        });
        collected.missing.addAll(missing);
        table.filter.unmet().forEach(this::warn);
        notes.report();
        totals.report();
        warn(cells.flagged, "ignored the flag after %s", "number");
        cells.describeUnits();
        table.options.find(ReadOptions.WHERE).ifPresent(where -> collected.describe("only rows with " + where));
    }

    private void read(Row row, double[] numbers) {
        int width = table.frame.columns.size();
        if (row.cells().size() > width && row.width() > width) {
            throw row.problem(
                    "'" + row.width() + "'",
                    "the row has " + row.width() + " cells but the table has " + width
                            + " columns; quote cells that hold the delimiter, or check `--delimiter` and `--header-row`");
        }
        for (int k = 0; k < numbers.length; k++) {
            Column column = numeric.get(k);
            if (column.position >= row.cells().size()
                    && table.source.format == Source.Format.TEXT
                    && !HeaderPlans.isRagged(table.options)) {
                throw row.problem(
                        column,
                        "the row has only " + row.cells().size() + " of " + width
                                + " cells; complete it, writing NA for a missing value, or start it with # if it is a note");
            }
            numbers[k] = cells.read(row, column);
        }
    }

    /** A row that is a whole distribution goes by its number if it lacks an id. Any other is then a missing value. */
    private void visit(Row row, double[] numbers, Visitor visitor) {
        Column gap = plan.id().gap(row);
        if (gap != null && !plan.shape().isAcross()) {
            missing(row, gap, "");
            return;
        }
        Columns group = table.frame.group;
        Column ungrouped = group.gap(row);
        if (ungrouped != null) {
            String where =
                    Mentions.word(table.frame.columns.get(ungrouped.position).reference() + "!=");
            throw row.problem(
                    ungrouped, "the group is missing; fill it in, or leave such rows out with `--where " + where + "`");
        }
        boolean numbered = gap != null || (plan.id().isEmpty() && (plan.shape().isAcross() || lists));
        Label label = new Label(
                group.whole(row), numbered ? "row " + row.number() : plan.id().whole(row));
        covariates.note(row, label);
        visitor.accept(row, label, numbers);
    }

    /** Warns of something in this table. */
    void warn(String warning) {
        collected.warn(table.source.name + ": " + warning);
    }

    void warn(Tally tally, String template, String noun) {
        collected.warn(tally, table.source.name + ": " + template, noun);
    }

    /** Records a missing value. */
    void missing(Row row, Column column, String id) {
        missing.add(() -> (id.isEmpty() ? table.source.name : "'" + Collected.shown(id) + "'") + " at row "
                + row.number() + ", column " + column);
    }

    /** The mass in a cell, which must be its own and not negative. */
    double mass(Row row, Column column, double value) {
        if (row.merged().get(column.position)) {
            throw row.problem(
                    column, "the cell is merged with the one above, so its mass would count twice; unmerge it");
        }
        return notNegative(row, column, value);
    }

    private static double notNegative(Row row, Column column, double value) {
        if (value < 0) {
            throw row.problem(column, column.cell(row) + " is negative, but a mass or weight must be at least 0");
        }
        return value;
    }

    /** The weight of a distribution after one more of its rows. It may stand on the first row alone; before that it is NaN. */
    double weight(Row row, double[] numbers, double earlier) {
        if (plan.weight().isEmpty()) {
            return 1;
        }
        Column column = plan.weight().get(0);
        double value = numbers[read.size()];
        if (Double.isNaN(earlier) && Double.isNaN(value)) {
            throw row.problem(column, "the weight is missing; fill it in");
        }
        if (!Double.isNaN(earlier + value) && earlier != value) {
            throw row.problem(
                    column,
                    "the weight of this distribution was " + earlier
                            + " above; a distribution has one weight, so use `--mass` if this is the mass of a row");
        }
        return Double.isNaN(value) ? earlier : notNegative(row, column, value);
    }
}
