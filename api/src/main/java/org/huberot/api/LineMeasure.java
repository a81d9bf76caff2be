package org.huberot.api;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A measure on the real line: distinct ascending atoms of positive mass. */
public final class LineMeasure implements Measure {
    private static final long serialVersionUID = 1L;

    /** The last measure of observations without ties. The next of its size shares its masses and levels, which are two thirds of it. */
    private static volatile WeakReference<LineMeasure> lastUntied = new WeakReference<>(null);

    private final double[] values;
    private final double[] masses;
    private final long[] ends;
    private final double[] emptyBins;
    private final double total;
    private final int observations;

    private LineMeasure(
            double[] values, double[] masses, long[] ends, double[] emptyBins, double total, int observations) {
        this.values = values;
        this.masses = masses;
        this.ends = ends;
        this.emptyBins = emptyBins;
        this.total = total;
        this.observations = observations;
    }

    /** The empirical measure of raw observations, in any order. */
    public static LineMeasure fromSamples(double... observations) {
        Masses.requireFinite(observations, "value");
        int count = observations.length;
        Masses.requireSameCount(count, "values", count, "masses");
        double[] values = Ranking.sortedCopy(observations);
        int distinct = 1;
        while (distinct < count && values[distinct] > values[distinct - 1]) {
            distinct++;
        }
        LineMeasure like = lastUntied.get();
        if (distinct == count && like != null && like.observations == count) {
            return new LineMeasure(values, like.masses, like.ends, like.emptyBins, 1, count);
        }
        double[] shares = new double[count];
        Arrays.fill(shares, 1.0 / count);
        LineMeasure measure = merged(values, shares, 1, count);
        if (distinct == count) {
            lastUntied = new WeakReference<>(measure);
        }
        return measure;
    }

    /** Masses or counts at the given positions, in any order. Repeated positions add up and the total is made one. */
    public static LineMeasure fromHistogram(double[] positions, double[] masses) {
        Masses.requireSameCount(positions.length, "values", masses.length, "masses");
        Masses.requireFinite(positions, "value");
        double[] shares = Masses.normalised(masses, "mass");
        if (Ranking.ascends(positions, 0, positions.length)) {
            return merged(positions.clone(), shares, Masses.total(masses), 0);
        }
        Ranking ranking = new Ranking(positions.length);
        ranking.sort(positions, positions.length);
        double[] ranked = new double[shares.length];
        Arrays.setAll(ranked, rank -> shares[ranking.order()[rank]]);
        return merged(ranking.sorted(), ranked, Masses.total(masses), 0);
    }

    /** From ascending values and their shares, both of which it takes over. */
    private static LineMeasure merged(double[] values, double[] shares, double total, int observations) {
        DoubleStream.Builder empty = DoubleStream.builder();
        int kept = 0;
        int next = 0;
        while (next < values.length) {
            // Adding zero turns -0.0 into 0.0.
            double value = values[next] + 0.0;
            Masses.Sum mass = new Masses.Sum();
            while (next < values.length && values[next] == value) {
                mass.add(shares[next++]);
            }
            if (mass.value() > 0) {
                values[kept] = value;
                shares[kept++] = mass.value();
            } else {
                empty.add(value);
            }
        }
        double[] positive = prefix(shares, kept);
        return new LineMeasure(
                prefix(values, kept),
                positive,
                Levels.ends(positive),
                empty.build().toArray(),
                total,
                observations);
    }

    /**
     * A table of quantiles. Each quantile becomes an atom that carries the levels nearer to its own than to any other,
     * so the measure has exactly these quantiles and assumes nothing about the tails.
     *
     * @param levels strictly ascending, within [0, 1]
     * @param quantiles one for each level, never falling
     */
    public static LineMeasure fromQuantiles(double[] levels, double[] quantiles) {
        Masses.requireSameCount(levels.length, "levels", quantiles.length, "quantiles");
        double[] masses = new double[levels.length];
        double from = 0;
        for (int k = 0; k < levels.length; k++) {
            requireLevel(levels[k]);
            if (k > 0 && levels[k] <= levels[k - 1]) {
                throw new InvalidInputException("levels must ascend, but " + levels[k] + " follows " + levels[k - 1]);
            }
            if (k > 0 && quantiles[k] < quantiles[k - 1]) {
                throw new InvalidInputException("quantiles must not fall, but " + quantiles[k] + " at level "
                        + levels[k] + " follows " + quantiles[k - 1]);
            }
            double to = k + 1 < levels.length ? (levels[k] + levels[k + 1]) / 2 : 1;
            masses[k] = to - from;
            from = to;
        }
        return fromHistogram(quantiles, masses);
    }

