package org.huberot.cost;

import java.util.List;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** The pinball loss: τ t for a move up by t, and (1 − τ) t for one down. At each level, the center is the τ-quantile of the inputs. */
public final class QuantileCost implements CostFamily {
    @Override
    public String name() {
        return "quantile";
    }

    @Override
    public String description() {
        return "On the line, the distance with another price upward than downward.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(ExpectileCost.ASYMMETRY);
    }

    @Override
    public Cost create(Settings settings) {
        return Cost.signed(
                linear(settings.get(ExpectileCost.ASYMMETRY)), linear(1 - settings.get(ExpectileCost.ASYMMETRY)));
    }

    private static Cost linear(double slope) {
        return Cost.convex(r -> slope * r, r -> slope);
    }
}
