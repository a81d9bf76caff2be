package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.arithmetic.Arithmetic;

/** The squares of an image that hold some cells, and where in its square each of those cells lies. */
final class OccupiedSquares {
    /** Squares are numbered in bunches of this many rows and columns, so that successive ones are neighbours. */
    static final int BUNCH = 4;

    /** The row and the column of each square, counted in squares. */
    final int[] rows;

    final int[] columns;

    /** By square: the index of each of its cells among all that were given. */
    final int[][] members;

    /** By square: row × side + column of each of its cells. */
    final int[][] slots;

    private final int side;
    private final int[][] runs;

    /** The side is a multiple of {@link Arithmetic#RUN_LENGTH}. */
    OccupiedSquares(int[] shape, int side, int[] cells) {
        this.side = side;
        int width = shape[1];
        int across = count(width, side);
        int[] sizes = new int[count(shape[0], side) * across];
        int[] squareOf = new int[cells.length];
        for (int k = 0; k < cells.length; k++) {
            squareOf[k] = cells[k] / width / side * across + cells[k] % width / side;
            sizes[squareOf[k]]++;
        }
        int[] used = IntStream.range(0, sizes.length)
                .filter(square -> sizes[square] > 0)
                .mapToLong(square ->
                        ((long) (square / across / BUNCH * across + square % across / BUNCH) << Integer.SIZE) | square)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        int[] number = new int[sizes.length];
        rows = new int[used.length];
        columns = new int[used.length];
        members = new int[used.length][];
        slots = new int[used.length][];
        for (int tile = 0; tile < used.length; tile++) {
            number[used[tile]] = tile;
            rows[tile] = used[tile] / across;
            columns[tile] = used[tile] % across;
            members[tile] = new int[sizes[used[tile]]];
            slots[tile] = new int[sizes[used[tile]]];
        }
        int[] filled = new int[used.length];
        for (int k = 0; k < cells.length; k++) {
            int tile = number[squareOf[k]];
            members[tile][filled[tile]] = k;
            slots[tile][filled[tile]++] = cells[k] / width % side * side + cells[k] % width % side;
        }
        runs = new int[used.length][];
        Arrays.setAll(runs, tile -> runsThrough(slots[tile]));
    }

    /** How many squares cover an axis. */
    static int count(int cells, int side) {
        return (cells + side - 1) / side;
    }

    int count() {
        return rows.length;
    }

    /** The runs of a square that hold a cell, each as row × 2 side + column of its top, which is how a block is indexed. */
    int[] runs(int tile) {
        return runs[tile];
    }

    private int[] runsThrough(int[] cells) {
        boolean[] seen = new boolean[2 * side * side];
        int[] tops = new int[cells.length];
        int count = 0;
        for (int slot : cells) {
            int row = slot / side;
            int top = (row - row % Arithmetic.RUN_LENGTH) * 2 * side + slot % side;
            if (!seen[top]) {
                seen[top] = true;
                tops[count++] = top;
            }
        }
        return Arrays.copyOf(tops, count);
    }
}
