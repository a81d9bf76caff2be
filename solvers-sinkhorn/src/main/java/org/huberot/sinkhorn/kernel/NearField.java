package org.huberot.sinkhorn.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.geometry.GridGeometry;

/**
 * The product with what a {@link GaussianMixture} misses of K, which is zero outside a ball.
 *
 * <p>The rows of sources at one distance from a row of targets form a ring. They meet the same entries, so they are added up first. One matrix product then
 * weighs the rings for each offset along the row, and serves both signs of that offset.
 */
final class NearField {
    private final int[] shape;
    private final Arithmetic arithmetic;

    /** The radius in cells along each axis. */
    private final int[] reach = new int[3];

    /** From the nearest ring to the farthest, pairs of an offset in planes and one in rows, neither negative. */
    private final int[][] rings;

    /** By offset along the row and then by ring. Those at offset zero are halved, since it is taken with both signs. */
    private final double[] entries;

    /** By offset along the row, how many rings meet the ball. */
    private final int[] ringCounts;

    NearField(GridGeometry grid, double epsilon, GaussianMixture mixture, boolean timesCost, Arithmetic arithmetic) {
        this.arithmetic = arithmetic;
        shape = grid.shape();
        Arrays.setAll(reach, axis -> (int) Math.min(shape[axis] - 1, mixture.radius / grid.spacing(axis)));
        double limit = mixture.radius * mixture.radius;
        Map<Double, List<Integer>> byDistance = new TreeMap<>();
        for (int planes = 0; planes <= reach[0]; planes++) {
            for (int rows = 0; rows <= reach[1]; rows++) {
                double squared = GaussianMixture.squaredDistance(grid, planes, rows, 0);
                if (squared <= limit) {
                    byDistance
                            .computeIfAbsent(squared, key -> new ArrayList<>())
                            .addAll(List.of(planes, rows));
                }
            }
        }
        rings = byDistance.values().stream()
                .map(ring -> ring.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        ringCounts = new int[Brick.roundUp(reach[2] + 1, Arithmetic.PANEL_ROWS)];
        entries = new double[ringCounts.length * rings.length];
        for (int columns = 0; columns <= reach[2]; columns++) {
            for (int[] ring : rings) {
                double squared = GaussianMixture.squaredDistance(grid, ring[0], ring[1], columns);
                if (squared > limit) {
                    break;
                }
                double cost = grid.costFromCorner()[(ring[0] * shape[1] + ring[1]) * shape[2] + columns];
                double entry = Math.exp(-cost / epsilon) * (timesCost ? cost / grid.maxCost() : 1);
                entries[columns * rings.length + ringCounts[columns]++] =
                        (entry - mixture.value(squared, timesCost)) * (columns == 0 ? 0.5 : 1);
            }
        }
    }

    /** About how many multiply-adds a product takes. A row that is added to its ring counts double, since that waits for the cache. */
    double work(Brick from, Brick to) {
        double perCell = 0;
        for (int offset = 0; offset < ringCounts.length; offset += Arithmetic.PANEL_ROWS) {
            perCell += Arithmetic.PANEL_ROWS * ringCounts[offset];
        }
        for (int[] ring : rings) {
            perCell += 4 * ring.length;
        }
        return perCell
                * from.width
                * Math.min(to.size[0], from.size[0] + reach[0])
                * Math.min(to.size[1], from.size[1] + reach[1]);
    }

    /** The product with one vector, whose planes follow each other after one plane of zeros. */
    Product of(Brick from, double[] sources) {
        return new Product(from, sources);
    }

    /** Calls for different planes may run at the same time. */
    final class Product {
        private final Brick from;
        private final double[] sources;

        /** Where each row of the grid begins in the sources, with a margin of the reach all round. Empty rows point at zeros. */
        private final int[] starts;

        private final int stride = shape[1] + 2 * reach[1];

        private Product(Brick from, double[] sources) {
            this.from = from;
            this.sources = sources;
            starts = new int[(shape[0] + 2 * reach[0]) * stride];
            for (int plane = 0; plane < from.size[0]; plane++) {
                for (int row = 0; row < from.size[1]; row++) {
                    if (from.occupied[plane][row]) {
                        starts[line(from, plane, row)] = (plane + 1) * from.area + row * from.width;
                    }
                }
            }
        }

        private int line(Brick brick, int plane, int row) {
            return (brick.low[0] + plane + reach[0]) * stride + brick.low[1] + row + reach[1];
        }

        /** Fills some planes of targets, which hold zeros, from the first on. */
        void write(Brick to, int first, double[][] planes) {
            double[] folded = new double[rings.length * from.width];
            int margin = ringCounts.length;
            int length = shape[2] + 2 * arithmetic.lanes() + 2 * margin;
            double[] weighed = new double[ringCounts.length * length];
            for (int plane = 0; plane < planes.length; plane++) {
                for (int row = 0; row < to.size[1]; row++) {
                    int nearest =
                            to.occupied[first + plane][row] ? fold(line(to, first + plane, row), folded) : rings.length;
                    if (nearest < rings.length) {
                        int offsets = weigh(folded, nearest, weighed, margin + from.low[2], length);
                        shift(weighed, offsets, margin + to.low[2], length, planes[plane], row * to.width, to.width);
                    }
                }
            }
        }

        /** Adds up each ring around a line, from the nearest that is not empty, which it returns. */
        private int fold(int line, double[] folded) {
            int nearest = rings.length;
            for (int ring = 0; ring < rings.length; ring++) {
                int[] offsets = rings[ring];
                boolean begun = false;
                for (int pair = 0; pair < offsets.length; pair += 2) {
                    int deep = offsets[pair] * stride;
                    int down = offsets[pair + 1];
                    int a = starts[line + deep + down];
                    int b = down == 0 ? 0 : starts[line + deep - down];
                    int c = deep == 0 ? 0 : starts[line - deep + down];
                    int d = deep == 0 || down == 0 ? 0 : starts[line - deep - down];
                    if ((a | b | c | d) != 0) {
                        arithmetic.sumFour(sources, a, b, c, d, from.width, begun, folded, ring * from.width);
                        begun = true;
                    }
                }
                if (begun) {
                    nearest = Math.min(nearest, ring);
                } else if (nearest < ring) {
                    Arrays.fill(folded, ring * from.width, (ring + 1) * from.width, 0);
                }
            }
            return nearest;
        }

        /** Writes one row for each offset that meets a ring, and returns their number. */
        private int weigh(double[] folded, int nearest, double[] weighed, int at, int length) {
            int offset = 0;
            for (; offset < ringCounts.length && ringCounts[offset] > nearest; offset += Arithmetic.PANEL_ROWS) {
                for (int column = 0; column < from.width; column += 2 * arithmetic.lanes()) {
                    arithmetic.multiplyPanel(
                            entries,
                            offset * rings.length + nearest,
                            rings.length,
                            folded,
                            nearest * from.width + column,
                            from.width,
                            ringCounts[offset] - nearest,
                            1,
                            false,
                            weighed,
                            offset * length + at + column,
                            length);
                }
            }
            return offset;
        }

        /** Adds up those rows, each moved both ways by its offset. */
        private void shift(double[] weighed, int offsets, int at, int length, double[] out, int outFrom, int width) {
            for (int offset = 0; offset < offsets; offset += 2) {
                int even = offset * length + at;
                int odd = even + length;
                arithmetic.sumFour(
                        weighed,
                        even - offset,
                        even + offset,
                        odd - offset - 1,
                        odd + offset + 1,
                        width,
                        true,
                        out,
                        outFrom);
            }
        }
    }
}
