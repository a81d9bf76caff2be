package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.jspecify.annotations.Nullable;

/**
 * The kernel on a large image, for any cost: a sum over the pairs of squares that cannot be shown negligible.
 *
 * <p>Where K varies little within a block, each pair is convolved in the frequency domain, for 20 w² operations in place of
 * w⁴. The rounding of that is relative to the pair's own contribution, so sums keep their relative accuracy, which one transform of
 * the whole image would lose. The error is estimated for each square of targets, and a square where it could exceed
 * {@link Machine#rounding} is summed again directly.
 */
final class TiledKernel implements Kernel {
    static final int LEAST_SIDE = 8;

    /** The largest range of a block. Each sum then holds a term above exp(2 × 320 − 600), far above what underflows. */
    private static final double WIDEST_RANGE = 600;

    /** Spectra are multiplied in slices of this many frequencies. */
    private static final int SLICE = 256;

    private static final int LARGEST_SIDE = 64;

    /** On the scalings of real fits, the estimated error is about the roundoff times exp(this × the range of a block). */
    private static final double USUAL_LOSS = 0.85;

    private static final int TILES_PER_TASK = OccupiedSquares.BUNCH * OccupiedSquares.BUNCH;

    private final GridGeometry grid;
    private final int side;
    private final Machine machine;
    private final Arithmetic arithmetic;
    private final @Nullable TileTransform transform;
    private final KernelBlocks blocks;
    private final KernelBlocks blocksTimesCost;
    private final OccupiedSquares places;
    private final OccupiedSquares[] supports;
    private final double[] ones;
    private final Deque<SourceTile[]> spareSources = new ConcurrentLinkedDeque<>();
    private final Deque<TargetTile[]> spareTargets = new ConcurrentLinkedDeque<>();
    private final LongAdder redone = new LongAdder();

    TiledKernel(GridGeometry grid, int side, boolean transforms, double epsilon, int[][] supports, Machine machine) {
        this.grid = grid;
        this.side = side;
        this.machine = machine;
        arithmetic = machine.arithmetic();
        transform = transforms ? new TileTransform(side, arithmetic) : null;
        blocks = new KernelBlocks(grid, side, epsilon, false, arithmetic);
        blocksTimesCost = new KernelBlocks(grid, side, epsilon, true, arithmetic);
        places = new OccupiedSquares(
                grid.shape(), side, IntStream.range(0, grid.size()).toArray());
        this.supports = Arrays.stream(supports)
                .map(cells -> new OccupiedSquares(grid.shape(), side, cells))
                .toArray(OccupiedSquares[]::new);
        ones = new double[side * side];
        Arrays.fill(ones, 1);
    }

    /**
     * The kernel with the largest squares whose transforms should be accurate. Failing that it is the direct one, unless K is too steep even for a block, or
     * so flat that the faster {@link OffsetKernel} can hold it on one scale.
     */
    static Optional<Kernel> of(GridGeometry grid, double epsilon, int[][] supports, Machine machine) {
        int shorter = Math.min(grid.shape()[0], grid.shape()[1]);
        for (int side = Math.min(LARGEST_SIDE, Integer.highestOneBit(shorter)); side >= LEAST_SIDE; side /= 2) {
            double range = new KernelBlocks(grid, side, epsilon, false, machine.arithmetic()).range();
            boolean transforms = TargetTile.ROUNDOFF * Math.exp(USUAL_LOSS * range) <= machine.rounding();
            if (transforms || (side == LEAST_SIDE && grid.maxCost() / epsilon > PLAIN_RANGE && range <= WIDEST_RANGE)) {
                return Optional.of(new TiledKernel(grid, side, transforms, epsilon, supports, machine));
            }
        }
        return Optional.empty();
    }

    @Override
    public String name() {
        return transform == null ? "tiled" : "tiled-fourier";
    }

    /** How many squares of targets were summed again directly. */
    long redone() {
        return redone.sum();
    }

    @Override
    public void spread(int input, double[] logV, double[] out) {
        apply(blocks, supports[input], logV, places, 0, out);
    }

    @Override
    public void gather(int input, double[] logU, double[] out) {
        apply(blocks, places, logU, supports[input], 0, out);
    }

    @Override
    public void gatherCost(int input, double[] logU, double[] out) {
        apply(blocksTimesCost, places, logU, supports[input], Math.log(grid.maxCost()), out);
    }

    private void apply(
            KernelBlocks kernel, OccupiedSquares from, double[] logs, OccupiedSquares to, double shift, double[] out) {
        SourceTile[] sources = Objects.requireNonNullElseGet(spareSources.poll(), () -> new SourceTile[places.count()]);
        int[] keys = new int[from.count()];
        double[] logSums = new double[from.count()];
        machine.workers().forEach(OccupiedSquares.count(from.count(), TILES_PER_TASK), task -> {
            for (int tile = task * TILES_PER_TASK; tile < Math.min(from.count(), (task + 1) * TILES_PER_TASK); tile++) {
                if (sources[tile] == null) {
                    sources[tile] = new SourceTile(side, arithmetic);
                }
                sources[tile].load(from, tile, logs, ones);
                keys[tile] = kernel.key(from, tile);
                logSums[tile] = sources[tile].logSum;
            }
        });
        machine.workers().forEach(OccupiedSquares.count(to.count(), TILES_PER_TASK), task -> {
            TargetTile[] targets = Objects.requireNonNullElseGet(spareTargets.poll(), this::newTargets);
            int first = task * TILES_PER_TASK;
            int count = Math.min(TILES_PER_TASK, to.count() - first);
            for (int k = 0; k < count; k++) {
                targets[k].choose(kernel, kernel.centre() + kernel.key(to, first + k), keys, logSums, sources);
            }
            if (transform != null) {
                sumByTransform(kernel, transform, targets, count);
            }
            for (int k = 0; k < count; k++) {
                if (transform == null) {
                    targets[k].sumDirectly(kernel);
                } else if (!targets[k].transformBack(transform, to.slots[first + k])) {
                    redone.increment();
                    targets[k].sumDirectly(kernel);
                }
                targets[k].store(to, first + k, shift, out);
            }
            spareTargets.push(targets);
        });
        spareSources.push(sources);
    }

    private TargetTile[] newTargets() {
        TargetTile[] targets = new TargetTile[TILES_PER_TASK];
        Arrays.setAll(targets, k -> new TargetTile(side, places.count(), machine));
        return targets;
    }

    /** Neighbours need much the same sources and blocks, so they go through the frequencies together while those are in the cache. */
    private void sumByTransform(KernelBlocks kernel, TileTransform fourier, TargetTile[] targets, int count) {
        for (int k = 0; k < count; k++) {
            targets[k].fetchSpectra(kernel, fourier);
        }
        for (int slice = 0; slice < side * side; slice += SLICE) {
            for (int k = 0; k < count; k++) {
                targets[k].addSpectra(kernel, slice, Math.min(side * side, slice + SLICE));
            }
        }
    }
}
