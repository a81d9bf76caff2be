package org.huberot.io.table;

import java.util.List;

/**
 * One way to read something, with what speaks for it.
 *
 * @param doubt empty, or what remains unsure: a warning if this is taken, and the question to the user if it is not
 */
record Proposal<T>(T reading, Evidence evidence, String doubt) {
    /** From the weakest to the strongest. */
    enum Evidence {
        /** It is possible, and only ever offered as advice. */
        HINT,
        /** It fits too well to be passed over for a reading by shape, but not well enough to be taken. */
        RIVAL,
        /** The kinds of the columns fit. */
        SHAPE,
        /** Names or labels say so. */
        LABELS,
        /** Names or labels can mean nothing else. */
        MARKS
    }

    Proposal(T reading, Evidence evidence) {
        this(reading, evidence, "");
    }

    boolean mayBeTaken() {
        return evidence.compareTo(Evidence.SHAPE) >= 0;
    }

    /** Those that no other outweighs, the strongest first. */
    static <T> List<Proposal<T>> leading(List<Proposal<T>> all) {
        List<Proposal<T>> ranked = ranked(all);
        Evidence best = all.isEmpty() ? Evidence.HINT : ranked.get(0).evidence;
        return ranked.stream()
                .filter(each -> each.evidence == best || (best == Evidence.SHAPE && each.evidence == Evidence.RIVAL))
                .toList();
    }

    static <T> List<Proposal<T>> ranked(List<Proposal<T>> all) {
        return all.stream()
                .sorted((one, other) -> other.evidence.compareTo(one.evidence))
                .toList();
    }
}
