package org.huberot.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.huberot.experiments.study.ResultCell;
import org.huberot.experiments.study.Statistic;
import org.huberot.experiments.study.Summary;

/** Some sentences for each metric that ranks the estimators, computed from the summary. */
final class StudyFindings {
    private static final int MOST_METRICS = 3;
    private static final int MOST_RIVALS = 6;

    /** Differences below this share of the values are rounding. */
    private static final double TIE = 1e-6;

    /** A rival and the reference in one cell. */
    private record Pair(ResultCell cell, Statistic rival, Statistic reference) {
        /** 1 if the reference is clearly lower, −1 if it is clearly higher, and 0 otherwise. With one replicate, any gap is clear. */
        int lead() {
            double noise = Math.max(TIE * Math.abs(reference.mean()), rival.n() > 1 ? 2 * rival.differenceError() : 0);
            return rival.difference() > noise ? 1 : rival.difference() < -noise ? -1 : 0;
        }

        /** Enough to show the gap. */
        int digits() {
            return (int) Math.min(8, Math.max(2, Math.ceil(1 - Math.log10(gap()))));
        }

        double gap() {
            return Math.abs(rival.mean() - reference.mean())
                    / Math.max(Math.abs(rival.mean()), Math.abs(reference.mean()));
        }
    }

    private final Summary summary;
    private final Naming naming;
    private final String metric;
    private final List<ResultCell> cells;

    private StudyFindings(Summary summary, Naming naming, String metric) {
        this.summary = summary;
        this.naming = naming;
        this.metric = metric;
        cells = summary.cells().stream()
                .filter(cell ->
                        cell.direction(metric) < 0 && cell.bySeries(metric).size() > 1)
                .toList();
    }

    static List<List<String>> of(Summary summary, Naming naming) {
        return Quantities.metrics(summary).stream()
                .map(metric -> new StudyFindings(summary, naming, metric))
                .filter(findings -> !findings.cells.isEmpty())
                .limit(MOST_METRICS)
                .map(StudyFindings::sentences)
                .toList();
    }

    private List<String> sentences() {
        Map<String, List<Pair>> byRival = new LinkedHashMap<>();
        for (ResultCell cell : cells) {
            Map<String, Statistic> all = cell.bySeries(metric);
            Statistic reference = all.get(cell.reference());
            all.forEach((series, rival) -> {
                if (reference != null && !series.equals(cell.reference())) {
                    byRival.computeIfAbsent(series, unused -> new ArrayList<>()).add(new Pair(cell, rival, reference));
                }
            });
        }
        Stream<String> rivals = byRival.values().stream()
                .limit(MOST_RIVALS)
                .map(cells.size() == 1 ? this::inOneCell : this::acrossCells);
        boolean repeated = cells.get(0).replicates() > 1;
        String opening = cells.size() == 1
                ? lowest()
                : "By " + naming.quantity(metric) + ", in " + cells.size() + " settings"
                        + (repeated
                                ? ", and counting only paired differences beyond two standard errors:"
                                : " of one replicate each:");
        return Stream.concat(Stream.of(opening), repeated || cells.size() > 1 ? rivals : Stream.empty())
                .toList();
    }

    private String lowest() {
        List<Statistic> ranked = cells.get(0).bySeries(metric).values().stream()
                .sorted(Comparator.comparingDouble(Statistic::mean))
                .toList();
        Statistic last = ranked.get(ranked.size() - 1);
        return "By " + naming.quantity(metric) + ", " + ranked.get(0).series() + " is lowest, at "
                + Rounding.spellMarked(ranked.get(0)) + ", and " + last.series() + " is highest, at "
                + Rounding.spellMarked(last)
                + "."
                + (last.n() > 1
                        ? " Standard errors are in brackets."
                        : " This is one replicate, so it has no standard error.");
    }

    private String inOneCell(List<Pair> pairs) {
        Pair pair = pairs.get(0);
        return "Against " + pair.rival.series() + ", " + pair.reference.series()
                + (pair.lead() == 0
                        ? " does not differ beyond two standard errors."
                        : " is " + (pair.lead() > 0 ? "lower" : "higher") + " by "
                                + Rounding.spell(Math.abs(pair.rival.difference()), pair.rival.differenceError())
                                + ", and is the lower one in " + Math.round(100 * pair.rival.referenceLower())
                                + "% of the replicates.");
    }

    private String acrossCells(List<Pair> pairs) {
        Pair first = pairs.get(0);
        String counts = "Against " + first.rival.series() + ", " + first.reference.series() + " is lower in "
                + pairs.stream().filter(pair -> pair.lead() > 0).count() + " and higher in "
                + pairs.stream().filter(pair -> pair.lead() < 0).count();
        return counts
                + pairs.stream()
                        .filter(pair -> pair.lead() != 0)
                        .max(Comparator.comparingDouble(Pair::gap))
                        .map(widest -> "; the widest gap is " + Display.number(widest.reference.mean(), widest.digits())
                                + " against " + Display.number(widest.rival.mean(), widest.digits()) + ", for "
                                + naming.setting(summary.sweptKeys(), widest.cell) + ".")
                        .orElse(".");
    }
}
