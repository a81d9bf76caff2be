package org.huberot.api;

import java.util.List;

/** The distances W₁ and W₂, which take nothing from the user's settings but the threads. */
final class Distances {
    private Distances() {}

    static Distance wasserstein1(Measure first, Measure second, Context context) {
        Transport transport = unsmoothed(Costs.W1, first, second, context);
        return new Distance(transport.cost(), transport.convergence().converged());
    }

    static Distance wasserstein2(Measure first, Measure second, Context context) {
        Transport transport = unsmoothed(Costs.QUADRATIC, first, second, context);
        double[] distance = {Math.sqrt(2 * transport.cost())};
        if (Double.isInfinite(distance[0])) {
            // The squares overflowed, though the distance itself need not.
            distance[0] = 0;
            transport
                    .plan()
                    .forEach((from, to, mass) ->
                            distance[0] = Math.hypot(distance[0], Math.sqrt(mass) * first.distance(from, second, to)));
        }
        return new Distance(distance[0], transport.convergence().converged());
    }

    private static Transport unsmoothed(String cost, Measure first, Measure second, Context context) {
        Context plain = context.quiet()
                .withSettings(context.settings()
                        .resolve(List.of(Parameters.THREADS))
                        .with(Parameters.COST, cost)
                        .with(Parameters.DEBIAS, true));
        return plain.solve(new TransportProblem(first, second, plain.cost()));
    }
}
