package org.huberot.sinkhorn;

import java.util.stream.IntStream;
import org.huberot.api.Cost;
import org.huberot.api.Heap;
import org.huberot.api.SharedSupport;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Geometry;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.iteration.Scalings;
import org.huberot.sinkhorn.kernel.Kernel;
import org.huberot.sinkhorn.kernel.KernelChoice;

/** Tells whether the entropic plans of a barycenter move any mass to speak of beyond the cutoff of a Huber cost. */
final class ClippedMass {
    /** An entropic plan sends a trace of mass everywhere. */
    private static final double TRACE = 1e-5;

    /** Beyond the cutoff the kernel is divided by e to this power. */
    private static final double WALL = 25;

    private ClippedMass() {}

    /** What the plans move within the cutoff is their marginal under a kernel that is cut off there. */
    static boolean isNone(Cost cost, double objective, SharedSupport shared, Scalings solved, Machine machine) {
        Marginals inputs = solved.sweep.problem.inputs();
        double epsilon = solved.sweep.problem.epsilon();
        double cutoff = cost.huberCutoff().orElse(0);
        if (cutoff == 0 || Double.isInfinite(cutoff) || objective > cost.value(cutoff)) {
            return false;
        }
        if (Heap.refusal(2 * Geometry.bytes(shared.places(), shared.points()), "a second kernel")
                .isPresent()) {
            return false;
        }
        Cost walled = Cost.nonConvex(r -> cost.value(r) + (r <= cutoff ? 0 : WALL * epsilon), cost::derivative);
        Geometry geometry = solved.sweep.problem.geometry() instanceof GridGeometry grid
                ? new GridGeometry(grid.grid(), walled)
                : Geometry.between(shared.places(), shared.points(), walled);
        Kernel within = KernelChoice.fastest(geometry, epsilon, inputs.supports, machine);
        for (int input = 0; input < inputs.count(); input++) {
            double[] logV = solved.state[input];
            double[] sums = new double[logV.length];
            within.gather(input, solved.sweep.logU(input), sums);
            double kept = IntStream.range(0, sums.length)
                    .mapToDouble(atom -> Math.exp(logV[atom] + sums[atom]))
                    .sum();
            if (!(Math.abs(1 - kept) <= TRACE)) {
                return false;
            }
        }
        return true;
    }
}
