package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.jspecify.annotations.Nullable;

/**
 * The kernel on a volume, for a cost that ends in a line: a {@link GaussianMixture}, each of whose terms splits by axis, and a correction within a small ball.
 *
 * <p>On a cube of side n a term takes 3n multiply-adds for each cell, where the direct product takes up to n³. Every entry of K has a small relative error,
 * so every sum has too, whatever the scalings are.
 */
final class MixtureKernel implements Kernel {
    /** The logarithm of the largest source. Taps are at most 1, so nearly the whole range of a double lies below, and sums and weights have room above. */
    private static final double TOP = 650;

    /** A task is this many planes of targets, which share each pass over the sources. */
    private static final int SLAB = 8;

    private record Fields(NearField near, FarField far) {}

    private final GridGeometry grid;
    private final double epsilon;
    private final GaussianMixture mixture;
    private final Machine machine;
    private final Brick places;
    private final Brick[] supports;
    private final Fields fields;
    private @Nullable Fields fieldsTimesCost;

    private MixtureKernel(
            GridGeometry grid, double epsilon, GaussianMixture mixture, int[][] supports, Machine machine) {
        this.grid = grid;
        this.epsilon = epsilon;
        this.mixture = mixture;
        this.machine = machine;
        int lanes = machine.arithmetic().lanes();
        places = new Brick(grid.shape(), IntStream.range(0, grid.size()).toArray(), lanes);
        this.supports = Arrays.stream(supports)
                .map(cells -> new Brick(grid.shape(), cells, lanes))
                .toArray(Brick[]::new);
        fields = fields(false);
    }

    /** The kernel, if the cost has a mixture at this ε and this accuracy. */
    static Optional<MixtureKernel> of(GridGeometry grid, double epsilon, int[][] supports, Machine machine) {
        return GaussianMixture.of(grid, epsilon, machine)
                .map(mixture -> new MixtureKernel(grid, epsilon, mixture, supports, machine));
    }

    private Fields fields(boolean timesCost) {
        return new Fields(
                new NearField(grid, epsilon, mixture, timesCost, machine.arithmetic()),
                new FarField(grid, mixture, timesCost, machine));
    }

    private synchronized Fields fieldsTimesCost() {
        if (fieldsTimesCost == null) {
            fieldsTimesCost = fields(true);
        }
        return fieldsTimesCost;
    }

    /** About how many multiply-adds the two products of all inputs take. */
    double work() {
        double work = 0;
        for (Brick support : supports) {
            work += fields.near.work(support, places) + fields.near.work(places, support);
            work += fields.far.work(support, places) + fields.far.work(places, support);
        }
        return work;
    }

    @Override
    public String name() {
        return "mixture";
    }

    @Override
    public void spread(int input, double[] logV, double[] out) {
        apply(fields, supports[input], logV, places, 0, out);
    }

    @Override
    public void gather(int input, double[] logU, double[] out) {
        apply(fields, places, logU, supports[input], 0, out);
    }

    @Override
    public void gatherCost(int input, double[] logU, double[] out) {
        apply(fieldsTimesCost(), places, logU, supports[input], Math.log(grid.maxCost()), out);
    }

    private void apply(Fields kernel, Brick from, double[] logs, Brick to, double shift, double[] out) {
        Arithmetic arithmetic = machine.arithmetic();
        double largest = arithmetic.max(logs, logs.length);
        double[] sources = new double[(from.size[0] + 1) * from.area];
        double[] packed = new double[from.size[0] * from.area];
        double[] totals = new double[from.size[0]];
        machine.workers().forEach(from.size[0], plane -> {
            totals[plane] = load(from, plane, logs, TOP - largest, sources);
            kernel.far.pack(from, plane, sources, (plane + 1) * from.area, packed);
        });
        double total = Arrays.stream(totals).sum();
        NearField.Product near = kernel.near.of(from, sources);
        machine.workers().forEach(Brick.roundUp(to.size[0], SLAB) / SLAB, task -> {
            int first = task * SLAB;
            double[][] planes = new double[Math.min(SLAB, to.size[0] - first)][to.area];
            near.write(to, first, planes);
            kernel.far.add(from, packed, total, to, first, planes);
            for (int plane = 0; plane < planes.length; plane++) {
                store(to, first + plane, planes[plane], largest - TOP + shift, out);
            }
        });
    }

    /** Takes a plane of sources out of the log domain, and returns its sum. */
    private double load(Brick from, int plane, double[] logs, double shift, double[] sources) {
        int[] members = from.members[plane];
        int[] slots = from.slots[plane];
        double[] values = new double[members.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = logs[members[k]];
        }
        machine.arithmetic().exp(values, shift, values, values.length);
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            sources[(plane + 1) * from.area + slots[k]] = values[k];
            sum += values[k];
        }
        return sum;
    }

    private void store(Brick to, int plane, double[] sums, double shift, double[] out) {
        int[] members = to.members[plane];
        int[] slots = to.slots[plane];
        double[] values = new double[members.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = sums[slots[k]];
        }
        machine.arithmetic().log(values, shift, values, values.length);
        for (int k = 0; k < values.length; k++) {
            out[members[k]] = values[k];
        }
    }
}
