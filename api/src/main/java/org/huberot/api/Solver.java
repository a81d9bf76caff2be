package org.huberot.api;

import java.util.Optional;
import java.util.Set;

/**
 * What barycenter and transport solvers have in common.
 *
 * @param <P> the problem
 * @param <R> its result
 */
public interface Solver<P, R> extends Plugin {
    /** Why this solver does not take the problem, or nothing if it does. After a {@link Heap#refusal}, {@code auto} tries no other. */
    Optional<String> refusal(P problem, Settings settings);

    /** The features that this solver was written for. It is never shown a problem that has another. */
    default Set<Feature> features() {
        return Set.of();
    }

    /** The kind of answer that it gives, if that is one which the library knows. */
    default Optional<Approach> approach() {
        return Optional.empty();
    }

    /**
     * Among the solvers that take a problem, {@code auto} picks the highest priority. By default it is from 1 to 200 for a solver
     * that states its {@link #approach}, as all built-in ones do, and 0 for any other.
     */
    default int priority(P problem, Settings settings) {
        return 0;
    }

    /** Solves a problem that was not refused. Running out of iterations is a result that says so, not an exception. */
    R solve(P problem, Context context);
}
