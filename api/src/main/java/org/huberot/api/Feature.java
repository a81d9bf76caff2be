package org.huberot.api;

import java.util.EnumSet;
import java.util.Set;

/** What a problem may have that a solver must have been written for. A solver gets it only if it lists it in {@link Solver#features}. */
public enum Feature {
    /** A space other than the Euclidean one: distances must come from {@link Measure#distance}, and the center must lie in that space. */
    SPACE("spaces other than the Euclidean one"),
    /** A cost that {@link Cost#isSigned depends on the direction} of a move. */
    SIGNED_COST("costs that depend on the direction of a move"),
    /** A grid whose axes differ in their {@link Grid#spacing(int) spacing}. */
    UNEVEN_GRID("grids with a different spacing for each axis");

    final String plural;

    Feature(String plural) {
        this.plural = plural;
    }

    static Set<Feature> of(Cost cost, Measure... measures) {
        Set<Feature> features = EnumSet.noneOf(Feature.class);
        for (Measure measure : measures) {
            if (!measure.isEuclidean()) {
                features.add(SPACE);
            }
            if (measure instanceof GridMeasure cells && !cells.grid().isEven()) {
                features.add(UNEVEN_GRID);
            }
            if (cost.isSigned() && !measure.isOnLine()) {
                throw new InvalidInputException(
                        "this cost depends on the direction of a move, so it needs data on the line");
            }
        }
        if (cost.isSigned()) {
            features.add(SIGNED_COST);
        }
        return features;
    }
}
