package org.huberot.line;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;

/**
 * Measures that each consist of the same number of equal parts, as samples of one size do, seen as the rows of a table. A column
 * stands for a run of ranks over which no row changes, and so for one interval of the sweep.
 */
final class RankRows {
    /** A step of the sweep takes about as long as this many cells. Ties can leave far fewer atoms than cells. */
    private static final int CELLS_PER_ATOM = 16;

    /** A block of this many cells, a megabyte, stays in the second cache. */
    private static final int BLOCK_CELLS = 1 << 17;

    /** The first column of a block takes as long as some twenty others, as it has none to start from. */
    private static final int NARROWEST_BLOCK = 64;

    private static final int[] UNTIED = {};

    /** The number of parts of each measure. */
    final int ranks;

    private final List<LineMeasure> measures;

    /** For a measure with ties, the rank at which each atom ends. */
    private final int[][] ends;

    /** The first rank of each column, and then the number of ranks. */
    private final int[] starts;

    private final int blockWidth;

    private RankRows(List<LineMeasure> measures, int ranks) {
        this.measures = measures;
        this.ranks = ranks;
        ends = measures.stream().map(this::ends).toArray(int[][]::new);
        BitSet changes = new BitSet();
        changes.set(0);
        for (int[] own : ends) {
            if (own.length == 0) {
                changes.set(0, ranks + 1);
                break;
            }
            Arrays.stream(own).forEach(changes::set);
        }
        starts = changes.stream().toArray();
        blockWidth = Math.max(NARROWEST_BLOCK, BLOCK_CELLS / measures.size());
    }

    /** Nothing if the measures are not of this kind, or if the sweep is quicker. */
    static Optional<RankRows> of(List<LineMeasure> measures) {
        int ranks = parts(measures.get(0));
        if (ranks == 0 || measures.stream().anyMatch(measure -> parts(measure) != ranks)) {
            return Optional.empty();
        }
        RankRows rows = new RankRows(measures, ranks);
        long atoms = measures.stream().mapToLong(LineMeasure::size).sum();
        return (long) rows.columns() * measures.size() <= CELLS_PER_ATOM * atoms ? Optional.of(rows) : Optional.empty();
    }

    /** Zero if the parts are not known to be equal. */
    private static int parts(LineMeasure measure) {
        return measure.observations()
                .orElseGet(() -> IntStream.range(1, measure.size()).allMatch(k -> measure.mass(k) == measure.mass(0))
                        ? measure.size()
                        : 0);
    }

    private int[] ends(LineMeasure measure) {
        if (measure.size() == ranks) {
            return UNTIED;
        }
        int[] own = new int[measure.size()];
        for (int atom = 0, rank = 0; atom < own.length; atom++) {
            rank += (int) (measure.mass(atom) * ranks + 0.5);
            own[atom] = rank;
        }
        return own;
    }

    private int columns() {
        return starts.length - 1;
    }

    /** The columns are read in blocks, so that the whole table is never held beside the measures. */
    int blocks() {
        return (columns() - 1) / blockWidth + 1;
    }

    /** How many ranks each column of a block stands for. */
    double[] counts(int block) {
        int from = block * blockWidth;
        double[] counts = new double[Math.min(blockWidth, columns() - from)];
        Arrays.setAll(counts, k -> starts[from + k + 1] - starts[from + k]);
        return counts;
    }

    /** The row of each measure within a block. */
    double[][] rows(int block) {
        int from = block * blockWidth;
        double[][] rows = new double[measures.size()][Math.min(blockWidth, columns() - from)];
        for (int input = 0; input < rows.length; input++) {
            fill(rows[input], measures.get(input), ends[input], from);
        }
        return rows;
    }

    private void fill(double[] row, LineMeasure measure, int[] atomEnds, int from) {
        if (atomEnds.length == 0) {
            for (int k = 0; k < row.length; k++) {
                row[k] = measure.value(from + k);
            }
            return;
        }
        int found = Arrays.binarySearch(atomEnds, starts[from]);
        int atom = found < 0 ? -found - 1 : found;
        for (int k = 0; k < row.length; k++) {
            atom += atomEnds[atom] == starts[from + k] ? 1 : 0;
            row[k] = measure.value(atom);
        }
    }
}
