package org.huberot.experiments.study;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.huberot.api.Findings;
import org.huberot.api.Parameters;
import org.huberot.experiments.design.Outcome;

/** What really made the fits of each series, gathered over some tasks. */
final class Computations {
    private static final List<String> COLUMNS =
            List.of("estimator", "method", "cost", "solver", "leastEpsilon", "greatestEpsilon");

    private record Seen(
            Set<String> estimators, Set<String> costs, Set<String> solvers, DoubleSummaryStatistics epsilons) {}

    private final Map<String, Seen> bySeries = new LinkedHashMap<>();

    void add(Outcome.Fitted fit) {
        Seen seen = bySeries.computeIfAbsent(
                fit.series(),
                unused -> new Seen(new TreeSet<>(), new TreeSet<>(), new TreeSet<>(), new DoubleSummaryStatistics()));
        String regressor = fit.settings().getOrDefault(Parameters.REGRESSOR.name(), "");
        seen.estimators().add((regressor + " " + fit.facts().estimator()).strip());
        Optional.ofNullable(fit.facts().cost()).ifPresent(seen.costs()::add);
        Optional.ofNullable(fit.facts().solver()).ifPresent(seen.solvers()::add);
        Optional.ofNullable(fit.facts().epsilon()).ifPresent(seen.epsilons()::accept);
    }

    /** One row for each series. Names that differ between its fits are joined by commas, and what none used is undefined. */
    Findings.Table table() {
        List<List<Object>> rows = new ArrayList<>();
        bySeries.forEach((series, seen) -> {
            boolean entropic = seen.epsilons().getCount() > 0;
            rows.add(List.of(
                    series,
                    names(seen.estimators()),
                    names(seen.costs()),
                    names(seen.solvers()),
                    entropic ? seen.epsilons().getMin() : Findings.UNDEFINED,
                    entropic ? seen.epsilons().getMax() : Findings.UNDEFINED));
        });
        return new Findings.Table(COLUMNS, rows);
    }

    private static Object names(Set<String> names) {
        return names.isEmpty() ? Findings.UNDEFINED : String.join(", ", names);
    }
}
