package org.huberot.robustness;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/** The automatic cutoff, rescaled to have another efficiency under Gaussian translations. */
public final class EfficientCutoff implements CutoffRule {
    private static final double AUTOMATIC_MULTIPLE = 1.345;
    private static final Parameter<Double> TARGET = Parameter.number(
                    "target-efficiency",
                    "The Gaussian efficiency that the cutoff rule efficiency aims at.",
                    "a number from 0.64 to below 1",
                    efficiency -> efficiency >= 0.64 && efficiency < 1)
            .withDefault(0.95);

    @Override
    public String name() {
        return "efficiency";
    }

    @Override
    public String description() {
        return "The multiple of the robust scale that has a wanted Gaussian efficiency.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(TARGET);
    }

    /** The curve's loss is the efficiency given up, one minus the Gaussian efficiency. */
    @Override
    public CutoffChoice choose(Sample sample, Context context) {
        CutoffChoice automatic = context.with(Parameters.CUTOFF, Parameters.AUTO)
                .chooseCutoff(sample)
                .orElseThrow();
        double scale = automatic.cutoff() / AUTOMATIC_MULTIPLE;
        double target = context.settings().get(TARGET);
        double multiple = ClosedForms.multipleForEfficiency(target);
        List<CutoffChoice.Candidate> curve = DoubleStream.concat(
                        DoubleStream.of(multiple), IntStream.rangeClosed(1, 12).mapToDouble(k -> k / 4.0))
                .sorted()
                .mapToObj(k -> new CutoffChoice.Candidate(k * scale, 1 - ClosedForms.gaussianEfficiency(k)))
                .toList();
        return new CutoffChoice(
                multiple * scale,
                String.format(
                        Locale.ROOT, "%.3f x the robust scale, for a Gaussian efficiency of %s", multiple, target),
                curve,
                automatic.warnings(),
                automatic.converged(),
                context.settings().resolve(parameters()));
    }
}
