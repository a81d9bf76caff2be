package org.huberot.io.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.source.Collected;

/** Takes the plan that has the most evidence. Equally good ones are tried out, and if their numbers differ the user must choose. */
final class PlanChoice {
    private static final int MOST_SHOWN = 5;
    /** Advice on a large table is tried on so many of its rows. */
    private static final int TRIAL_ROWS = 20_000;
    /** Readings agree if they differ by no more than rounding to whole percentages can explain, as a share of their range. */
    private static final double AGREEMENT = 0.01;

    private static final int LEVELS = 200;

    /** What came of a plan. */
    private record Trial(Proposal<Plan> proposal, String description, List<Collected.Entry> entries) {}

    private final Asked asked;

    private PlanChoice(Asked asked) {
        this.asked = asked;
    }

    static Proposal<Plan> among(List<Proposal<Plan>> proposals, Asked asked) {
        return new PlanChoice(asked).choose(Proposal.ranked(proposals));
    }

    private Proposal<Plan> choose(List<Proposal<Plan>> ranked) {
        List<Proposal<Plan>> allowed = ranked.stream()
                .filter(each ->
                        new PlanChecks(asked, each.reading()).contradiction().isEmpty())
                .toList();
        List<Proposal<Plan>> leading = Proposal.leading(allowed);
        if (leading.isEmpty() || !leading.get(0).mayBeTaken()) {
            Optional<String> contradiction = ranked.stream()
                    .filter(each -> allowed.isEmpty() || each.mayBeTaken())
                    .findFirst()
                    .flatMap(best -> new PlanChecks(asked, best.reading()).contradiction());
            throw new InvalidInputException(contradiction.orElseGet(() -> question(allowed)));
        }
        List<Trial> trials = leading.size() == 1 ? List.of() : tryOut(leading, Long.MAX_VALUE);
        if (trials.isEmpty()) {
            return leading.get(0);
        }
        if (trials.get(0).proposal().mayBeTaken()
                && trials.stream().skip(1).allMatch(other -> agree(trials.get(0), other))) {
            return trials.get(0).proposal();
        }
        if (trials.size() == 1) {
            return leading.get(0);
        }
        throw new InvalidInputException("the table can be read in " + trials.size()
                + " ways that give different numbers. Give " + offers(trials, true));
    }

    /** The first few plans that the table bears out. */
    private List<Trial> tryOut(List<Proposal<Plan>> proposals, long lastRow) {
        return proposals.stream()
                .limit(2 * MOST_SHOWN)
                .flatMap(proposal -> {
                    Collected scratch = new Collected(asked.table.options, asked.table.collected.space);
                    try {
                        new PlanChecks(asked, proposal.reading()).require();
                        proposal.reading().build(new Table(asked.table, scratch, lastRow), asked.alone);
                    } catch (InvalidInputException doesNotFit) {
                        return Stream.empty();
                    }
                    List<Collected.Entry> entries = scratch.entries().stream()
                            .filter(entry -> entry.measure() != null)
                            .toList();
                    return entries.isEmpty()
                            ? Stream.<Trial>empty()
                            : Stream.of(new Trial(proposal, scratch.description(), entries));
                })
                .limit(MOST_SHOWN)
                .toList();
    }

    private static boolean agree(Trial one, Trial other) {
        return (one.entries.size() == other.entries.size()
                && IntStream.range(0, one.entries.size())
                        .allMatch(k -> one.entries.get(k).measure() instanceof LineMeasure first
                                && other.entries.get(k).measure() instanceof LineMeasure second
                                && IntStream.range(0, LEVELS)
                                                .mapToDouble(step -> (step + 0.5) / LEVELS)
                                                .map(level -> Math.abs(first.quantile(level) - second.quantile(level)))
                                                .sum()
                                        <= AGREEMENT * LEVELS * (first.quantile(1) - first.quantile(0))));
    }

    private String question(List<Proposal<Plan>> hints) {
        Columns columns = asked.columns;
        if (hints.isEmpty() && asked.words.areCategories()) {
            return "cannot tell which column holds the labels of the space, such as '"
                    + asked.table.collected.space.labels().get(0)
                    + "'; give `--value COLUMN`, and no `--layout` but long, wide or histograms";
        }
        if (hints.isEmpty() && asked.is(Layout.QUANTILES)) {
            return QuantileTable.NO_LEVELS;
        }
        List<Trial> tried = tryOut(hints, columns.isSmall() ? Long.MAX_VALUE : TRIAL_ROWS);
        List<Trial> spread = tried.stream()
                .filter(trial -> trial.entries.stream()
                        .anyMatch(entry ->
                                entry.measure() != null && entry.measure().size() > 1))
                .toList();
        // A reading of nothing but single points is offered only if there is no other.
        List<Trial> trials = spread.isEmpty() ? tried : spread;
        String doubt = (trials.isEmpty() ? hints.stream() : trials.stream().map(Trial::proposal))
                .map(Proposal::doubt)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("how to read the table");
        return "cannot tell " + doubt + " (text columns: " + columns.examples() + "; numeric columns: "
                + columns.list(columns.numeric()) + "). Give "
                + (trials.isEmpty() ? "" : offers(trials, columns.isSmall()) + "\nIn general, give ")
                + "`--id COLUMN --value COLUMN` [`--mass COLUMN`] for one observation to a row, `--layout wide` or histograms for one histogram to a row or a column, or `--layout rows` or columns for one sample to each";
    }

    private String offers(List<Trial> trials, boolean whole) {
        return trials.stream()
                .map(trial -> {
                    Collected.Entry first = trial.entries.get(0);
                    String outcome = !whole
                            ? ""
                            : " for " + trial.entries.size()
                                    + (trial.entries.size() == 1 ? " distribution" : " distributions")
                                    + (first.measure() instanceof LineMeasure line
                                            ? ", where '" + first.id() + "' has the mean " + (float) line.mean()
                                            : "");
                    return "\n  " + trial.proposal.reading().advice(asked) + outcome + " (" + trial.description + ")";
                })
                .collect(Collectors.joining(
                        "", trials.size() > 1 ? "one of these:" : "this, if it is what you mean:", ""));
    }
}
