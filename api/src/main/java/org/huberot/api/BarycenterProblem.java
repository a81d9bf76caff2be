package org.huberot.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A sample and the cost under which its barycenter is wanted. */
public final class BarycenterProblem {
    private final Sample sample;
    private final Cost cost;
    private final @Nullable Barycenter start;

    private BarycenterProblem(Sample sample, Cost cost, @Nullable Barycenter start) {
        this.sample = sample;
        this.cost = cost;
        this.start = start;
    }

    public static BarycenterProblem of(Sample sample, Cost cost) {
        return new BarycenterProblem(sample, cost, null);
    }

    /** The same problem with a solution for the same measures under another cost or other weights. */
    public BarycenterProblem startingFrom(Barycenter earlier) {
        return new BarycenterProblem(sample, cost, earlier);
    }

    BarycenterProblem under(Cost other) {
        return new BarycenterProblem(sample, other, start);
    }

    public Sample sample() {
        return sample;
    }

    public Cost cost() {
        return cost;
    }

    /** A hint that a solver is free to ignore. */
    public Optional<Barycenter> start() {
        return Optional.ofNullable(start);
    }
}
