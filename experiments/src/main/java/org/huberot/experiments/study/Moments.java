package org.huberot.experiments.study;

import org.hipparchus.stat.descriptive.StreamingStatistics;

/** The running moments of one quantity of one series, and of its differences from the reference. */
final class Moments {
    private final StreamingStatistics values = new StreamingStatistics();
    private final StreamingStatistics differences = new StreamingStatistics();
    private long referenceLower;
    private long unconverged;

    /** What is not finite is left out. */
    void add(double value, double reference, boolean cutShort) {
        if (Double.isFinite(value)) {
            unconverged += cutShort ? 1 : 0;
            values.addValue(value);
            if (Double.isFinite(value - reference)) {
                differences.addValue(value - reference);
                referenceLower += value > reference ? 1 : 0;
            }
        }
    }

    /** The replicates are those that should each have given a value, or 0 if that is not known. */
    Statistic statistic(String metric, String at, String series, int replicates) {
        return new Statistic(
                metric,
                at,
                series,
                values.getN(),
                values.getMean(),
                deviation(values),
                error(values),
                differences.getMean(),
                error(differences),
                (double) referenceLower / (double) differences.getN(),
                unconverged,
                Math.max(0, replicates - values.getN()));
    }

    private static double deviation(StreamingStatistics statistics) {
        return statistics.getN() < 2 ? Double.NaN : statistics.getStandardDeviation();
    }

    static double error(StreamingStatistics statistics) {
        return deviation(statistics) / Math.sqrt((double) statistics.getN());
    }
}
