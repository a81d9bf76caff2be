package org.huberot.io.table;

import java.util.List;

/**
 * One way to read something, with what speaks for it.
 *
 * @param doubt empty, or what remains unsure: a warning if this is taken, and the question to the user if it is not
 */
record Proposal<T>(T reading, Evidence evidence, String doubt) {
    boolean mayBeTaken() {
        return evidence.compareTo(Evidence.SHAPE) >= 0;
    }

    /** Those that no other outweighs, the strongest first. */
    static <T> List<Proposal<T>> leading(List<Proposal<T>> all) {
        List<Proposal<T>> ranked = ranked(all);
        Evidence best = all.isEmpty() ? Evidence.HINT : ranked.get(0).evidence;
        Evidence least = best == Evidence.SHAPE ? Evidence.RIVAL : best;
        return ranked.stream().filter(one -> one.evidence.compareTo(least) >= 0).toList();
    }

    static <T> List<Proposal<T>> ranked(List<Proposal<T>> all) {
        return all.stream().sorted((a, b) -> b.evidence.compareTo(a.evidence)).toList();
    }
}
