package org.huberot.io.table;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Bin;
import org.huberot.io.cell.BinScale;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Collected.Label;
import org.huberot.io.source.Tally;
import org.jspecify.annotations.Nullable;

/** Turns masses by bin into measures, once all the bins of a table are known. */
final class Histograms {
    /** Each atom then lies within 1/200 of the bin's width of the mass that it stands for. */
    private static final int ATOMS_IN_A_BIN = 100;

    private static final Pattern AVERAGE =
            Pattern.compile("(?i)(?:.* )?(?:average|mean|avg)\\.?|mittelwert|durchschnitt|moyenne");

    /** The masses of one distribution, NaN where missing, each with the index of its bin. */
    @SuppressWarnings("ArrayRecordComponent") // Histograms are never compared.
    private record Histogram(Label label, int[] bins, double[] masses, double weight) {
        List<Bin> filled(List<Bin> all) {
            return IntStream.range(0, bins.length)
                    .filter(k -> masses[k] > 0)
                    .mapToObj(k -> all.get(bins[k]))
                    .toList();
        }

        double total() {
            double total = 0;
            for (double mass : masses) {
                total += mass > 0 ? mass : 0;
            }
            return total;
        }

        void addTo(double[] sums) {
            for (int k = 0; k < bins.length; k++) {
                sums[bins[k]] += masses[k] > 0 ? masses[k] : 0;
            }
        }
    }

    private final Scan scan;
    private final boolean spread;
    private final Deque<Histogram> histograms = new ArrayDeque<>();
    private final Set<String> sums = new LinkedHashSet<>();

    Histograms(Scan scan) {
        this.scan = scan;
        spread = scan.table.options.get(ReadOptions.WITHIN_BINS) == ReadOptions.WithinBins.UNIFORM;
    }

    void add(Label label, int[] bins, double[] masses, double weight) {
        histograms.add(new Histogram(label, bins, masses, weight));
    }

    /** Adds the distributions to what was collected, and says where the bins were put. */
    String finish(List<Bin> bins, List<String> labels) {
        if (histograms.size() > 2 && bins.size() > 1) {
            warnOfUnnamedTotal(bins.size());
        }
        BinScale shared = !bins.isEmpty() && BinScale.isShared(bins) ? new BinScale(bins, true) : null;
        BinScale first = shared;
        Tally overlapping = new Tally();
        while (!histograms.isEmpty()) {
            Histogram histogram = histograms.remove();
            if (histogram.total() == 0) {
                scan.collected.add(histogram.label, null, 1);
                continue;
            }
            BinScale scale = shared != null ? shared : scale(histogram, bins);
            first = first == null ? scale : first;
            if (scale.isOverlapping() && !BinScale.isShared(histogram.filled(bins))) {
                overlapping.add(() -> Collected.shown(histogram.label.id()));
            }
            scan.collected.add(histogram.label, measure(histogram, scale, bins, labels), histogram.weight);
        }
        scan.warn(Tally.of(sums), "left out %s with the sum of finer ones", "bin");
        Optional.ofNullable(first).flatMap(BinScale::doubt).ifPresent(scan::warn);
        scan.warn(overlapping, "some mass may count twice, as the bins overlap in %s", "distribution");
        scan.collected.atMidpoints |= !spread && !bins.stream().allMatch(Bin::isPoint);
        return first == null ? "" : first.explanation(spread);
    }

    /** The layout of one histogram's own bins. Wide ones give way to the finer ones in them only if the masses add up. */
    private static BinScale scale(Histogram histogram, List<Bin> bins) {
        Map<Bin, Double> masses = new HashMap<>();
        IntStream.range(0, histogram.bins.length)
                .filter(k -> !Double.isNaN(histogram.masses[k]))
                .forEach(k -> masses.merge(bins.get(histogram.bins[k]), histogram.masses[k], Double::sum));
        BinScale finest = new BinScale(masses.keySet(), true);
        Map<Bin, Double> placed = new HashMap<>(masses);
        placed.keySet().removeIf(bin -> finest.place(bin).isEmpty());
        boolean addsUp = masses.entrySet().stream()
                .allMatch(bin -> placed.containsKey(bin.getKey()) || isSum(bin.getKey(), bin.getValue(), placed));
        return addsUp ? finest : new BinScale(masses.keySet(), false);
    }

    /** A bin that cuts through finer ones, as 18+ does among five-year bins, must lie between two of their sums. */
    private static boolean isSum(Bin wide, double mass, Map<Bin, Double> finer) {
        double least = 0;
        double most = 0;
        for (Map.Entry<Bin, Double> each : finer.entrySet()) {
            Bin bin = each.getKey();
            least += wide.covers(bin) ? each.getValue() : 0;
            most += wide.covers(bin) || (bin.from() < wide.to() && bin.to() > wide.from()) ? each.getValue() : 0;
        }
        double[] nearest = {Math.max(least, Math.min(mass, most))};
        return mass == 0 || Totals.isSum(new double[] {mass}, nearest, finer.size());
    }

    private @Nullable LineMeasure measure(Histogram histogram, BinScale scale, List<Bin> bins, List<String> labels) {
        double[] positions = new double[histogram.bins.length * (spread ? ATOMS_IN_A_BIN : 1)];
        double[] masses = new double[positions.length];
        int count = 0;
        double total = 0;
        for (int k = 0; k < histogram.bins.length; k++) {
            double mass = Double.isNaN(histogram.masses[k]) ? 0 : histogram.masses[k];
            BinScale.Place place = scale.place(bins.get(histogram.bins[k])).orElse(null);
            if (place == null) {
                sums.addAll(mass > 0 ? List.of(labels.get(histogram.bins[k])) : List.of());
                continue;
            }
            total += mass;
            int atoms = spread && place.width() > 0 ? ATOMS_IN_A_BIN : 1;
            for (int atom = 0; atom < atoms; atom++) {
                positions[count] = atoms == 1 ? place.middle() : place.from() + place.width() * (atom + 0.5) / atoms;
                masses[count++] = mass / atoms;
            }
        }
        scan.collected.total(total);
        return total > 0
                ? LineMeasure.fromHistogram(Arrays.copyOf(positions, count), Arrays.copyOf(masses, count))
                : null;
    }

    /** A country among its regions is not called a total, so it is only pointed out. So is an average that is called one. */
    private void warnOfUnnamedTotal(int count) {
        double[] all = new double[count];
        histograms.forEach(histogram -> histogram.addTo(all));
        double whole = Arrays.stream(all).sum();
        for (Histogram histogram : histograms) {
            String id = Collected.shown(histogram.label.id());
            boolean average = AVERAGE.matcher(id).matches();
            int parts = average ? histograms.size() : 2;
            if (whole > 0 && Math.abs(parts * histogram.total() - whole) <= 0.005 * whole) {
                double[] own = new double[count];
                histogram.addTo(own);
                double gap = IntStream.range(0, count)
                        .mapToDouble(k -> Math.abs(parts * own[k] - all[k]))
                        .sum();
                if (gap <= (average ? 0.05 : 0.005) * whole) {
                    String kind = average
                            ? "mean of all other distributions; if it is their average"
                            : "sum of all other distributions; if it is their total";
                    scan.collected.warnOf(
                            id,
                            scan.table.source.name + ": '" + id + "' is the " + kind
                                    + ", leave it out with `--where` or `--select`");
                }
            }
        }
    }
}
