package org.huberot.cutoff;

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
        return RobustScale.of(sample, context)
                .times(HUBER_MULTIPLE, "1.345 x the robust scale of the displacements from the median", Settings.NONE);
    }
}
