package org.huberot.io.cell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.source.NumberSyntax;

/** Where the mass of each of a set of bins lies on the line. */
public final class BinScale {
    /** A bin's midpoint as its label counts, and the stretch that it covers. */
    public record Place(double middle, double from, double to) {
        public double width() {
            return to - from;
        }
    }

    private static final Comparator<Bin> ORDER =
            Comparator.comparingDouble(Bin::from).thenComparingDouble(Bin::to);

    private final List<Bin> bins;
    private final Map<Bin, Place> places = new HashMap<>();
    private final boolean overlapping;
    /** Whether the labels count whole steps, so that 0-4 reaches up to 5. */
    private final boolean counted;

    /** Lays out bins that come in any order. Those that finer ones cover get no place, if they are taken for {@code sums}. */
    public BinScale(Collection<Bin> given, boolean sums) {
        List<Bin> sorted = given.stream().distinct().sorted(ORDER).toList();
        Bin last = sorted.get(sorted.size() - 1);
        List<Bin> stated = sorted.stream().filter(bin -> !isRest(bin)).toList();
        List<Bin> finest = !Tiling.overlap(stated) ? stated : sums ? Tiling.finest(stated) : List.of();
        overlapping = finest.isEmpty();
        bins = new ArrayList<>(overlapping ? stated : finest);
        counted = isCounted(isRest(last));
        if (isRest(last) && !bins.isEmpty()) {
            bins.add(new Bin(top(bins.get(bins.size() - 1)), Double.POSITIVE_INFINITY, 0, false, ""));
        }
        boolean points = bins.stream().allMatch(Bin::isPoint);
        boolean edges = !points
                && !counted
                && bins.stream().filter(Bin::isPoint).count() > 1
                && bins.stream().allMatch(bin -> bin.isPoint() || bin.isOpen());
        for (int k = 0; k < bins.size(); k++) {
            Place place = points ? around(k) : bins.get(k).isOpen() ? open(k) : closed(bins.get(k));
            place = edges ? new Place(place.middle(), edge(k), edge(k + 1)) : place;
            if (!Double.isFinite(place.middle())) {
                throw new InvalidInputException(
                        "an open bin needs a closed one beside it to give it a width; write its other end");
            }
            places.put(isRest(last) && k == bins.size() - 1 ? last : bins.get(k), place);
        }
    }

    /** Whether one layout of these bins serves every distribution, whichever of them it has. */
    public static boolean isShared(Collection<Bin> bins) {
        return bins.stream().noneMatch(BinScale::isRest)
                && !Tiling.overlap(bins.stream().distinct().sorted(ORDER).toList());
    }

    private static boolean isRest(Bin bin) {
        return bin.from() == Double.POSITIVE_INFINITY;
    }

    /** Empty for a bin that sums up finer ones. */
    public Optional<Place> place(Bin bin) {
        return Optional.ofNullable(places.get(bin));
    }

    /** Whether bins overlap in a way that no choice among them resolves. */
    public boolean isOverlapping() {
        return overlapping;
    }

    /** How the bins were placed, in words, with the first few places and the last. */
    public String explanation(boolean spread) {
        boolean points = bins.stream().allMatch(Bin::isPoint);
        String rule = spread
                ? "spread evenly" + (points ? " halfway to their neighbours" : "")
                : points ? "at their labels" : "at their midpoints";
        String unit = bins.get(0).unit().isEmpty() ? "" : " in " + bins.get(0).unit();
        List<Place> all = new ArrayList<>(places.values());
        all.sort(Comparator.comparingDouble(Place::middle));
        StringJoiner shown = new StringJoiner(", ");
        for (int k = 0; k < Math.min(4, all.size()); k++) {
            boolean skips = k == 3 && all.size() > 4;
            Place place = all.get(skips ? all.size() - 1 : k);
            shown.add((skips ? "..., " : "")
                    + (spread ? "[" + spell(place.from()) + ", " + spell(place.to()) + ")" : spell(place.middle())));
        }
        return rule + unit + (bins.stream().anyMatch(Bin::isOpen) ? ", an open bin being as wide as its neighbour" : "")
                + ": "
                + shown;
    }

    private static String spell(double position) {
        return new BigDecimal(position, new MathContext(10))
                .stripTrailingZeros()
                .toPlainString();
    }

