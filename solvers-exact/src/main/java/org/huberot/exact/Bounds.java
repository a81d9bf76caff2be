package org.huberot.exact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;

/** Upper and lower bounds on the least unregularised objective Σ λᵢ T(ν, μᵢ) over the measures ν on some places. */
final class Bounds {
    private static final int MOST_ROUNDS = 30;
    private static final double PAIRS_FOR_ALL_ROUNDS = 1e8;

    /** The objective at a center, with the potentials that its exact transports gave. */
    static final class Upper {
        private final double value;
        private final boolean converged;
        private final List<Transport> transports;

        private Upper(double value, List<Transport> transports) {
            this.value = value;
            this.transports = transports;
            converged = transports.stream()
                    .allMatch(transport -> transport.convergence().converged());
        }

        double value() {
            return value;
        }

        boolean converged() {
            return converged;
        }
    }

    private final Sample sample;
    private final int[] inputs;
    private final Cost cost;
    private final Context context;

    Bounds(Sample sample, Cost cost, Context context) {
        this.sample = sample;
        this.cost = cost;
        inputs = sample.weighted();
        this.context = context;
    }

    Upper upper(Measure center) {
        List<Transport> transports = context.parallel(
                "exact transport",
                inputs.length,
                (k, inner) -> inner.solveExactly(new TransportProblem(center, sample.measure(inputs[k]), cost)));
        return new Upper(
                IntStream.range(0, inputs.length)
                        .mapToDouble(k ->
                                sample.weight(inputs[k]) * transports.get(k).cost())
                        .sum(),
                transports);
    }

    /** The potentials on each input that came with an upper bound. */
    double[][] potentials(Upper upper) {
        double[][] potentials = new double[sample.size()][0];
        for (int k = 0; k < inputs.length; k++) {
            potentials[inputs[k]] = upper.transports.get(k).targetPotential();
        }
        return potentials;
    }

    /**
     * For any functions fᵢ on the places, min Σ λᵢ fᵢ + Σ λᵢ ∫ fᵢ^c dμᵢ is a lower bound. This starts from the
     * c-transforms of potentials on the inputs and, in a few rounds that can only raise the bound, subtracts from each
     * fᵢ their weighted average.
     */
    double lower(Measure places, double[][] potentials) {
        Measure everywhere = PointCloud.fromSamples(places.points()).in(places.space());
        double pairs = (double) places.size()
                * Arrays.stream(inputs).mapToLong(i -> sample.measure(i).size()).sum();
        List<double[]> onInputs =
                Arrays.stream(inputs).mapToObj(i -> potentials[i]).toList();
        double bound = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < Math.min(MOST_ROUNDS, PAIRS_FOR_ALL_ROUNDS / pairs); round++) {
            onInputs = balance(everywhere, onInputs);
            double before = bound;
            bound = 0;
            for (int k = 0; k < inputs.length; k++) {
                for (int atom : sample.measure(inputs[k]).support()) {
                    bound +=
                            sample.weight(inputs[k]) * sample.measure(inputs[k]).mass(atom) * onInputs.get(k)[atom];
                }
            }
            if (bound - before <= 1e-12 * Math.abs(bound)) {
                break;
            }
        }
        return Math.max(0, bound);
    }

    private List<double[]> balance(Measure places, List<double[]> onInputs) {
        List<double[]> onPlaces = context.parallel(
                "c-transforms",
                inputs.length,
                (k, inner) -> Transport.cTransform(sample.measure(inputs[k]), onInputs.get(k), places, cost));
        for (int place = 0; place < places.size(); place++) {
            double average = 0;
            for (int k = 0; k < inputs.length; k++) {
                average += sample.weight(inputs[k]) * onPlaces.get(k)[place];
            }
            for (double[] potential : onPlaces) {
                potential[place] -= average;
            }
        }
        return context.parallel(
                "c-transforms",
                inputs.length,
                (k, inner) -> Transport.cTransform(places, onPlaces.get(k), sample.measure(inputs[k]), cost));
    }
}
