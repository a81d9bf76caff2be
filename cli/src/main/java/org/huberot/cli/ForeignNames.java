package org.huberot.cli;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.huberot.api.InvalidInputException;

/** The names that POT, scikit-learn and R's own functions have for our arguments. They are not aliases, since most differ in their units or meaning. */
final class ForeignNames {
    private record Pointer(List<String> theirs, String ours, String remark) {}

    private static final List<Pointer> POINTERS = List.of(
            new Pointer(
                    List.of("reg", "lambda"),
                    "epsilon",
                    ", which is in units of our cost; the quadratic cost is r^2 / 2, so POT's reg with ot.dist is twice our epsilon"),
            new Pointer(List.of("regm"), "relaxation", ", which is in units of the cost r^2 / 2"),
            new Pointer(List.of("tol", "stopthr", "abstol", "reltol"), "tolerance", ""),
            new Pointer(List.of("maxiter", "maxit", "numitermax", "niter"), "max_iterations", ""),
            new Pointer(
                    List.of("sampleweight", "sampleweights"),
                    "weights",
                    ", with one weight for each distribution, or 'masses', with one for each observation"),
            new Pointer(List.of("randomstate"), "seed", ""),
            new Pointer(List.of("njobs", "numthreads", "nthreads"), "threads", ""),
            new Pointer(List.of("metric"), "cost", " for the price of a distance, and 'space' for the distance itself"),
            new Pointer(List.of("method"), "solver", " for the algorithm, and 'estimator' for the kind of center"),
            new Pointer(List.of("delta"), "cutoff", ", which is in the units of the data"));

    private ForeignNames() {}

    /** The error for an unknown argument that is called something else among the known ones, which are spelt with underscores. */
    static Optional<InvalidInputException> pointer(String name, Collection<String> known) {
        String bare = name.toLowerCase(Locale.ROOT).replaceAll("[-_.]", "");
        return POINTERS.stream()
                .filter(pointer -> pointer.theirs().contains(bare) && known.contains(pointer.ours()))
                .findFirst()
                .map(pointer -> new InvalidInputException("unknown argument '" + name.replace('-', '_')
                        + "'; here it is '" + pointer.ours() + "'" + pointer.remark()));
    }
}
