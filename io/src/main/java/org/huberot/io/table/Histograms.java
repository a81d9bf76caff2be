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
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Bin;
import org.huberot.io.cell.BinScale;
import org.huberot.io.source.Collected;
import org.huberot.io.source.NumberSyntax;
import org.huberot.io.source.Tally;
import org.jspecify.annotations.Nullable;

/** Turns masses by bin into measures, once all the bins of a table are known. */
final class Histograms {
    /** Each atom then lies within 1/200 of the bin's width of the mass that it stands for. */
    private static final int ATOMS_IN_A_BIN = 100;

    /** The masses of one distribution, NaN where missing, each with the index of its bin. */
    private static final class Histogram {
        final Collected.Label label;
        final int[] bins;
        final double[] masses;
        final double weight;

        Histogram(Collected.Label label, int[] bins, double[] masses, double weight) {
            this.label = label;
            this.bins = bins;
            this.masses = masses;
            this.weight = weight;
        }
    }

    private final Table table;
    private final boolean spread;
    private final Deque<Histogram> histograms = new ArrayDeque<>();
    private final Set<String> sums = new LinkedHashSet<>();
    private final Tally overlapping = new Tally();

    Histograms(Table table) {
        this.table = table;
        spread = table.options.get(ReadOptions.WITHIN_BINS) == ReadOptions.WithinBins.UNIFORM;
    }

    void add(Collected.Label label, int[] bins, double[] masses, double weight) {
        histograms.add(new Histogram(label, bins, masses, weight));
    }

    /** Adds the distributions to what was collected, and says where the bins were put. */
    String finish(List<Bin> bins, List<String> labels) {
        warnOfUnnamedTotal(bins.size());
        BinScale shared = !bins.isEmpty() && BinScale.isShared(bins) ? new BinScale(bins, true) : null;
        BinScale first = shared;
        while (!histograms.isEmpty()) {
            Histogram histogram = histograms.remove();
            if (Arrays.stream(histogram.masses).noneMatch(mass -> mass > 0)) {
                table.collected.add(histogram.label, null, 1);
                continue;
            }
            BinScale scale = shared != null ? shared : scale(histogram, bins);
            first = first == null ? scale : first;
            if (scale.isOverlapping()
                    && !BinScale.isShared(IntStream.range(0, histogram.bins.length)
                            .filter(k -> histogram.masses[k] > 0)
                            .mapToObj(k -> bins.get(histogram.bins[k]))
                            .toList())) {
                overlapping.add(() -> Collected.shown(histogram.label.id()));
            }
            table.collected.add(histogram.label, measure(histogram, scale, bins, labels), histogram.weight);
        }
        Tally summing = new Tally();
        sums.forEach(label -> summing.add(() -> label));
        table.warn(summing, "left out %s with the sum of finer ones", "bin");
        Optional.ofNullable(first)
                .map(BinScale::doubtfulStart)
                .ifPresent(start -> start.ifPresent(from -> table.collected.warn(
                        table.source.name + ": took the lowest bin to begin at " + NumberSyntax.spell(from)
                                + ", as wide as its neighbour; if it begins at 0, write both of its ends")));
        table.warn(overlapping, "some mass may count twice, as the bins overlap in %s", "distribution");
        if (!spread && bins.stream().anyMatch(bin -> !bin.isPoint())) {
            table.collected.atMidpoints = true;
        }
        return first == null ? "" : first.explanation(spread);
    }

    /** The layout of one histogram's own bins. Wide ones give way to the finer ones in them only if the masses add up. */
    private static BinScale scale(Histogram histogram, List<Bin> bins) {
        Map<Bin, Double> masses = new HashMap<>();
        IntStream.range(0, histogram.bins.length)
                .filter(k -> !Double.isNaN(histogram.masses[k]))
                .forEach(k -> masses.merge(bins.get(histogram.bins[k]), histogram.masses[k], Double::sum));
        BinScale finest = new BinScale(masses.keySet(), true);
        List<Bin> placed = masses.keySet().stream()
                .filter(bin -> finest.place(bin).isPresent())
                .toList();
        ToDoubleFunction<Predicate<Bin>> sum = test -> placed.stream()
                .filter(test)
                .mapToDouble(bin -> masses.getOrDefault(bin, 0.0))
                .sum();
        // A bin that cuts through finer ones, as 18+ does among five-year bins, must lie between two of their sums.
        boolean addsUp = masses.entrySet().stream()
                .filter(wide -> finest.place(wide.getKey()).isEmpty() && wide.getValue() > 0)
                .allMatch(wide -> {
                    double least = sum.applyAsDouble(wide.getKey()::covers);
                    double most = sum.applyAsDouble(bin -> wide.getKey().covers(bin)
                            || (bin.from() < wide.getKey().to()
                                    && bin.to() > wide.getKey().from()));
                    return Totals.isSum(
                            new double[] {wide.getValue()},
                            new double[] {Math.max(least, Math.min(wide.getValue(), most))},
                            placed.size());
                });
        return addsUp ? finest : new BinScale(masses.keySet(), false);
    }

    private @Nullable LineMeasure measure(Histogram histogram, BinScale scale, List<Bin> bins, List<String> labels) {
        DoubleStream.Builder positions = DoubleStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        double total = 0;
        for (int k = 0; k < histogram.bins.length; k++) {
            double mass = Double.isNaN(histogram.masses[k]) ? 0 : histogram.masses[k];
            BinScale.Place place = scale.place(bins.get(histogram.bins[k])).orElse(null);
            if (place == null) {
                if (mass > 0) {
                    sums.add(labels.get(histogram.bins[k]));
                }
                continue;
            }
            total += mass;
            int atoms = spread && place.to() > place.from() ? ATOMS_IN_A_BIN : 1;
            for (int atom = 0; atom < atoms; atom++) {
                positions.add(
                        atoms == 1
                                ? place.middle()
                                : place.from() + (place.to() - place.from()) * (atom + 0.5) / atoms);
                masses.add(mass / atoms);
            }
        }
        table.collected.total(total);
        return total > 0
                ? LineMeasure.fromHistogram(
                        positions.build().toArray(), masses.build().toArray())
                : null;
    }

    /** A country among its regions is not called a total, so it is only pointed out. */
    private void warnOfUnnamedTotal(int count) {
        double[] all = new double[count];
        histograms.forEach(histogram -> addTo(all, histogram));
        double half = Arrays.stream(all).sum() / 2;
        for (Histogram histogram : histograms.size() > 2 && count > 1 ? histograms : List.<Histogram>of()) {
            if (Math.abs(Arrays.stream(histogram.masses)
                                            .filter(mass -> mass > 0)
                                            .sum()
                                    - half)
                            <= 0.005 * half
                    && half > 0) {
                double[] own = new double[count];
                addTo(own, histogram);
                if (IntStream.range(0, count)
                                .mapToDouble(bin -> Math.abs(2 * own[bin] - all[bin]))
                                .sum()
                        <= 0.01 * half) {
                    table.collected.warn(
                            table.source.name + ": '" + Collected.shown(histogram.label.id())
                                    + "' is the sum of all other distributions; if it is their total, leave it out with `--where` or `--select`");
                }
            }
        }
    }

    private static void addTo(double[] sums, Histogram histogram) {
        for (int k = 0; k < histogram.bins.length; k++) {
            sums[histogram.bins[k]] += Double.isNaN(histogram.masses[k]) ? 0 : histogram.masses[k];
        }
    }
}
