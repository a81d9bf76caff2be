package org.huberot.cost;

import java.util.List;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/** A smooth cost with the Huber loss's behaviour near zero and far away. */
public final class PseudoHuberCost implements CostFamily {
    @Override
    public String name() {
        return "pseudo-huber";
    }

    @Override
    public String description() {
        return "c^2 (sqrt(1 + r^2/c^2) - 1), a smooth Huber loss.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Parameters.CUTOFF);
    }

    @Override
    public Cost create(Settings settings) {
        double c = settings.cutoff();
        // Arranged so that nothing cancels near zero or overflows far away.
        return Cost.convex(r -> r * (c / (c + Math.hypot(c, r)) * r), r -> c / Math.hypot(c, r) * r);
    }
}
