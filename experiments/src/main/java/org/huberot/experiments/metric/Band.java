package org.huberot.experiments.metric;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.huberot.api.Findings;

/** The share of the true quantiles that a band holds, and its mean width. A level without an interval covers nothing, and is left out of the mean width. */
record Band(double covered, Object width) {
    /** Of only some rows of the table. */
    static Band of(Findings.Table table, String from, String to, double[] truth, int[] rows) {
        return of(
                new Findings.Table(
                        table.columns(),
                        Arrays.stream(rows).mapToObj(table.rows()::get).toList()),
                from,
                to,
                Arrays.stream(rows).mapToDouble(k -> truth[k]).toArray());
    }

    static Band of(Findings.Table table, String from, String to, double[] truth) {
        List<Object> lowers = table.column(from);
        List<Object> uppers = table.column(to);
        DoubleSummaryStatistics widths = new DoubleSummaryStatistics();
        int covered = 0;
        for (int k = 0; k < truth.length; k++) {
            if (lowers.get(k) instanceof Double lower && uppers.get(k) instanceof Double upper) {
                covered += lower <= truth[k] && truth[k] <= upper ? 1 : 0;
                widths.accept(upper - lower);
            }
        }
        return new Band(
                (double) covered / truth.length, widths.getCount() > 0 ? widths.getAverage() : Findings.UNDEFINED);
    }
}
