package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.jspecify.annotations.Nullable;

/**
 * The kernel on a volume, for a cost that ends in a line or a hyperbola: a {@link GaussianMixture}, each of whose terms splits by axis, and a correction within a small ball.
 *
 * <p>On a cube of side n a term takes 3n multiply-adds for each cell, where the direct product takes up to n³. Every entry of K has a small relative error,
 * so every sum has too, whatever the scalings are.
 */
final class MixtureKernel implements Kernel {
    /** The logarithm of the largest source. Taps are at most 1, so nearly the whole range of a double lies below, and sums and weights have room above. */
    private static final double TOP = 650;

    private record Fields(NearField near, SeparableSum narrow, Optional<WideField> wide) {}

    private final GridGeometry grid;
    private final double epsilon;
    private final GaussianMixture mixture;
    private final int firstWide;
    private final Machine machine;
    private final Brick places;
    private final Brick[] supports;
    private final Fields fields;
    private @Nullable Fields fieldsTimesCost;

    private MixtureKernel(
            GridGeometry grid,
            double epsilon,
            GaussianMixture mixture,
            int firstWide,
            int[][] supports,
            Machine machine) {
        this.grid = grid;
        this.epsilon = epsilon;
        this.mixture = mixture;
        this.firstWide = firstWide;
        this.machine = machine;
        int lanes = machine.arithmetic().lanes();
        places = new Brick(grid, IntStream.range(0, grid.size()).toArray(), lanes);
        this.supports = Arrays.stream(supports)
                .map(cells -> new Brick(grid, cells, lanes))
                .toArray(Brick[]::new);
        fields = fields(false);
    }

    /** The kernel, if the cost has a mixture at this ε and this accuracy. */
    static Optional<MixtureKernel> of(GridGeometry grid, double epsilon, int[][] supports, Machine machine) {
        return of(grid, epsilon, supports, machine, mixture -> WideField.bestFirst(grid, mixture, machine));
    }

    /** The same with a choice of the first term that goes to the {@link WideField}. */
    static Optional<MixtureKernel> of(
            GridGeometry grid,
            double epsilon,
            int[][] supports,
            Machine machine,
            ToIntFunction<GaussianMixture> firstWide) {
        return GaussianMixture.of(grid, epsilon, machine)
                .map(mixture ->
                        new MixtureKernel(grid, epsilon, mixture, firstWide.applyAsInt(mixture), supports, machine));
    }

    private Fields fields(boolean timesCost) {
        List<Band.Points> cells = WideField.cells(grid);
        List<SeparableSum.Term> narrow = mixture.terms.subList(0, firstWide).stream()
                .map(term -> new SeparableSum.Term(
                        term.weight(timesCost), WideField.bands(cells, cells, 1, term.decay(), mixture.reach(term))))
                .toList();
        double negligible = machine.negligible() / 2;
        return new Fields(
                new NearField(grid, epsilon, mixture, timesCost, machine.arithmetic()),
                new SeparableSum(narrow, negligible, machine.arithmetic()),
                firstWide < mixture.terms.size()
                        ? Optional.of(new WideField(grid, mixture, firstWide, timesCost, negligible, machine))
                        : Optional.empty());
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
            work += work(support, places) + work(places, support);
        }
        return work;
    }

    private double work(Brick from, Brick to) {
        return fields.near.work(from, to)
                + fields.narrow.work(from, to)
                + fields.wide.map(wide -> wide.work(from, to)).orElse(0.0);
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
            kernel.narrow.pack(from, plane, sources, (plane + 1) * from.area, packed);
        });
        double total = Arrays.stream(totals).sum();
        NearField.Product near = kernel.near.of(from, sources);
        Optional<Brick.SlabTask> wide = kernel.wide.map(field -> field.of(from, packed, total, to));
        to.forEachSlab(machine.workers(), (first, planes) -> {
            near.write(to, first, planes);
            wide.ifPresent(task -> task.run(first, planes));
            kernel.narrow.add(from, packed, total, to, first, planes);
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
