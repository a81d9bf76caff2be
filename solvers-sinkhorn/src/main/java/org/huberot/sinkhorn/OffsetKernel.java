package org.huberot.sinkhorn;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The plain kernel on a grid, for any cost: a table of K by offset, applied to the supports only.
 *
 * <p>A product takes m × |support| multiply-adds. A tile of 8 rows and a run of 4 cells share 11 rows of the table, so
 * there are three multiply-adds to each load.
 */
final class OffsetKernel implements Kernel {
    /** A block of tiles and its part of the table stay in the first-level cache while the runs pass by. */
    private static final int TILES_PER_BLOCK = 32;

    private static final int RUNS_PER_TASK = 32;
    private static final int TILES_PER_TASK = 4;

    private final GridGeometry grid;
    private final Arithmetic arithmetic;
    private final Workers workers;
    private final Tiling tiling;
    private final Tiling.Runs[] runs;
    private final double[] table;
    private double @Nullable [] tableTimesCost;

    OffsetKernel(GridGeometry grid, double epsilon, int[][] supports, Machine machine) {
        this.grid = grid;
        arithmetic = machine.arithmetic();
        workers = machine.workers();
        tiling = new Tiling(grid, arithmetic.lanes());
        runs = Arrays.stream(supports).map(tiling::cover).toArray(Tiling.Runs[]::new);
        double[] costs = grid.table();
        table = new double[costs.length + 2 * tiling.margin];
        for (int offset = 0; offset < costs.length; offset++) {
            table[tiling.margin + offset] = Math.exp(HEADROOM - costs[offset] / epsilon);
        }
    }

    @Override
    public String name() {
        return arithmetic instanceof ScalarArithmetic ? "offset-scalar" : "offset-vector";
    }

    @Override
    public void spread(int input, double[] logV, double[] out) {
        Scaled v = Scaled.of(logV, new double[logV.length], arithmetic);
        int[] starts = runs[input].starts;
        double[] sources = scatter(v.values(), runs[input].slotOfAtom, starts.length * Arithmetic.RUN_LENGTH);
        int[] tiles = tiling.tiles;
        double[] targets = new double[tiles.length * tiling.tileSize];
        workers.forEach((tiles.length + TILES_PER_TASK - 1) / TILES_PER_TASK, task -> {
            for (int tile = task * TILES_PER_TASK; tile < Math.min(tiles.length, (task + 1) * TILES_PER_TASK); tile++) {
                arithmetic.spread(
                        table, tiling.rowStride, tiles[tile], starts, sources, targets, tile * tiling.tileSize);
            }
        });
        collect(targets, tiling.slotOfCell, out);
        v.unscale(out, arithmetic);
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
                product[tiling.margin + offset] *= costs[offset] == 0 ? 0 : costs[offset] / grid.maxCost();
            }
            tableTimesCost = product;
        }
        return tableTimesCost;
    }

    private void gather(double[] entries, Tiling.Runs cover, double[] logU, double[] out) {
        Scaled u = Scaled.of(logU, new double[logU.length], arithmetic);
        int[] tiles = tiling.tiles;
        double[] targets = scatter(u.values(), tiling.slotOfCell, tiles.length * tiling.tileSize);
        int[] starts = cover.starts;
        double[] sums = new double[starts.length * Arithmetic.RUN_LENGTH];
        int lanes = arithmetic.lanes();
        workers.forEach((starts.length + RUNS_PER_TASK - 1) / RUNS_PER_TASK, task -> {
            double[] partial = new double[Arithmetic.RUN_LENGTH * lanes];
            for (int block = 0; block < tiles.length; block += TILES_PER_BLOCK) {
                int end = Math.min(tiles.length, block + TILES_PER_BLOCK);
                for (int run = task * RUNS_PER_TASK; run < Math.min(starts.length, (task + 1) * RUNS_PER_TASK); run++) {
                    arithmetic.gather(entries, tiling.rowStride, starts[run], tiles, block, end, targets, partial);
                    addLanes(partial, lanes, sums, run * Arithmetic.RUN_LENGTH);
                }
            }
        });
        collect(sums, cover.slotOfAtom, out);
        u.unscale(out, arithmetic);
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

    private static double[] scatter(double[] values, int[] slots, int size) {
        double[] slotted = new double[size];
        for (int i = 0; i < slots.length; i++) {
            slotted[slots[i]] = values[i];
        }
        return slotted;
    }

    private static void collect(double[] slotted, int[] slots, double[] out) {
        for (int i = 0; i < slots.length; i++) {
            out[i] = slotted[slots[i]];
        }
    }
}
