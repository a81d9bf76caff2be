package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.PerThread;
import org.huberot.sinkhorn.arithmetic.ScalarArithmetic;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.jspecify.annotations.Nullable;

/**
 * The plain kernel on a grid, for any cost: a table of K by offset, applied to the supports only.
 *
 * <p>A product takes at most m × |support| multiply-adds, fewer where {@link Patches}, or on a small grid a {@link PairList}, proves a part negligible. A tile
 * of 8 rows and a run of 4 cells share 11 rows of the table, so there are three multiply-adds to each load. An input that fills most of an image
 * takes the {@link ImageProduct}, which skips more.
 */
final class OffsetKernel implements Kernel {
    /** A block of tiles and its part of the table stay in the first-level cache while the runs pass by. */
    private static final int TILES_PER_BLOCK = 32;

    /** Up to so many atoms in all, no pairs are listed. The released gaps of small sharp fits depend on the last bits of the sums. */
    private static final int FEW_ATOMS = 500;

    /** The lists of more inputs could take enough of the heap to matter. */
    private static final int MOST_LISTED_INPUTS = 128;

    private final class Scratch {
        final double[] plain = new double[grid.size()];
        final double[] byTile = new double[tiles.slotCount];
        final double[] byRun = new double[mostRunSlots];
        final double[] partial = new double[Arithmetic.RUN_LENGTH * arithmetic.lanes()];

        /** The slots beyond the grid stay zero here. */
        final double[] places = new double[tiles.slotCount];
    }

    private final GridGeometry grid;
    private final Arithmetic arithmetic;
    private final Workers workers;
    private final double negligible;
    private final int[][] supports;
    private final int[] cells;
    private final OffsetLayout layout;
    private final OffsetLayout.Cover tiles;
    private final @Nullable ImageProduct image;

    /** By input, unless the image product serves it. */
    private final OffsetLayout.@Nullable Cover[] runs;

    // By input, where lists pay.
    private final @Nullable PairList[] spreadPairs;
    private final @Nullable PairList[] gatherPairs;

    private final int[] everyTile;
    private final int mostRunSlots;
    private final double[] table;
    private final OffsetTable strips;
    private @Nullable OffsetTable stripsTimesCost;
    private final PerThread<Scratch> scratch = new PerThread<>(() -> new Scratch());

    OffsetKernel(GridGeometry grid, double epsilon, int[][] supports, Machine machine) {
        this.grid = grid;
        this.supports = supports;
        arithmetic = machine.arithmetic();
        workers = machine.workers();
        negligible = machine.negligible();
        cells = IntStream.range(0, grid.size()).toArray();
        layout = new OffsetLayout(grid, arithmetic.lanes());
        tiles = layout.tiles;
        double[] costs = grid.table();
        table = new double[costs.length + 2 * layout.margin];
        for (int offset = 0; offset < costs.length; offset++) {
            table[layout.margin + offset] = Math.exp(HEADROOM - costs[offset] / epsilon);
        }
        strips = new OffsetTable(table, layout.rowStride);
        runs = new OffsetLayout.Cover[supports.length];
        everyTile = IntStream.range(0, tiles.starts.length).toArray();
        spreadPairs = new PairList[supports.length];
        gatherPairs = new PairList[supports.length];
        boolean listing = grid.size() <= KernelChoice.SMALL
                && supports.length <= MOST_LISTED_INPUTS
                && Arrays.stream(supports).mapToInt(support -> support.length).sum() > FEW_ATOMS;
        int slots = 0;
        boolean anyFull = false;
        for (int input = 0; input < runs.length; input++) {
            if (ImageProduct.suits(grid, supports[input])) {
                anyFull = true;
            } else {
                OffsetLayout.Cover cover = layout.runs(supports[input]);
                runs[input] = cover;
                slots = Math.max(slots, cover.slotCount);
                if (listing) {
                    spreadPairs[input] = new PairList(supports[input].length, machine);
                    gatherPairs[input] = new PairList(grid.size(), machine);
                }
            }
        }
        mostRunSlots = slots;
        image = anyFull ? new ImageProduct(grid, table, machine) : null;
    }

    @Override
    public String name() {
        return arithmetic instanceof ScalarArithmetic ? "offset-scalar" : "offset-vector";
    }

    @Override
    public boolean hasParallelLoops() {
        return image != null || tiles.patches.count() > 1;
    }

