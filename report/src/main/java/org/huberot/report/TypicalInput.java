package org.huberot.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/** The weighted medians of the inputs' means and standard deviations, which put coordinates of any units on one scale. */
final class TypicalInput {
    final List<Margins> inputs;

    private final double[] means;
    private final double[] deviations;

    TypicalInput(Sample sample) {
        inputs = sample.measures().stream().map(Margins::new).toList();
        means = IntStream.range(0, sample.dimension())
                .mapToDouble(axis -> median(sample, input -> input.means[axis]))
                .toArray();
        deviations = IntStream.range(0, sample.dimension())
                .mapToDouble(axis -> median(sample, input -> input.deviations[axis]))
                .toArray();
    }

    private double median(Sample sample, ToDoubleFunction<Margins> value) {
        LineMeasure values = LineMeasure.fromHistogram(
                inputs.stream()
                        .mapToDouble(value)
                        .map(each -> Double.isFinite(each) ? each : Double.MAX_VALUE)
                        .toArray(),
                sample.weights());
        return values.quantile(0.5) / 2 + values.quantile(0.5 + 1e-9) / 2;
    }

    /** How far a mean is from the typical one, in typical standard deviations. NaN where a typical input does not vary. */
    double shift(Margins of, int axis) {
        return deviations[axis] > 0 ? (of.means[axis] - means[axis]) / deviations[axis] : Double.NaN;
    }

    /** A standard deviation over the typical one. NaN where a typical input does not vary. */
    double width(Margins of, int axis) {
        return deviations[axis] > 0 ? of.deviations[axis] / deviations[axis] : Double.NaN;
    }

    /** The coordinates, from the one in which some input is farthest from the typical mean and standard deviation. */
    List<Integer> byDisagreement() {
        double[] farthest = IntStream.range(0, means.length)
                .mapToDouble(axis -> inputs.stream()
                        .mapToDouble(input -> Math.hypot(shift(input, axis), width(input, axis) - 1))
                        .filter(gap -> !Double.isNaN(gap))
                        .max()
                        .orElse(0))
                .toArray();
        return IntStream.range(0, means.length)
                .boxed()
                .sorted(Comparator.comparingDouble(axis -> -farthest[axis]))
                .toList();
    }
}
