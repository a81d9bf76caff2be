package org.huberot.sinkhorn.kernel;

import org.huberot.sinkhorn.arithmetic.Arithmetic;

/**
 * A table by offset, cut into upright strips of one fixed width. The rows that a run reads are then a constant apart, so the compiler needs no
 * arithmetic for their addresses.
 */
final class OffsetTable {
    /** The columns that begin in one strip. The rest of its width is for the lanes of the last. */
    private static final int COLUMNS = Arithmetic.STRIP_WIDTH - 8;

    final double[] strips;

    /** For an offset between a tile and a run, where the entry for the tile's first cell and the run's last is. */
    final int[] index;

    /** From a table whose rows are {@code rowStride} apart. */
    OffsetTable(double[] flat, int rowStride) {
        int rows = (flat.length + rowStride - 1) / rowStride;
        int count = (rowStride + COLUMNS - 1) / COLUMNS;
        strips = new double[Math.multiplyExact(count * rows, Arithmetic.STRIP_WIDTH)];
        index = new int[flat.length];
        int shift = (Arithmetic.RUN_LENGTH - 1) * rowStride;
        for (int strip = 0; strip < count; strip++) {
            int columns = Math.min(COLUMNS, rowStride - strip * COLUMNS);
            for (int row = 0, from = strip * COLUMNS; from < flat.length; row++, from += rowStride) {
                int to = (strip * rows + row) * Arithmetic.STRIP_WIDTH;
                System.arraycopy(flat, from, strips, to, Math.min(Arithmetic.STRIP_WIDTH, flat.length - from));
                for (int column = 0; column < Math.min(columns, flat.length - shift - from); column++) {
                    index[from + shift + column] = to + column;
                }
            }
        }
    }
}