    /** Equal atoms at the quantiles of the levels (k + 1/2) / {@code atoms}. */
    public static LineMeasure fromQuantileFunction(DoubleUnaryOperator quantile, int atoms) {
        return fromSamples(IntStream.range(0, atoms)
                .mapToDouble(k -> quantile.applyAsDouble((k + 0.5) / atoms))
                .toArray());
    }

    /** Any measure of dimension one, seen as a measure on the line. */
    public static LineMeasure from(Measure measure) {
        if (measure instanceof LineMeasure line) {
            return line;
        }
        if (measure.dimension() != 1) {
            throw new InvalidInputException(
                    "a measure of dimension " + measure.dimension() + " does not lie on the line");
        }
        if (!measure.isEuclidean()) {
            throw new InvalidInputException(
                    "a measure " + measure.space().description() + " does not lie on the line, and has no quantiles");
        }
        double[] positions = new double[measure.size()];
        Arrays.setAll(positions, atom -> measure.coordinate(atom, 0));
        return fromHistogram(positions, measure.masses()).withTotal(measure.total());
    }

    /** The left-continuous quantile function: the least value with at least this mass at or below it. */
    public double quantile(double level) {
        requireLevel(level);
        // A level typed in decimal carries an absolute rounding error, also near one.
        long wanted = level == 1 ? Levels.ONE : Levels.encode(level * (1 - 2e-15));
        int low = 0;
        int high = ends.length - 1;
        if (observations == ends.length) {
            // Equal masses tell the atom, but for rounding.
            low = Math.max(low, (int) (level * observations) - 1);
            high = Math.min(high, low + 2);
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ends[middle] < wanted) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return values[low];
    }

    /** The number of raw observations, if the measure was made {@link #fromSamples from them}. Where they tie, the masses do not show it. */
    public OptionalInt observations() {
        return observations > 0 ? OptionalInt.of(observations) : OptionalInt.empty();
    }

    /** The expected value. */
    public double mean() {
        return IntStream.range(0, size())
                .mapToDouble(atom -> masses[atom] * values[atom])
                .sum();
    }

    /** The position of one atom. */
    public double value(int atom) {
        return values[atom];
    }

    /** A copy of the positions, ascending. */
    public double[] values() {
        return values.clone();
    }

    /** The positions that were given without mass. A fixed-support barycenter may put mass there. */
    public double[] emptyBins() {
        return emptyBins.clone();
    }

    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public double mass(int atom) {
        return masses[atom];
    }

    @Override
    public double coordinate(int atom, int axis) {
        Objects.checkIndex(axis, 1);
        return values[atom];
    }

    @Override
    public double total() {
        return total;
    }

    @Override
    public LineMeasure withTotal(double total) {
        return new LineMeasure(values, masses, ends, emptyBins, Masses.requireTotal(total), observations);
    }

    @Override
    public double[] masses() {
        return masses.clone();
    }

    @Override
    public String toString() {
        return "LineMeasure[" + size() + " atoms from " + values[0] + " to " + values[size() - 1] + "]";
    }

    long end(int atom) {
        return ends[atom];
    }

    private static void requireLevel(double level) {
        if (!(level >= 0 && level <= 1)) {
            throw new InvalidInputException("a quantile level must lie between 0 and 1, but one is " + level);
        }
    }

    private static double[] prefix(double[] array, int length) {
        return length == array.length ? array : Arrays.copyOf(array, length);
    }
}
