package org.huberot.sinkhorn.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.GridGeometry;

/**
 * The product with the wide terms of a {@link GaussianMixture}, taken on a lattice that is coarser than the grid.
 *
 * <p>A Gaussian is the convolution of three narrower ones. The outer two are the same for all terms, and lead to the lattice and back. The two integrals
 * become sums over the lattice, whose weights are positive and whose relative error Poisson's formula bounds, however far apart the cells are. The lattice
 * depends on ε and not on the resolution.
 */
final class WideField {
    /** The outer Gaussians have a variance this many times smaller than the narrowest term's. Then both sums and their difference are equally smooth. */
    private static final double PARTS = 3;

    /** On the grid the widest terms are often skipped, so a lattice must need less than this share of the operations. It lost at 64³ and won at 128³. */
    private static final double WORTHWHILE = 0.65;

    /** The points of the lattice on each axis, and the outer Gaussians' standard deviation and the distance at which they are negligible. */
    private record Lattice(List<Band.Points> axes, double deviation, double margin) {}

    private final GridGeometry grid;
    private final Machine machine;
    private final Lattice lattice;

    /** The points that matter lie around the line between two cells, at most this far along it from each. */
    private final double drift;

    private final SeparableSum down;
    private final SeparableSum across;
    private final SeparableSum up;

    /** For the terms from the first on. It leaves out at most the share {@code negligible} of a sum. */
    WideField(
            GridGeometry grid,
            GaussianMixture mixture,
            int first,
            boolean timesCost,
            double negligible,
            Machine machine) {
        this.grid = grid;
        this.machine = machine;
        lattice = lattice(grid, mixture, first, machine);
        double variance = lattice.deviation * lattice.deviation;
        double farthest = 0;
        List<SeparableSum.Term> terms = new ArrayList<>();
        for (GaussianMixture.Term term : mixture.terms.subList(first, mixture.terms.size())) {
            double outerShare = 2 * term.decay() * variance;
            double innerShare = 1 - 2 * outerShare;
            farthest = Math.max(farthest, outerShare * mixture.reach(term));
            double innerReach = innerShare * mixture.reach(term) + Math.sqrt(2) * lattice.margin;
            terms.add(new SeparableSum.Term(
                    term.weight(timesCost) * Math.pow(innerShare, -1.5),
                    bands(lattice.axes, lattice.axes, 1, term.decay() / innerShare, innerReach)));
        }
        drift = farthest;
        double reach = drift + lattice.margin;
        across = new SeparableSum(terms, negligible / mixture.excess(first), machine.arithmetic());
        double height = lattice.axes.get(0).spacing() / Math.sqrt(2 * Math.PI * variance);
        down = single(bands(cells(grid), lattice.axes, height, 0.5 / variance, reach));
        up = single(bands(lattice.axes, cells(grid), height, 0.5 / variance, reach));
    }

    private SeparableSum single(List<Band> bands) {
        return new SeparableSum(List.of(new SeparableSum.Term(1, bands)), 0, machine.arithmetic());
    }

