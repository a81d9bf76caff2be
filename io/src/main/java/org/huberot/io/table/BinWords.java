package org.huberot.io.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Bin;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Clocks;
import org.huberot.io.cell.LabelSets;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Tally;

/** What can label a bin in the space at hand: its own labels, or numbers, ranges and times, and on a circle the points of the compass. */
record BinWords(Collected collected) {
    /** So many times hardly ever stand in order by chance. */
    private static final int SURE_ORDER = 8;

    /** Whether the space consists of labels, so that nothing else is a bin. */
    boolean areCategories() {
        return !collected.categories.isEmpty();
    }

    /** The position of the point of this name, or NaN. pandas writes the label 10 as 10.0 once one is missing. */
    private double position(String name) {
        Map<String, Integer> known = collected.categories;
        String whole = name.endsWith(".0") ? name.substring(0, name.length() - 2) : name;
        Integer category = known.getOrDefault(Collected.canonical(name), known.get(whole));
        OptionalDouble period = collected.space.period();
        return category != null
                ? category
                : period.isEmpty() ? Double.NaN : LabelSets.bearing(name) * period.getAsDouble();
    }

    /** Whether the space has a point of this name. */
    boolean isName(String label) {
        return !Double.isNaN(position(label));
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
    boolean holdsBins(Columns place, boolean weighted) {
        boolean spread = collected.options.get(ReadOptions.WITHIN_BINS) == ReadOptions.WithinBins.UNIFORM;
        return place.size() == 2
                || areCategories()
                || (weighted && (spread || place.get(0).present().anyMatch(BinLabels::isRange)))
                || (place.get(0).kind() == Column.Kind.TEXT && place.get(0).mostly(this::mayBeBin));
    }

    /** Why a label is no bin, and what may be done about that. */
    String complaint(String label, String remedy) {
        return areCategories()
                ? "the space lacks the label '" + label + "'; add it to the distances or edges, which have "
                        + Tally.few(List.copyOf(collected.categories.keySet()))
                : "'" + label + "' is not a number, range or time like the other bins; " + remedy;
    }

    /** The bins of all the labels of a table. Its numbers may have to settle the decimal mark. */
    List<Bin> read(List<String> labels, CellNumbers numbers) {
        boolean times = !areCategories() && Clocks.areTimes(labels);
        collected.clocks.add(times ? List.of(0.0, 1.0) : List.of());
        if (labels.stream().allMatch(this::isName)) {
            return labels.stream().map(label -> Bin.at(position(label))).toList();
        }
        OptionalDouble period = collected.space.period();
        if (times) {
            List<Bin> hours = Clocks.bins(labels, period.isPresent() ? 0 : dayStart(labels));
            return period.isPresent() ? onClockFace(hours, period.getAsDouble()) : hours;
        }
        Stream<String> marked = labels.stream().filter(label -> label.matches("(?s).*\\d[.,]\\d.*"));
        return BinLabels.read(
                LabelSets.around(labels, period),
                () -> numbers.forLabels(marked.findFirst().orElse("")));
    }

    /** Makes the circle a day. If its period was chosen as that of degrees or radians, the hours become those instead. */
    private List<Bin> onClockFace(List<Bin> hours, double period) {
        Optional<Space> day = collected.space.withPeriod(Clocks.HOURS);
        collected.space = day.orElse(collected.space);
        if (day.isEmpty() && (period == 360 || Math.abs(period - 2 * Math.PI) < 0.01)) {
            return hours.stream()
                    .map(bin -> bin.times(period / Clocks.HOURS, ""))
                    .toList();
        }
        if (day.isEmpty() && period > Clocks.HOURS) {
            collected.warn(
                    "the bins are times of day in hours, which fill only a part of this circle; give `--period 24`");
        }
        return hours;
    }

    /** The times themselves say where a day begins if they have one long pause. Otherwise only their order can. */
    private double dayStart(List<String> labels) {
        Optional<Double> sure = collected.options.find(ReadOptions.DAY_START).or(() -> Clocks.startAfterPause(labels));
        double start = sure.orElseGet(() -> Clocks.startByOrder(labels));
        if (start > 0 && sure.isEmpty() && labels.size() < SURE_ORDER) {
            collected.warn(
                    "took the day to begin at " + labels.get(0)
                            + " as that time stands first, and counted earlier ones on past 24; give `--day-start 0` if it begins at midnight");
        }
        collected.ledger.pin(Settings.NONE.with(ReadOptions.DAY_START, start));
        return start;
    }
}
