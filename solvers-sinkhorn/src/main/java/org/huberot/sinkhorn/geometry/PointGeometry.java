package org.huberot.sinkhorn.geometry;

import org.huberot.api.Cost;
import org.huberot.api.Measure;

/** Costs between arbitrary points, held as a matrix. */
final class PointGeometry implements Geometry {
    private final double[][] rows;
    private final double maxCost;

    PointGeometry(Measure places, Measure points, Cost cost) {
        rows = new double[points.size()][places.size()];
        double max = 0;
        for (int point = 0; point < rows.length; point++) {
            for (int place = 0; place < places.size(); place++) {
                rows[point][place] = Geometry.price(cost, points.distance(point, places, place));
                max = Math.max(max, rows[point][place]);
            }
        }
        maxCost = max;
    }

    @Override
    public int size() {
        return rows[0].length;
    }

    @Override
    public int points() {
        return rows.length;
    }

    @Override
    public double maxCost() {
        return maxCost;
    }

    @Override
    public double typicalCost() {
        return CostQuantile.of(visitor -> {
            for (double[] row : rows) {
                for (double cost : row) {
                    visitor.accept(cost, 1);
                }
            }
        });
    }

    @Override
    public double costBetween(int point, int place) {
        return rows[point][place];
    }

    @Override
    public void costs(int point, int from, int to, double[] out) {
        System.arraycopy(rows[point], from, out, 0, to - from);
    }
}