    /** The cells of a grid on each axis. */
    static List<Band.Points> cells(GridGeometry grid) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> new Band.Points(0, grid.spacing(axis), grid.shape()[axis]))
                .toList();
    }

    static List<Band> bands(List<Band.Points> from, List<Band.Points> to, double height, double decay, double reach) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> new Band(from.get(axis), to.get(axis), axis, height, decay, reach))
                .toList();
    }

    /**
     * The lattice that keeps each entry to half of {@link Machine#rounding}. There are 18 leading aliases, each at most exp(−depth), and about as many
     * tails that are cut off at that height.
     */
    private static Lattice lattice(GridGeometry grid, GaussianMixture mixture, int first, Machine machine) {
        double depth = Math.log(80 * mixture.excess(first) / machine.rounding());
        double deviation = Math.sqrt(0.5 / mixture.terms.get(first).decay() / PARTS);
        double spacing = Math.PI * deviation * Math.sqrt(2 * (1 - 1 / PARTS) / depth);
        double margin = deviation * Math.sqrt(2 * depth);
        List<Band.Points> axes = cells(grid).stream()
                .map(axis -> new Band.Points(
                        -margin, spacing, (int) ((axis.at(axis.count() - 1) + 2 * margin) / spacing) + 1))
                .toList();
        return new Lattice(axes, deviation, margin);
    }

    /** The first term that is best taken on a lattice, by the operations on the whole grid. It is the number of terms if none is. */
    static int bestFirst(GridGeometry grid, GaussianMixture mixture, Machine machine) {
        List<GaussianMixture.Term> terms = mixture.terms;
        List<Band.Points> cells = cells(grid);
        double[] narrow = new double[terms.size() + 1];
        for (int term = 0; term < terms.size(); term++) {
            narrow[term + 1] = narrow[term] + work(cells, mixture.reach(terms.get(term)));
        }
        int best = terms.size();
        double least = WORTHWHILE * narrow[best];
        for (int first = 0; first < terms.size(); first++) {
            List<Band.Points> axes = lattice(grid, mixture, first, machine).axes;
            // The way to the lattice and back costs about as much as two terms on the grid.
            double work = narrow[first] + 2 * work(cells, mixture.reach(terms.get(first)));
            for (GaussianMixture.Term term : terms.subList(first, terms.size())) {
                work += work(axes, mixture.reach(term));
            }
            if (work < least) {
                least = work;
                best = first;
            }
        }
        return best;
    }

    private static double work(List<Band.Points> axes, double reach) {
        double points = 1;
        double taps = 0;
        for (Band.Points axis : axes) {
            points *= axis.count();
            double beyond = Math.max(0, 1 - reach / (axis.spacing() * axis.count()));
            taps += axis.count() * (1 - beyond * beyond);
        }
        return points * taps;
    }

    /** The points of the lattice that matter to a box of cells, in a product with another box. */
    private Brick around(Brick cells, Brick other) {
        int[] low = new int[3];
        int[] size = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            Band.Points points = lattice.axes.get(axis);
            double first = cells.low[axis] * grid.spacing(axis);
            double last = cells.high(axis) * grid.spacing(axis);
            first -= Math.max(0, Math.min(drift, (first - other.low[axis] * grid.spacing(axis)) / PARTS));
            last += Math.max(0, Math.min(drift, (other.high(axis) * grid.spacing(axis) - last) / PARTS));
            low[axis] = (int) Math.ceil(first / points.spacing());
            size[axis] = Math.min(points.count() - 1, (int) ((last + 2 * lattice.margin) / points.spacing()))
                    + 1
                    - low[axis];
        }
        return new Brick(low, size, machine.arithmetic().lanes());
    }

    /** At most about how many multiply-adds a product takes. */
    double work(Brick from, Brick to) {
        Brick sources = around(from, to);
        Brick targets = around(to, from);
        return down.work(from, sources) + across.work(sources, targets) + up.work(targets, to);
    }

    /** Takes the product as far as the lattice. The sources are packed, and have this sum. */
    Brick.SlabTask of(Brick from, double[] packed, double total, Brick to) {
        Brick sources = around(from, to);
        Brick targets = around(to, from);
        double[] pooled = apply(down, from, packed, Double.POSITIVE_INFINITY, sources);
        double[] sums = apply(across, sources, pooled, total, targets);
        return (first, planes) -> up.add(targets, sums, Double.POSITIVE_INFINITY, to, first, planes);
    }

    private double[] apply(SeparableSum sum, Brick from, double[] packed, double total, Brick to) {
        double[] result = new double[to.size[0] * to.area];
        to.forEachSlab(machine.workers(), (first, planes) -> {
            sum.add(from, packed, total, to, first, planes);
            for (int plane = 0; plane < planes.length; plane++) {
                sum.pack(to, first + plane, planes[plane], 0, result);
            }
        });
        return result;
    }
}
