package org.huberot.cutoff;

import java.util.List;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/** Huber's calibration, which has 95% efficiency under Gaussian translations. */
public final class AutoCutoff implements CutoffRule {
    private static final double HUBER_MULTIPLE = 1.345;

    @Override
    public String name() {
        return Parameters.AUTO;
    }

    @Override
    public String description() {
        return "1.345 times a robust scale of the displacements from the median.";
    }

    @Override
    public CutoffChoice choose(Sample sample, Context context) {
        RobustScale scale = RobustScale.of(sample, context);
        List<String> warnings = scale.value() > 0
                ? List.of()
                : List.of(
                        "most displacements from the median are exactly zero, so their robust scale and the cutoff are 0 and the"
                                + " center is the median; give a cutoff to average more");
        return new CutoffChoice(
                HUBER_MULTIPLE * scale.value(),
                "1.345 x the robust scale of the displacements from the median",
                List.of(),
                warnings,
                scale.converged(),
                Settings.NONE);
    }
}
