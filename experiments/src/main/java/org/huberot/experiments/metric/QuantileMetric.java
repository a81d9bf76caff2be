package org.huberot.experiments.metric;

import java.util.List;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Trial;

/** One quantile of a center on the line. */
public final class QuantileMetric implements Metric {
    private static final Parameter<Double> LEVEL = Parameter.number(
                    "level", "The level of a quantile.", "a number from 0 to 1", level -> level >= 0 && level <= 1)
            .withDefault(0.5);

    @Override
    public String name() {
        return "quantile";
    }

    @Override
    public String description() {
        return "A quantile of the center on the line.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LEVEL);
    }

    @Override
    public String label(Settings settings) {
        return "quantile-" + settings.get(LEVEL);
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        return Findings.EMPTY.with(
                "quantile", trial.fit().line().quantile(context.settings().get(LEVEL)));
    }
}
