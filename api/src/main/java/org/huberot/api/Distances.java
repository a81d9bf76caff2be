package org.huberot.api;

import java.util.List;

/** The distances W₁ and W₂, which take nothing from the user's settings but the threads. */
final class Distances {
    private static final Settings DEBIASED = Settings.NONE.with(Parameters.DEBIAS, true);

    private Distances() {}

    static Distance wasserstein1(Measure first, Measure second, Context context) {
        return under(Costs.W1, first, second, context);
    }

    static Distance wasserstein2(Measure first, Measure second, Context context) {
        return under(Costs.QUADRATIC, first, second, context);
    }

    private static Distance under(String cost, Measure first, Measure second, Context context) {
        Context plain =
                context.quiet().withSettings(DEBIASED.with(context.settings().resolve(List.of(Parameters.THREADS))));
        Transport transport = plain.solve(
                new TransportProblem(first, second, context.plugins().distanceCost(cost)));
        if (transport.isApproximate()) {
            context.warn(
                    "some distances are approximate: their inputs are too large for exact transport, so they come from the Sinkhorn divergence");
        }
        return new Distance(transport.distance(), transport.convergence().converged());
    }
}
