package org.example;

import java.util.List;
import org.huberot.api.*;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/** A smooth cost that is r²/2 near zero and has the slope c far away. */
public final class LogCoshCost implements CostFamily {
    @Override
    public String name() {
        return "log-cosh";
    }

    @Override
    public String description() {
        return "c^2 log cosh(r / c).";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Parameters.CUTOFF);
    }

    @Override
    public Cost create(Settings settings) {
        double c = settings.cutoff();
        // Written without cosh, which overflows.
        return Cost.convex(r -> c * (r + c * Math.log1p(Math.expm1(-2 * r / c) / 2)), r -> c * Math.tanh(r / c));
    }
}
