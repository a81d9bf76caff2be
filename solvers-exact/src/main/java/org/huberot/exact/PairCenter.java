package org.huberot.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;

/**
 * The barycenter of two inputs, which is known exactly.
 *
 * <p>A unit of mass that lies at x in one input and at y in the other is best placed on the shortest way between them, at
 * the price h(r) = min over t of λ₁ cost(t) + λ₂ cost(r − t). So the center has one atom for each move of the optimal plan
 * between the inputs under h.
 */
final class PairCenter {
    private static final int HALVINGS = 53;

    private final Sample pair;
    private final Cost cost;

    private PairCenter(Sample pair, Cost cost) {
        this.pair = pair;
        this.cost = cost;
    }

    /** Nothing if the transport between the inputs is not exact. */
    static Optional<Measure> of(Sample pair, Cost cost, Context context) {
        return new PairCenter(pair, cost).solve(context);
    }

    private Optional<Measure> solve(Context context) {
        // For a power of the distance, h is a multiple of the cost itself.
        Cost joint = cost.exponent().isPresent()
                ? cost
                : Cost.convex(this::price, r -> pair.weight(0) * cost.derivative(share(r) * r));
        Transport transport = context.solve(new TransportProblem(pair.measure(0), pair.measure(1), joint));
        if (transport.isApproximate() || !transport.convergence().converged()) {
            return Optional.empty();
        }
        double[][] first = pair.measure(0).points();
        double[][] second = pair.measure(1).points();
        Tangents tangents = new Tangents(pair.space());
        List<double[]> points = new ArrayList<>();
        DoubleStream.Builder masses = DoubleStream.builder();
        transport.plan().forEach((from, to, mass) -> {
            points.add(tangents.between(first[from], second[to], share(tangents.distance(first[from], second[to]))));
            masses.add(mass);
        });
        return Optional.of(PointCloud.fromMasses(
                        points.toArray(double[][]::new), masses.build().toArray())
                .in(pair.space()));
    }

    private double price(double distance) {
        double share = share(distance);
        return pair.weight(0) * cost.value(share * distance) + pair.weight(1) * cost.value((1 - share) * distance);
    }

    /** How far along a segment of this length the best place lies. */
    private double share(double distance) {
        if (pair.weight(0) == pair.weight(1) || distance == 0) {
            return 0.5;
        }
        if (cost.huberCutoff().isPresent()) {
            // The heavier input lies within the cutoff, and the lighter one pulls with at most the cutoff.
            double light = Math.min(pair.weight(0), pair.weight(1));
            double fromHeavy =
                    Math.min(light, light / (1 - light) * cost.huberCutoff().getAsDouble() / distance);
            return pair.weight(0) > light ? fromHeavy : 1 - fromHeavy;
        }
        double low = 0;
        double high = 1;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            if (pair.weight(0) * cost.derivative(middle * distance)
                    >= pair.weight(1) * cost.derivative((1 - middle) * distance)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return pair.weight(0) > pair.weight(1) ? low : high;
    }
}
