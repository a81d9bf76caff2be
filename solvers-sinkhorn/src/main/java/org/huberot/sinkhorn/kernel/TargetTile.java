package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;

/** The sums of a {@link TiledKernel} in one square at a time: which pairs count, and the two ways to add them up. */
final class TargetTile {
    /** A convolution is taken to err by at most this times ‖block‖ ‖sources‖.  That is an estimate with room to spare, not a worst case. */
    static final double ROUNDOFF = 4 * Math.ulp(1.0);

    private final int side;
    private final Machine machine;
    private final Arithmetic arithmetic;
    private final double[] sums;
    private final double[] spectrum;
    private final double[] scratch;

    // The pairs that count: their sources and blocks, the spectra of those, and their scales relative to exp(scale).
    private final SourceTile[] sources;
    private final int[] blocks;
    private final double[][] sourceSpectra;
    private final double[][] blockSpectra;
    private final double[] factors;
    private int count;
    private double scale;
    private double magnitude;

    TargetTile(int side, int mostSources, Machine machine) {
        this.side = side;
        this.machine = machine;
        arithmetic = machine.arithmetic();
        sums = new double[side * side];
        spectrum = new double[4 * side * side];
        scratch = new double[2 * side * side];
        sources = new SourceTile[mostSources];
        blocks = new int[mostSources];
        sourceSpectra = new double[mostSources][];
        blockSpectra = new double[mostSources][];
        factors = new double[mostSources];
    }

    /** What a square gives to any target lies between its sum times the least and the largest entry of the block. */
    void choose(KernelBlocks kernel, int origin, int[] keys, double[] logSums, SourceTile[] all) {
        double floor = Double.NEGATIVE_INFINITY;
        for (int tile = 0; tile < keys.length; tile++) {
            double least = logSums[tile] + kernel.least[origin - keys[tile]];
            if (least > floor) {
                floor = least;
            }
        }
        double bar = floor + Math.log(machine.negligible() / keys.length);
        count = 0;
        for (int tile = 0; tile < keys.length; tile++) {
            int block = origin - keys[tile];
            if (logSums[tile] + kernel.most[block] > bar) {
                sources[count] = all[tile];
                blocks[count] = block;
                factors[count++] = all[tile].peak + kernel.most[block];
            }
        }
        scale = arithmetic.max(factors, count);
        arithmetic.exp(factors, -scale, factors, count);
    }

    void fetchSpectra(KernelBlocks kernel, TileTransform fourier) {

        Arrays.fill(spectrum, 0);
        magnitude = 0;
        for (int pair = 0; pair < count; pair++) {
            KernelBlocks.Block block = kernel.spectrum(blocks[pair], fourier);
            blockSpectra[pair] = block.values;
            sourceSpectra[pair] = sources[pair].spectrum(fourier, scratch);
            magnitude += factors[pair] * block.norm * sources[pair].norm;
        }
    }

    /** Adds up all pairs at some of the w² frequencies. */
    void addSpectra(KernelBlocks kernel, int from, int to) {
        for (int pair = 0; pair < count; pair++) {
            arithmetic.addSpectra(
                    factors[pair],
                    kernel.mirror(blocks[pair]),
                    blockSpectra[pair],
                    sourceSpectra[pair],
                    spectrum,
                    side,
                    from,
                    to);
        }
    }

    /** Returns whether the sums are accurate at all of these cells. */
    boolean transformBack(TileTransform fourier, int[] slots) {
        fourier.backward(spectrum, scratch, sums);
        double least = ROUNDOFF * magnitude / machine.rounding();
        for (int slot : slots) {
            if (!(sums[slot] >= least)) {
                return false;
            }
        }
        return true;
    }

    void sumDirectly(KernelBlocks kernel) {
        Arrays.fill(sums, 0);
        for (int pair = 0; pair < count; pair++) {
            double[] block = kernel.entries(blocks[pair]).values;
            double[] values = sources[pair].runValues();
            for (int row = 0; row < side; row += Arithmetic.TILE_ROWS) {
                for (int column = 0; column < side; column += arithmetic.lanes()) {
                    arithmetic.spread(
                            block,
                            2 * side,
                            (side + row) * 2 * side + side + column,
                            sources[pair].runs(),
                            values,
                            factors[pair],
                            sums,
                            row * side + column,
                            side);
                }
            }
        }
    }

    /** Writes the logarithms of the sums, plus a shift, for the cells of a square. */
    void store(OccupiedSquares tiles, int tile, double shift, double[] out) {
        arithmetic.log(sums, scale + shift - 2 * KernelBlocks.HEADROOM, sums, sums.length);
        int[] members = tiles.members[tile];
        int[] slots = tiles.slots[tile];
        for (int k = 0; k < members.length; k++) {
            out[members[k]] = sums[slots[k]];
        }
    }
}