    private boolean isCounted(boolean withRest) {
        int votes = 0;
        for (int k = 1; k < bins.size(); k++) {
            Bin low = bins.get(k - 1);
            Bin high = bins.get(k);
            votes += Tiling.follows(low, high)
                    ? 1
                    : low.step() > 0 && !high.above() && Tiling.touches(low, high) ? -1 : 0;
        }
        return votes > 0 && (withRest || !bins.stream().allMatch(Bin::isPoint));
    }

    private double top(Bin bin) {
        return bin.to() + (counted ? step(bin) : 0);
    }

    /** A label may drop a final zero, as 0.6-1 does before 1.1-1.5, so no step is longer than the gap to the next bin. */
    private double step(Bin bin) {
        int index = Collections.binarySearch(bins, bin, ORDER);
        int low = Math.min(index, bins.size() - 2);
        double gap = bins.get(low + 1).from() - bins.get(low).to();
        return gap > 0
                ? Math.min(bin.step(), gap)
                : low == index && !bins.get(low + 1).above() ? 0 : bin.step();
    }

    private Place closed(Bin bin) {
        return new Place(bin.from() + (bin.to() - bin.from()) / 2, bin.from(), top(bin));
    }

    /** Single values are taken for the centres of their bins. */
    private Place around(int k) {
        double at = bins.get(k).from();
        double below = k > 0
                ? at - bins.get(k - 1).from()
                : bins.size() > 1 ? bins.get(1).from() - at : 0;
        double above = k + 1 < bins.size() ? bins.get(k + 1).from() - at : below;
        return new Place(at, at - below / 2, at + above / 2);
    }

    /** Beside an open bin, single values are edges: upper ones after "up to 10, 20", and otherwise lower ones. This is the k-th edge. */
    private double edge(int k) {
        boolean upper = bins.get(0).isOpen()
                ? bins.get(1).from() > bins.get(0).to()
                : bins.get(bins.size() - 1).above();
        double[] known = bins.stream()
                .mapToDouble(bin -> upper ? bin.to() : bin.from())
                .filter(Double::isFinite)
                .toArray();
        int at = k - (upper || bins.get(0).isOpen() ? 1 : 0);
        if (at < 0) {
            return Math.max(known[0] > 0 ? 0 : Double.NEGATIVE_INFINITY, 2 * known[0] - known[1]);
        }
        return at < known.length ? known[at] : 2 * known[known.length - 1] - known[known.length - 2];
    }

    /** A warning if an open first bin was made to begin so near zero that it could as well begin there. */
    public Optional<String> doubt() {
        double widest = places.values().stream().mapToDouble(Place::width).max().orElse(0);
        return place(bins.get(0))
                .filter(first -> Double.isInfinite(bins.get(0).from()) && first.from() > 0)
                .filter(first -> first.to() <= Math.max(widest, 3 * first.width()))
                .map(first -> "took the lowest bin to begin at " + NumberSyntax.spell(first.from())
                        + ", as wide as its neighbour; if it begins at 0, write both of its ends");
    }

    /** An open bin is as wide as the nearest closed one, but stops at zero if no other edge lies beyond it. */
    private Place open(int k) {
        Bin bin = bins.get(k);
        boolean upward = Double.isFinite(bin.from());
        Optional<Bin> nearest = IntStream.range(1, bins.size())
                .map(far -> upward ? k - far : k + far)
                .filter(j -> j >= 0 && j < bins.size())
                .mapToObj(bins::get)
                .filter(other -> !other.isOpen())
                .findFirst();
        double width = nearest.map(other -> top(other) - other.from()).orElse(Double.NaN);
        double step = nearest.map(other -> top(other) - other.to()).orElse(0.0);
        if (upward) {
            boolean meets = nearest.filter(other -> Tiling.touches(other, bin)).isPresent();
            double from = bin.from() + (bin.above() && meets ? step : 0);
            double to = from < 0 ? Math.min(0, from + width) : from + width;
            return new Place(from + Math.max(0, to - step - from) / 2, from, to);
        }
        double to = top(bin);
        double reach = to - (width == 0 ? 1 : width);
        double from = to > 0 ? Math.max(0, reach) : reach;
        return new Place(from + Math.max(0, to - step - from) / 2, from, to);
    }
}
