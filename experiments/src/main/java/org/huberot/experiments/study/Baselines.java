package org.huberot.experiments.study;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.huberot.experiments.design.Outcome;

/**
 * What the excess of an objective is measured from, in each replicate. All points of a sweep that pose the same problem share it, so
 * that a rough fit is compared with the finest, and not only with other rough ones.
 */
final class Baselines {
    static final String EXCESS = ".excess";
    private static final String BOUND = ".bound";

    private record Key(String problem, String objective, String group, int replicate) {}

    private final Map<Key, Double> least = new HashMap<>();
    private final Map<Key, Double> bounds = new HashMap<>();

    Baselines(Study study, Journal journal) {
        for (int number = 0; number < study.size(); number++) {
            Task task = study.task(number);
            if (!task.design().objectives.isEmpty()) {
                journal.read(number).fits().forEach(fit -> fit.measurements().forEach(each -> add(task, each)));
            }
        }
    }

    private void add(Task task, Outcome.Measurement measurement) {
        for (String label : task.design().objectives.keySet()) {
            if (Double.isFinite(measurement.value()) && measurement.metric().equals(label)) {
                least.merge(key(task, label), measurement.value(), Math::min);
            } else if (Double.isFinite(measurement.value())
                    && measurement.metric().equals(label + BOUND)) {
                bounds.merge(key(task, label), measurement.value(), Math::max);
            }
        }
    }

    private static Key key(Task task, String label) {
        return new Key(
                task.design().problem,
                Objects.requireNonNull(task.design().objectives.get(label)),
                task.group(),
                task.replicate());
    }

    /** A bound holds on its solver's places alone, so a center elsewhere may lie below it, and then counts instead. */
    double excess(Task task, String label, double value) {
        Key key = key(task, label);
        return value
                - Math.min(least.getOrDefault(key, Double.NaN), bounds.getOrDefault(key, Double.POSITIVE_INFINITY));
    }
}
