package org.huberot.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.huberot.HuberOt;
import org.huberot.api.Barycenter;
import org.huberot.api.Convergence;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.io.CenterFile;
import org.huberot.io.Reading;
import org.huberot.io.SampleReader;

/**
 * Times a fit or a transport in a warm JVM, and prints the median seconds, the iterations and the objective as JSON.
 *
 * <p>Arguments: {@code fit} or {@code transport}, the input file, the output file, the cutoffs, the seconds to spend
 * warming up and again measuring (0 for a single cold run), and then settings as NAME=VALUE.
 */
public final class WarmRun {
    private record Outcome(List<Barycenter> fits, Convergence convergence, double objective) {}

    private WarmRun() {}

    public static void main(String[] args) {
        Reading reading = SampleReader.read(Path.of(args[1]));
        double[] cutoffs = Arrays.stream(args[3].split(",", -1))
                .mapToDouble(text -> Settings.NONE.with(Parameters.CUTOFF, text).cutoff())
                .toArray();
        HuberOt method = Arrays.stream(args, 5, args.length)
                .map(setting -> setting.split("=", 2))
                .reduce(
                        HuberOt.huber(cutoffs[0]),
                        (so, setting) -> so.with(setting[0], setting[1]),
                        (first, second) -> second);
        Supplier<Outcome> work = args[0].equals("fit")
                ? () -> fit(method, reading.sample(), cutoffs)
                : () -> transport(method, reading.sample());

        double budget = Double.parseDouble(args[4]);
        List<Outcome> last = new ArrayList<>();
        if (budget > 0) {
            time(work, budget, last);
        }
        double seconds = time(work, budget, last);
        Outcome outcome = last.get(0);
        if (!outcome.fits().isEmpty()) {
            CenterFile.at(Path.of(args[2]), reading).write(outcome.fits());
        }
        System.out.println("{\"seconds\": " + seconds + ", \"iterations\": "
                + outcome.convergence().iterations() + ", \"converged\": "
                + outcome.convergence().converged() + ", \"objective\": " + outcome.objective() + "}");
    }

    private static double time(Supplier<Outcome> work, double budget, List<Outcome> last) {
        DoubleStream.Builder times = DoubleStream.builder();
        double spent = 0;
        do {
            last.clear();
            long start = System.nanoTime();
            last.add(work.get());
            double seconds = (double) (System.nanoTime() - start) / 1e9;
            times.add(seconds);
            spent += seconds;
        } while (spent < budget);
        return LineMeasure.fromSamples(times.build().toArray()).quantile(0.5);
    }

    private static Outcome fit(HuberOt method, Sample sample, double[] cutoffs) {
        List<Barycenter> fits = method.path(sample, cutoffs);
        return new Outcome(
                fits,
                fits.stream().map(Barycenter::convergence).reduce(Convergence.EXACT, Convergence::and),
                fits.get(0).objective());
    }

    private static Outcome transport(HuberOt method, Sample sample) {
        Transport transport = method.transport(sample.measure(0), sample.measure(1));
        return new Outcome(List.of(), transport.convergence(), transport.cost());
    }
}
