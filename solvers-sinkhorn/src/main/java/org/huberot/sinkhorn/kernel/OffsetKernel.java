package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.ScalarArithmetic;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.jspecify.annotations.Nullable;

/**
 * The plain kernel on a grid, for any cost: a table of K by offset, applied to the supports only.
 *
 * <p>A product takes at most m × |support| multiply-adds, fewer where {@link Patches} proves a part negligible. A tile
 * of 8 rows and a run of 4 cells share 11 rows of the table, so there are three multiply-adds to each load.
 */
final class OffsetKernel implements Kernel {
    /** A block of tiles and its part of the table stay in the first-level cache while the runs pass by. */
    private static final int TILES_PER_BLOCK = 32;

    private final GridGeometry grid;
    private final Arithmetic arithmetic;
    private final Workers workers;
    private final double negligible;
    private final OffsetLayout layout;
    private final OffsetLayout.Cover tiles;
    private final OffsetLayout.Cover[] runs;
    private final double[] table;
    private double @Nullable [] tableTimesCost;

    OffsetKernel(GridGeometry grid, double epsilon, int[][] supports, Machine machine) {
        this.grid = grid;
        arithmetic = machine.arithmetic();
        workers = machine.workers();
        negligible = machine.negligible();
        layout = new OffsetLayout(grid, arithmetic.lanes());
        tiles = layout.tiles;
        runs = Arrays.stream(supports).map(layout::runs).toArray(OffsetLayout.Cover[]::new);
        double[] costs = grid.table();
        table = new double[costs.length + 2 * layout.margin];
        for (int offset = 0; offset < costs.length; offset++) {
            table[layout.margin + offset] = Math.exp(HEADROOM - costs[offset] / epsilon);
        }
    }

    @Override
    public String name() {
        return arithmetic instanceof ScalarArithmetic ? "offset-scalar" : "offset-vector";
    }

    @Override
    public void spread(int input, double[] logV, double[] out) {
        PlainVector v = PlainVector.of(logV, new double[logV.length], arithmetic);
        OffsetLayout.Cover cover = runs[input];
        double[] sources = scatter(v.values(), cover);
        double[] sums = cover.patches.sums(sources);
        double[] targets = new double[tiles.slotCount];
        workers.forEach(
                tiles.patches.count(),
                patch -> spread(
                        patch,
                        cover.starts,
                        sources,
                        cover.patches.neededBy(tiles.patches, patch, sums, table, table.length / 2, negligible),
                        targets));
        collect(targets, tiles, out);
        v.unscale(out, arithmetic);
    }

    private void spread(int patch, int[] allStarts, double[] allSources, int[] ranges, double[] targets) {
        int count = 0;
        for (int range = 0; range < ranges.length; range += 2) {
            count += ranges[range + 1] - ranges[range];
        }
        int[] starts = new int[count];
        double[] sources = new double[count * Arithmetic.RUN_LENGTH];
        for (int range = 0, at = 0; range < ranges.length; range += 2) {
            int length = ranges[range + 1] - ranges[range];
            System.arraycopy(allStarts, ranges[range], starts, at, length);
            System.arraycopy(
                    allSources,
                    ranges[range] * Arithmetic.RUN_LENGTH,
                    sources,
                    at * Arithmetic.RUN_LENGTH,
                    length * Arithmetic.RUN_LENGTH);
            at += length;
        }
        for (int tile = tiles.patches.first[patch]; tile < tiles.patches.first[patch + 1]; tile++) {
            arithmetic.spread(
                    table,
                    layout.rowStride,
                    tiles.starts[tile],
                    starts,
                    sources,
                    1,
                    targets,
                    tile * layout.tileSize,
                    arithmetic.lanes());
        }
    }

    @Override
    public void gather(int input, double[] logU, double[] out) {
        gather(table, runs[input], logU, out);
    }

    @Override
    public void gatherCost(int input, double[] logU, double[] out) {
        gather(tableTimesCost(), runs[input], logU, out);
        for (int atom = 0; atom < out.length; atom++) {
            out[atom] += Math.log(grid.maxCost());
        }
    }

    /** Costs are taken relative to the largest, so that no entry outgrows the headroom. */
    private synchronized double[] tableTimesCost() {
        if (tableTimesCost == null) {
            double[] product = table.clone();
            double[] costs = grid.table();
            for (int offset = 0; offset < costs.length; offset++) {
                product[layout.margin + offset] *= costs[offset] == 0 ? 0 : costs[offset] / grid.maxCost();
            }
            tableTimesCost = product;
        }
        return tableTimesCost;
    }

    private void gather(double[] entries, OffsetLayout.Cover cover, double[] logU, double[] out) {
        PlainVector u = PlainVector.of(logU, new double[logU.length], arithmetic);
        double[] targets = scatter(u.values(), tiles);
        double[] sums = tiles.patches.sums(targets);
        double[] results = new double[cover.slotCount];
        workers.forEach(
                cover.patches.count(),
                patch -> gather(
                        entries,
                        cover,
                        patch,
                        tiles.patches.neededBy(cover.patches, patch, sums, table, table.length / 2, negligible),
                        targets,
                        results));
        collect(results, cover, out);
        u.unscale(out, arithmetic);
    }

    private void gather(
            double[] entries, OffsetLayout.Cover cover, int patch, int[] ranges, double[] targets, double[] results) {
        int lanes = arithmetic.lanes();
        double[] partial = new double[Arithmetic.RUN_LENGTH * lanes];
        for (int range = 0; range < ranges.length; range += 2) {
            for (int block = ranges[range]; block < ranges[range + 1]; block += TILES_PER_BLOCK) {
                int end = Math.min(ranges[range + 1], block + TILES_PER_BLOCK);
                for (int run = cover.patches.first[patch]; run < cover.patches.first[patch + 1]; run++) {
                    arithmetic.gather(
                            entries, layout.rowStride, cover.starts[run], tiles.starts, block, end, targets, partial);
                    addLanes(partial, lanes, results, run * Arithmetic.RUN_LENGTH);
                }
            }
        }
    }

    private static void addLanes(double[] partial, int lanes, double[] sums, int from) {
        for (int cell = 0; cell < Arithmetic.RUN_LENGTH; cell++) {
            double sum = 0;
            for (int lane = 0; lane < lanes; lane++) {
                sum += partial[cell * lanes + lane];
            }
            sums[from + cell] += sum;
        }
    }

    private static double[] scatter(double[] values, OffsetLayout.Cover cover) {
        double[] slotted = new double[cover.slotCount];
        for (int i = 0; i < values.length; i++) {
            slotted[cover.slots[i]] = values[i];
        }
        return slotted;
    }

    private static void collect(double[] slotted, OffsetLayout.Cover cover, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = slotted[cover.slots[i]];
        }
    }
}
