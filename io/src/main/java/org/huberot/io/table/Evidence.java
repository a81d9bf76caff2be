package org.huberot.io.table;

/** How much speaks for a reading, from the weakest to the strongest. */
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
    MARKS;

    <T> Proposal<T> of(T reading) {
        return of(reading, "");
    }

    <T> Proposal<T> of(T reading, String doubt) {
        return new Proposal<>(reading, this, doubt);
    }
}
