package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Geometry;

/** The plain kernel on arbitrary points: one stored row of K for each point that has mass. */
final class MatrixKernel implements Kernel {
    private final double[][] rows;
    private final int[][] supports;
    private final Machine machine;
    private final Kernel stabilised;

    MatrixKernel(Geometry geometry, double epsilon, int[][] supports, Machine machine) {
        this.supports = supports;
        this.machine = machine;
        stabilised = new StabilisedKernel(geometry, epsilon, supports, machine);
        rows = new double[geometry.points()][];
        int size = geometry.size();
        int[] used =
                Arrays.stream(supports).flatMapToInt(Arrays::stream).distinct().toArray();
        machine.workers().forEach(used.length, k -> {
            double[] row = new double[size];
            geometry.costs(used[k], 0, size, row);
            for (int place = 0; place < size; place++) {
                row[place] /= -epsilon;
            }
            machine.arithmetic().exp(row, HEADROOM, row, size);
            rows[used[k]] = row;
        });
    }

    @Override
    public String name() {
        return "matrix";
    }

    @Override
    public void spread(int input, double[] logV, double[] out) {
        Arithmetic arithmetic = machine.arithmetic();
        PlainVector v = PlainVector.of(logV, new double[logV.length], arithmetic);
        Arrays.fill(out, 0);
        for (int atom = 0; atom < logV.length; atom++) {
            arithmetic.addScaled(v.values()[atom], rows[supports[input][atom]], out, out.length);
        }
        v.unscale(out, arithmetic);
    }

    @Override
    public void gather(int input, double[] logU, double[] out) {
        Arithmetic arithmetic = machine.arithmetic();
        PlainVector u = PlainVector.of(logU, new double[logU.length], arithmetic);
        for (int atom = 0; atom < out.length; atom++) {
            out[atom] = arithmetic.dot(rows[supports[input][atom]], u.values(), logU.length);
        }
        u.unscale(out, arithmetic);
    }

    @Override
    public void gatherCost(int input, double[] logU, double[] out) {
        stabilised.gatherCost(input, logU, out);
    }
}
