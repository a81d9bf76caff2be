package org.huberot.io.table;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Bin;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Clocks;
import org.huberot.io.cell.LabelSets;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Source;
import org.huberot.io.source.Tally;

/** What can label a bin in the space at hand: its own labels, or numbers, ranges and times, and on a circle the points of the compass. */
final class BinWords {
    private static final int HOURS = 24;
    /** So many times hardly ever stand in order by chance. */
    private static final int SURE_ORDER = 8;

    private final Collected collected;

    BinWords(Collected collected) {
        this.collected = collected;
    }

    /** Whether the space consists of labels, so that nothing else is a bin. */
    boolean areCategories() {
        return !collected.categories.isEmpty();
    }

    private OptionalDouble position(String name) {
        Integer category = collected.categories.get(Collected.canonical(name));
        // pandas writes the label 10 as 10.0 once one is missing.
        category = category == null && name.endsWith(".0")
                ? collected.categories.get(name.substring(0, name.length() - 2))
                : category;
        OptionalDouble period = collected.space.period();
        return category != null
                ? OptionalDouble.of(category)
                : period.isEmpty()
                        ? period
                        : LabelSets.bearing(name).stream()
                                .map(share -> share * period.getAsDouble())
                                .findAny();
    }

    /** Whether the space has a point of this name. */
    boolean isName(String label) {
        return position(label).isPresent();
    }

    boolean mayBeBin(String label) {
        return isName(label) || (!areCategories() && BinLabels.mayBeBin(label));
    }

    boolean isBin(String label) {
        return isName(label) || (!areCategories() && BinLabels.isBin(label));
    }

    /** Whether this could hardly be anything but a bin. */
    boolean isSure(String label) {
        return isName(label) || (!areCategories() && BinLabels.isRange(label) && !BinLabels.isYears(label));
    }

    /** Whether these columns hold edges or labels of bins. Among raw observations a stray "&lt;5" is no bin, but beside masses one "110+" makes all values bins. */
    boolean holdsBins(Columns columns, int[] place, boolean weighted) {
        boolean spread = collected.options.get(ReadOptions.WITHIN_BINS) == ReadOptions.WithinBins.UNIFORM;
        return place.length == 2
                || areCategories()
                || (weighted && (spread || columns.present(place[0]).anyMatch(BinLabels::isRange)))
                || (columns.kind(place[0]) == Columns.Kind.TEXT && columns.mostly(place[0], this::mayBeBin));
    }

    /** Why a label is no bin, and what may be done about that. */
    String complaint(String label, String remedy) {
        return areCategories()
                ? "the space lacks the label '" + label + "'; add it to the distances or edges, which have "
                        + Tally.few(List.copyOf(collected.categories.keySet()))
                : "'" + label + "' is not a number, range or time like the other bins; " + remedy;
    }

    /** The bins of all the labels of a table. Its numeric columns may have to settle the decimal mark. */
    List<Bin> read(Table table, List<String> labels, int[] numeric) {
        boolean times = !areCategories() && Clocks.areTimes(labels);
        collected.clock(times ? List.of(0.0, 1.0) : List.of());
        if (labels.stream().allMatch(this::isName)) {
            return labels.stream()
                    .map(label -> Bin.at(position(label).orElseThrow()))
                    .toList();
        }
        OptionalDouble period = collected.space.period();
        if (times) {
            return period.isPresent()
                    ? onClockFace(Clocks.bins(labels, 0), period.getAsDouble())
                    : Clocks.bins(labels, dayStart(labels));
        }
        String example = labels.stream()
                .filter(label -> label.matches("(?s).*\\d[.,]\\d.*"))
                .findFirst()
                .orElse("");
        return BinLabels.read(
                LabelSets.around(labels, period),
                () -> table.cells.forLabels(example, numeric, table.source.format == Source.Format.WORKBOOK));
    }

    /** Makes the circle a day. If its period was chosen as that of degrees or radians, the hours become those instead. */
    private List<Bin> onClockFace(List<Bin> hours, double period) {
        Optional<Space> day = collected.space.withPeriod(HOURS);
        collected.space = day.orElse(collected.space);
        if (day.isEmpty() && (period == 360 || Math.abs(period - 2 * Math.PI) < 0.01)) {
            return hours.stream().map(bin -> bin.times(period / HOURS, "")).toList();
        }
        if (day.isEmpty() && period > HOURS) {
            collected.warn(
                    "the bins are times of day in hours, which fill only a part of this circle; give `--period 24`");
        }
        return hours;
    }

    /** The times themselves say where a day begins if they have one long pause. Otherwise only their order can. */
    private double dayStart(List<String> labels) {
        Optional<Double> given = collected.options.find(ReadOptions.DAY_START);
        OptionalDouble afterPause = Clocks.startAfterPause(labels);
        double start = given.orElseGet(() -> afterPause.orElseGet(() -> Clocks.startByOrder(labels)));
        if (start > 0 && given.isEmpty() && afterPause.isEmpty() && labels.size() < SURE_ORDER) {
            collected.warn(
                    "took the day to begin at " + labels.get(0)
                            + " as that time stands first, and counted earlier ones on past 24; give `--day-start 0` if it begins at midnight");
        }
        collected.ledger.pin(Settings.NONE.with(ReadOptions.DAY_START, start));
        return start;
    }
}