    @Override
    public void spread(int input, double[] logV, double[] out) {
        Scratch own = scratch.get();
        PlainVector v = PlainVector.of(logV, own.plain, arithmetic);
        OffsetLayout.Cover cover = runs[input];
        if (cover != null) {
            Arrays.fill(own.byRun, 0, cover.slotCount, 0);
            scatter(own.plain, cover, own.byRun);
            Arrays.fill(own.byTile, 0);
            PairList pairs = spreadPairs[input];
            int[][] listed = pairs == null ? null : pairs.at(logV);
            if (listed == null) {
                spreadByPatch(cover, own);
            } else {
                for (int tile = 0; tile < listed.length; tile++) {
                    spread(tile, cover, listed[tile], own);
                }
            }
            collect(own.byTile, tiles, out);
            if (pairs != null && listed == null && pairs.isDue()) {
                listRuns(pairs, cover, out, own);
            }
        } else if (image != null) {
            image.apply(strips, supports[input], v.values(), cells, out);
        }
        v.unscale(out, arithmetic);
    }

    private void spreadByPatch(OffsetLayout.Cover cover, Scratch own) {
        double[] sums = cover.patches.sums(own.byRun);
        workers.forEach(tiles.patches.count(), patch -> {
            int[] ranges = cover.patches.neededBy(tiles.patches, patch, sums, table, table.length / 2, negligible);
            for (int tile = tiles.patches.first[patch]; tile < tiles.patches.first[patch + 1]; tile++) {
                spread(tile, cover, ranges, own);
            }
        });
    }

    private void spread(int tile, OffsetLayout.Cover cover, int[] ranges, Scratch own) {
        for (int range = 0; range < ranges.length; range += 2) {
            arithmetic.spreadRange(
                    strips.strips,
                    strips.index,
                    tiles.starts[tile],
                    cover.starts,
                    ranges[range],
                    ranges[range + 1],
                    own.byRun,
                    own.byTile,
                    tile * layout.tileSize,
                    arithmetic.lanes());
        }
    }

    /** Lists for each tile the ranges of runs that matter to these sums. */
    private void listRuns(PairList pairs, OffsetLayout.Cover cover, double[] sums, Scratch own) {
        scatterInverses(sums, tiles, own.places);
        int count = cover.starts.length;
        double bar = pairs.bar(count);
        int[] ranges = new int[count + 1];
        pairs.fill(everyTile.length, tile -> {
            int ends = 0;
            for (int run = 0; run <= count; run++) {
                boolean needed = run < count && !(between(tile, cover, run, own) < bar);
                if (needed == (ends % 2 == 0)) {
                    ranges[ends++] = run;
                }
            }
            return Arrays.copyOf(ranges, ends);
        });
    }

    /** Lists for each run the tiles that matter to these sums. */
    private void listTiles(PairList pairs, OffsetLayout.Cover cover, double[] sums, Scratch own) {
        Arrays.fill(own.byRun, 0, cover.slotCount, 0);
        scatterInverses(sums, cover, own.byRun);
        double bar = pairs.bar(everyTile.length);
        int[] needed = new int[everyTile.length];
        pairs.fill(cover.starts.length, run -> {
            int count = 0;
            for (int tile : everyTile) {
                if (!(between(tile, cover, run, own) < bar)) {
                    needed[count++] = tile;
                }
            }
            return Arrays.copyOf(needed, count);
        });
    }

    /**
     * Σ places(x) K(x, y) byRun(y) over a tile and a run. With the scalings on one side and the inverse sums on the other, that is the total of the
     * pair's shares in those sums.
     */
    private double between(int tile, OffsetLayout.Cover cover, int run, Scratch own) {
        arithmetic.gather(
                strips.strips,
                strips.index,
                cover.starts[run],
                tiles.starts,
                everyTile,
                tile,
                tile + 1,
                own.places,
                own.partial);
        int lanes = arithmetic.lanes();
        double total = 0;
        for (int cell = 0; cell < Arithmetic.RUN_LENGTH; cell++) {
            double sum = 0;
            for (int lane = 0; lane < lanes; lane++) {
                sum += own.partial[cell * lanes + lane];
            }
            total += sum * own.byRun[run * Arithmetic.RUN_LENGTH + cell];
        }
        return total;
    }

    @Override
    public void gather(int input, double[] logU, double[] out) {
        gather(strips, gatherPairs[input], input, logU, out);
    }

    @Override
    public void gatherCost(int input, double[] logU, double[] out) {
        gather(stripsTimesCost(), null, input, logU, out);
        for (int atom = 0; atom < out.length; atom++) {
            out[atom] += Math.log(grid.maxCost());
        }
    }

