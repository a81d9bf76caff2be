package org.huberot.experiments.metric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Trial;

/** The squared distance W₂ to the true center. */
public final class SquaredErrorMetric implements Metric {
    private static final Parameter<List<Double>> BETWEEN = Parameter.numbers(
            "between",
            "On the line, average the squared error only over the levels [from, to].",
            "numbers from 0 to 1",
            level -> level >= 0 && level <= 1);

    @Override
    public String name() {
        return "squared-error";
    }

    @Override
    public String description() {
        return "W2 squared to the truth; the summary adds its bias, variance and efficiency.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(BETWEEN);
    }

    @Override
    public List<String> needs(Settings settings) {
        return List.of(Trial.TRUTH);
    }

    @Override
    public boolean isSquaredError() {
        return true;
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        Optional<List<Double>> range = context.settings().find(BETWEEN);
        Measure center = part(trial.fit().center(), range);
        Distance error = context.wasserstein2(center, part(trial.truth(), range));
        Findings findings =
                Findings.EMPTY.with("error", error.value() * error.value()).andConverged(error.converged());
        return !center.isOnLine()
                ? findings
                : findings.withTable(
                        "center",
                        List.of("value", "mass"),
                        Arrays.stream(center.support())
                                .mapToObj(atom -> List.<Object>of(center.coordinate(atom, 0), center.mass(atom)))
                                .toList());
    }

    /** The part of a measure on the line between two levels, as a distribution of its own. */
    private static Measure part(Measure measure, Optional<List<Double>> range) {
        if (range.isEmpty()) {
            return measure;
        }
        List<Double> ends = range.get();
        if (ends.size() != 2 || ends.get(0) >= ends.get(1)) {
            throw new InvalidInputException("between must be two rising levels, such as [0, 0.5]");
        }
        LineMeasure thirds = LineMeasure.fromHistogram(
                new double[] {0, 1, 2}, new double[] {ends.get(0), ends.get(1) - ends.get(0), 1 - ends.get(1)});
        LineMeasure line = LineMeasure.from(measure);
        double[] masses = new double[line.size()];
        for (LevelSweep sweep = new LevelSweep(List.of(line, thirds)); sweep.next(); ) {
            masses[sweep.atom(0)] += sweep.value(1) == 1 ? sweep.width() : 0;
        }
        return LineMeasure.fromHistogram(line.values(), masses);
    }
}
