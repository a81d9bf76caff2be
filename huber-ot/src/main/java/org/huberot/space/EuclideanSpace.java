package org.huberot.space;

import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.api.SpaceFamily;

/** The usual space, of any dimension. */
public final class EuclideanSpace implements SpaceFamily {
    @Override
    public String name() {
        return "euclidean";
    }

    @Override
    public String description() {
        return "Straight-line distance, in any dimension.";
    }

    @Override
    public Space create(Settings settings) {
        return Space.euclidean();
    }
}