    /** Costs are taken relative to the largest, so that no entry outgrows the headroom. */
    private synchronized OffsetTable stripsTimesCost() {
        if (stripsTimesCost == null) {
            double[] product = table.clone();
            double[] costs = grid.table();
            for (int offset = 0; offset < costs.length; offset++) {
                product[layout.margin + offset] *= costs[offset] == 0 ? 0 : costs[offset] / grid.maxCost();
            }
            stripsTimesCost = new OffsetTable(product, layout.rowStride);
        }
        return stripsTimesCost;
    }

    private void gather(OffsetTable entries, @Nullable PairList pairs, int input, double[] logU, double[] out) {
        Scratch own = scratch.get();
        PlainVector u = PlainVector.of(logU, own.plain, arithmetic);
        OffsetLayout.Cover cover = runs[input];
        if (cover != null) {
            scatter(own.plain, tiles, own.places);
            Arrays.fill(own.byRun, 0, cover.slotCount, 0);
            int[][] listed = pairs == null ? null : pairs.at(logU);
            if (listed == null) {
                gatherByPatch(entries, cover, own.places, own.byRun);
            } else {
                for (int run = 0; run < listed.length; run++) {
                    arithmetic.gather(
                            entries.strips,
                            entries.index,
                            cover.starts[run],
                            tiles.starts,
                            listed[run],
                            0,
                            listed[run].length,
                            own.places,
                            own.partial);
                    addLanes(own.partial, arithmetic.lanes(), own.byRun, run * Arithmetic.RUN_LENGTH);
                }
            }
            collect(own.byRun, cover, out);
            if (pairs != null && listed == null && pairs.isDue()) {
                listTiles(pairs, cover, out, own);
            }
        } else if (image != null) {
            image.apply(entries, cells, u.values(), supports[input], out);
        }
        u.unscale(out, arithmetic);
    }

    private void gatherByPatch(OffsetTable entries, OffsetLayout.Cover cover, double[] targets, double[] results) {
        double[] sums = tiles.patches.sums(targets);
        workers.forEach(
                cover.patches.count(),
                patch -> gather(
                        entries,
                        cover,
                        patch,
                        tiles.patches.neededBy(cover.patches, patch, sums, table, table.length / 2, negligible),
                        targets,
                        results));
    }

    private void gather(
            OffsetTable entries,
            OffsetLayout.Cover cover,
            int patch,
            int[] ranges,
            double[] targets,
            double[] results) {
        int lanes = arithmetic.lanes();
        double[] partial = new double[Arithmetic.RUN_LENGTH * lanes];
        for (int range = 0; range < ranges.length; range += 2) {
            for (int block = ranges[range]; block < ranges[range + 1]; block += TILES_PER_BLOCK) {
                int end = Math.min(ranges[range + 1], block + TILES_PER_BLOCK);
                for (int run = cover.patches.first[patch]; run < cover.patches.first[patch + 1]; run++) {
                    arithmetic.gather(
                            entries.strips,
                            entries.index,
                            cover.starts[run],
                            tiles.starts,
                            everyTile,
                            block,
                            end,
                            targets,
                            partial);
                    addLanes(partial, lanes, results, run * Arithmetic.RUN_LENGTH);
                }
            }
        }
    }

    private static void addLanes(double[] partial, int lanes, double[] sums, int from) {
        double first = sums[from];
        double second = sums[from + 1];
        double third = sums[from + 2];
        double fourth = sums[from + 3];
        for (int lane = 0; lane < lanes; lane++) {
            first += partial[lane];
            second += partial[lanes + lane];
            third += partial[2 * lanes + lane];
            fourth += partial[3 * lanes + lane];
        }
        sums[from] = first;
        sums[from + 1] = second;
        sums[from + 2] = third;
        sums[from + 3] = fourth;
    }

    private static void scatter(double[] values, OffsetLayout.Cover cover, double[] slotted) {
        int[] slots = cover.slots;
        for (int i = 0; i < slots.length; i++) {
            slotted[slots[i]] = values[i];
        }
    }

    private static void scatterInverses(double[] values, OffsetLayout.Cover cover, double[] slotted) {
        for (int i = 0; i < values.length; i++) {
            slotted[cover.slots[i]] = 1 / values[i];
        }
    }

    private static void collect(double[] slotted, OffsetLayout.Cover cover, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = slotted[cover.slots[i]];
        }
    }
}
