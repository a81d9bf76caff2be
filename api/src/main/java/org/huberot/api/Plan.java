package org.huberot.api;

/** A coupling of two measures, visited move by move so that a dense one never has to be stored. */
@FunctionalInterface
public interface Plan {
    /** Visits every move of positive mass, in the same order each time. */
    void forEach(Move visitor);

    /** Receives one entry of a plan. */
    @FunctionalInterface
    interface Move {
        /** This mass goes from an atom of the source to an atom of the target. */
        void accept(int source, int target, double mass);
    }
}
