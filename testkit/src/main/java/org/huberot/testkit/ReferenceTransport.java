package org.huberot.testkit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.huberot.api.TransportProblem;

/** Exact transport for tiny problems by successive shortest paths, written to be checked by eye. */
final class ReferenceTransport {
    private static final double NOTHING = 1e-13;

    private final double[][] costs;
    private final double[][] flows;
    private final double[] supplies;
    private final double[] demands;

    private ReferenceTransport(TransportProblem problem) {
        supplies = problem.source().masses();
        demands = problem.target().masses();
        flows = new double[supplies.length][demands.length];
        costs = IntStream.range(0, supplies.length)
                .mapToObj(i -> IntStream.range(0, demands.length)
                        .mapToDouble(j -> problem.cost().value(problem.source().distance(i, problem.target(), j)))
                        .toArray())
                .toArray(double[][]::new);
    }

    static double cost(TransportProblem problem) {
        ReferenceTransport transport = new ReferenceTransport(problem);
        double total = 0;
        while (Arrays.stream(transport.supplies).anyMatch(left -> left > NOTHING)
                && Arrays.stream(transport.demands).anyMatch(left -> left > NOTHING)) {
            total += transport.augment();
        }
        return total;
    }

    /** Sends mass along the cheapest path from any supply to a demand, found by Bellman–Ford, and returns its cost. */
    private double augment() {
        double[] toSource = Arrays.stream(supplies)
                .map(left -> left > NOTHING ? 0 : Double.POSITIVE_INFINITY)
                .toArray();
        double[] toTarget =
                Arrays.stream(demands).map(left -> Double.POSITIVE_INFINITY).toArray();
        int[] beforeSource = Arrays.stream(supplies).mapToInt(left -> -1).toArray();
        int[] beforeTarget = new int[demands.length];
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = 0; i < supplies.length; i++) {
                for (int j = 0; j < demands.length; j++) {
                    if (toSource[i] + costs[i][j] < toTarget[j] - 1e-11) {
                        toTarget[j] = toSource[i] + costs[i][j];
                        beforeTarget[j] = i;
                        changed = true;
                    }
                    if (flows[i][j] > 0 && toTarget[j] - costs[i][j] < toSource[i] - 1e-11) {
                        toSource[i] = toTarget[j] - costs[i][j];
                        beforeSource[i] = j;
                        changed = true;
                    }
                }
            }
        }
        int end = IntStream.range(0, demands.length)
                .filter(j -> demands[j] > NOTHING)
                .boxed()
                .min(Comparator.comparingDouble(j -> toTarget[j]))
                .orElseThrow();
        double amount = demands[end];
        for (int j = end; j >= 0; j = beforeSource[beforeTarget[j]]) {
            int i = beforeTarget[j];
            amount = Math.min(amount, beforeSource[i] < 0 ? supplies[i] : flows[i][beforeSource[i]]);
        }
        demands[end] -= amount;
        for (int j = end; j >= 0; j = beforeSource[beforeTarget[j]]) {
            int i = beforeTarget[j];
            flows[i][j] += amount;
            if (beforeSource[i] < 0) {
                supplies[i] -= amount;
            } else {
                flows[i][beforeSource[i]] -= amount;
            }
        }
        return amount * toTarget[end];
    }
}
