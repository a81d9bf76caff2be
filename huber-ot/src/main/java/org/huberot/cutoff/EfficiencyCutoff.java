package org.huberot.cutoff;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;

/** The cutoff at which the cost in use has a wanted efficiency under Gaussian translations in the dimension of the data. */
public final class EfficiencyCutoff implements CutoffRule {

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
        RobustScale robust = RobustScale.of(Summaries.of(sample, context));
        GaussianEfficiency efficiency = robust.efficiency(context);
        double scale = robust.sigma();
        double target = context.settings().get(TARGET);
        double multiple = efficiency.multipleFor(target).orElse(0);
        if (multiple == 0) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "no cutoff has the efficiency %s: under this cost in dimension %d it runs from about %.3f to %.3f; change `--target-efficiency`",
                    target,
                    robust.model().dimension,
                    efficiency.at(1e-3),
                    efficiency.at(1e3)));
        }
        List<CutoffChoice.Candidate> curve = DoubleStream.concat(
                        DoubleStream.of(multiple),
                        IntStream.rangeClosed(1, 12).mapToDouble(k -> k * Math.ceil(multiple / 3) / 4))
                .sorted()
                .mapToObj(k -> new CutoffChoice.Candidate(k * scale, 1 - efficiency.at(k)))
                .toList();
        return new CutoffChoice(
                multiple * scale,
                String.format(
                        Locale.ROOT,
                        "%.3f x the robust scale, for a Gaussian efficiency of %s%s",
                        multiple,
                        target,
                        robust.remark()),
                curve,
                robust.warnings(),
                robust.converged(),
                context.settings().resolve(parameters()));
    }
}
