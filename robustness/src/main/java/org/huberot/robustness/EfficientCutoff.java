package org.huberot.robustness;

import java.util.List;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.Parameter;
import org.huberot.api.Plugins;
import org.huberot.api.Sample;

/** The cutoff rule {@code efficiency} as a class, for programs that call it directly. The rule itself comes with {@code huber-ot}. */
public final class EfficientCutoff implements CutoffRule {
    private static final String NAME = "efficiency";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return rule(Plugins.load()).description();
    }

    @Override
    public List<Parameter<?>> parameters() {
        return rule(Plugins.load()).parameters();
    }

    @Override
    public CutoffChoice choose(Sample sample, Context context) {
        return rule(context.plugins()).choose(sample, context);
    }

    private static CutoffRule rule(Plugins plugins) {
        return plugins.get(CutoffRule.class, NAME);
    }
}
