package org.huberot.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.cell.LabelSets;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Collected.Entry;
import org.huberot.io.source.Tally;

/** Takes the plan that has the most evidence. Equally good ones are tried out, and if their numbers differ the user must choose. */
record PlanChoice(Asked asked) {
    private static final int MOST_SHOWN = 5;
    /** Advice on a large table is tried on so many of its rows. */
    private static final int TRIAL_ROWS = 20_000;
    /** Readings agree if they differ by no more than rounding to whole percentages can explain, as a share of their range. */
    private static final double AGREEMENT = 0.01;

    private static final int LEVELS = 200;

    /** What came of a plan. */
    private record Trial(Proposal<Plan> proposal, String description, List<Entry> entries) {}

    Proposal<Plan> choose() {
        Frame frame = asked.frame;
        List<Proposal<Plan>> all = new ArrayList<>(new QuantilePlans(asked, frame).propose());
        all.addAll(new RowPlans(asked, frame, asked.words, LabelSets.ofHeader(frame.columns.names())).propose());
        all.addAll(new BinPlans(asked, frame, asked.words).propose());
        all.addAll(new SamplePlans(asked, frame).propose());
        List<Proposal<Plan>> ranked = Proposal.ranked(all);
        List<Proposal<Plan>> allowed =
                ranked.stream().filter(each -> contradiction(each).isEmpty()).toList();
        List<Proposal<Plan>> leading = Proposal.leading(allowed);
        if (leading.isEmpty() || !leading.get(0).mayBeTaken()) {
            Optional<Proposal<Plan>> best =
                    ranked.stream().findFirst().filter(first -> allowed.isEmpty() || first.mayBeTaken());
            throw new InvalidInputException(best.flatMap(this::contradiction).orElseGet(() -> question(allowed)));
        }
        List<Trial> trials = leading.size() == 1 ? List.of() : tryOut(leading, Long.MAX_VALUE);
        Trial first = trials.isEmpty() ? null : trials.get(0);
        if (first != null
                && first.proposal.mayBeTaken()
                && trials.stream().skip(1).allMatch(other -> agree(first, other))) {
            return first.proposal;
        }
        if (trials.size() < 2) {
            return leading.get(0);
        }
        throw new InvalidInputException("the table can be read in " + trials.size()
                + " ways that give different numbers. Give " + offers(trials, true));
    }

    private Optional<String> contradiction(Proposal<Plan> proposal) {
        return new PlanChecks(asked, proposal.reading()).contradiction();
    }

    /** The first few plans that the table bears out. */
    private List<Trial> tryOut(List<Proposal<Plan>> proposals, long lastRow) {
        Stream<Trial> trials = proposals.stream().limit(2 * MOST_SHOWN).map(proposal -> tryOut(proposal, lastRow));
        return trials.filter(trial -> !trial.entries.isEmpty())
                .limit(MOST_SHOWN)
                .toList();
    }

    private Trial tryOut(Proposal<Plan> proposal, long lastRow) {
        Collected scratch = new Collected(asked.table.options, asked.table.collected.space);
        try {
            new PlanChecks(asked, proposal.reading()).require();
            new Scan(asked.table, proposal.reading(), scratch, lastRow).build();
            return new Trial(
                    proposal,
                    scratch.description(),
                    scratch.entries.stream().filter(Entry::hasMass).toList());
        } catch (InvalidInputException doesNotFit) {
            return new Trial(proposal, "", List.of());
        }
    }

    private static boolean agree(Trial one, Trial other) {
        int count = one.entries.size();
        return count == other.entries.size()
                && IntStream.range(0, count).allMatch(k -> agree(one.entries.get(k), other.entries.get(k)));
    }

    private static boolean agree(Entry one, Entry other) {
        if (!(one.measure() instanceof LineMeasure first && other.measure() instanceof LineMeasure second)) {
            return false;
        }
        DoubleStream levels = IntStream.range(0, LEVELS).mapToDouble(k -> (k + 0.5) / LEVELS);
        double gaps = levels.map(u -> Math.abs(first.quantile(u) - second.quantile(u)))
                .sum();
        return gaps <= AGREEMENT * LEVELS * (first.quantile(1) - first.quantile(0));
    }

    private String question(List<Proposal<Plan>> hints) {
        if (hints.isEmpty() && asked.words.areCategories()) {
            return "cannot tell which column holds the labels of the space, such as '"
                    + asked.table.collected.space.labels().get(0)
                    + "'; give `--value COLUMN`, and no `--layout` but long, wide or histograms";
        }
        if (hints.isEmpty() && asked.is(Layout.QUANTILES)) {
            return QuantileTable.NO_LEVELS;
        }
        boolean whole = asked.frame.all().held;
        List<Trial> trials = new ArrayList<>(tryOut(hints, whole ? Long.MAX_VALUE : TRIAL_ROWS));
        // A reading of nothing but single points is offered only if there is no other.
        Predicate<Trial> points =
                trial -> trial.entries.stream().map(Entry::measure).allMatch(one -> one == null || one.size() < 2);
        trials.removeIf(trials.stream().allMatch(points) ? trial -> false : points);
        Stream<String> doubts =
                (trials.isEmpty() ? hints.stream() : trials.stream().map(Trial::proposal)).map(Proposal::doubt);
        String text = Tally.few(
                asked.frame.textual().stream().map(PlanChoice::example).toList());
        return "cannot tell "
                + doubts.filter(doubt -> !doubt.isEmpty()).findFirst().orElse("how to read the table")
                + " (text columns: " + text + "; numeric columns: "
                + asked.frame.numeric().few() + "). Give "
                + (trials.isEmpty() ? "" : offers(trials, whole) + "\nIn general, give ")
                + "`--id COLUMN --value COLUMN` [`--mass COLUMN`] for one observation to a row, `--layout wide` or histograms for one histogram to a row or a column, or `--layout rows` or columns for one sample to each";
    }

    /** The name of a column with a cell that is not a number. */
    private static String example(Column column) {
        Optional<String> cell =
                column.present().filter(text -> !Numbers.isNumber(text)).findFirst();
        return column.name + cell.map(text -> " with '" + text + "'").orElse("");
    }

    private String offers(List<Trial> trials, boolean whole) {
        StringBuilder text = new StringBuilder(trials.size() > 1 ? "one of these:" : "this, if it is what you mean:");
        for (Trial trial : trials) {
            Entry first = trial.entries.get(0);
            String mean = first.measure() instanceof LineMeasure line
                    ? ", where '" + first.id() + "' has the mean " + (float) line.mean()
                    : "";
            String outcome = whole ? " for " + Tally.counted(trial.entries.size(), "distribution") + mean : "";
            text.append("\n  " + trial.proposal.reading().advice(asked) + outcome + " (" + trial.description + ")");
        }
        return text.toString();
    }
}
