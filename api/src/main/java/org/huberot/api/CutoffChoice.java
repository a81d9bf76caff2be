package org.huberot.api;

import java.util.List;

/**
 * What a {@link CutoffRule} decided.
 *
 * @param cutoff in the units of the data; may be zero or infinite
 * @param reason a phrase that says how it was found
 * @param curve the candidates that were compared, ascending; empty if the rule compares none
 * @param warnings what the user should know before relying on it
 * @param converged whether every fit behind the choice converged
 * @param settings the rule's own settings, as used
 */
public record CutoffChoice(
        double cutoff,
        String reason,
        List<Candidate> curve,
        List<String> warnings,
        boolean converged,
        Settings settings) {
    public CutoffChoice {
        curve = List.copyOf(curve);
        warnings = List.copyOf(warnings);
    }

    /** A cutoff and the loss that it gave. */
    public record Candidate(double cutoff, double loss) {}
}
