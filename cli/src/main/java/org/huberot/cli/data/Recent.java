package org.huberot.cli.data;

import java.util.function.IntFunction;

/** Keeps the last of some numbered arrays, since a table is read cell by cell but fetched in runs. Threads may share it. */
final class Recent {
    @SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
    private record Run(int number, double[] values) {}

    private final IntFunction<double[]> fetch;
    private Run last = new Run(-1, new double[0]);

    Recent(IntFunction<double[]> fetch) {
        this.fetch = fetch;
    }

    double[] get(int number) {
        Run run = last;
        if (run.number() != number) {
            run = new Run(number, fetch.apply(number));
            last = run;
        }
        return run.values();
    }
}
