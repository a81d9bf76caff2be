package org.huberot.sinkhorn.geometry;

import org.huberot.api.Cost;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;

/** A sample laid out for a barycenter on its shared support: the places, the costs to them, and the masses of the inputs. */
public record Placement(Sample sample, SharedSupport shared, Geometry geometry, Marginals inputs) {
    public static Placement of(Sample sample, Cost cost) {
        SharedSupport shared = SharedSupport.of(sample);
        return new Placement(
                sample, shared, Geometry.between(shared.places(), shared.points(), cost), Marginals.of(sample, shared));
    }

    /** The cost of which the default ε is a share. */
    public double typicalCost() {
        return PooledScale.typicalCost(sample, geometry, shared.places(), inputs);
    }
}
