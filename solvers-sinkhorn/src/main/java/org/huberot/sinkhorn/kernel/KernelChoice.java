package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.Optional;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Geometry;
import org.huberot.sinkhorn.geometry.GridGeometry;

/** Which kernel, and which search for its terms, serves a geometry at an ε. */
public final class KernelChoice {
    /** On a grid of at most this many cells, no two boxes are far enough apart to be skipped. */
    static final int SMALL = 1024;

    private KernelChoice() {}

    /** The fastest kernel that is accurate at this ε, for inputs on these points. */
    public static Kernel fastest(Geometry geometry, double epsilon, int[][] supports, Machine machine) {
        boolean plain = geometry.maxCost() / epsilon <= Kernel.PLAIN_RANGE;
        if (!(geometry instanceof GridGeometry grid)) {
            return plain
                    ? new MatrixKernel(geometry, epsilon, supports, machine)
                    : new SparseKernel(geometry, epsilon, supports, machine);
        }
        int axes = grid.shape().length;
        if (grid.isSeparable() && axes > 1 && (plain || SeparableKernel.pays(grid, epsilon))) {
            return new SeparableKernel(grid, epsilon, supports, machine);
        }
        if (axes == 3 && grid.size() > SMALL) {
            double pairs = 2.0
                    * grid.size()
                    * Arrays.stream(supports).mapToDouble(cells -> cells.length).sum();
            Optional<MixtureKernel> mixture =
                    MixtureKernel.of(grid, epsilon, supports, machine).filter(kernel -> kernel.work() < pairs);
            if (mixture.isPresent()) {
                return mixture.get();
            }
        }
        Optional<Kernel> tiled =
                axes == 2 && grid.size() > SMALL ? TiledKernel.of(grid, epsilon, supports, machine) : Optional.empty();
        return tiled.orElseGet(() -> plain
                ? new OffsetKernel(grid, epsilon, supports, machine)
                : new SparseKernel(grid, epsilon, supports, machine));
    }

    /** The kernel for a small ε when lists of terms do not fit in the heap. */
    static Kernel storeless(Geometry geometry, double epsilon, int[][] supports, Machine machine) {
        return geometry instanceof GridGeometry grid && grid.size() > SMALL
                ? new UnlistedKernel(grid, epsilon, supports, machine)
                : new StabilisedKernel(geometry, epsilon, supports, machine);
    }

    /** How the terms that matter are found for an input on these points: in K v if {@code toPlaces}, and otherwise in Kᵀu. */
    static TermSearch search(Geometry geometry, int[] support, boolean toPlaces, Arithmetic arithmetic) {
        return geometry instanceof GridGeometry grid && grid.size() > SMALL
                ? new BoxSearch(grid, support, toPlaces)
                : new FullSearch(geometry, support, toPlaces, arithmetic);
    }
}
