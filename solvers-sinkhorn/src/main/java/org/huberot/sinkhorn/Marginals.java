package org.huberot.sinkhorn;

import java.util.Arrays;
import java.util.Optional;
import org.huberot.api.Heap;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;

/** The inputs that take part in a solve, each cut down to its support. Zero masses never enter the iteration. */
final class Marginals {
    /** For each input, the points of the geometry that carry mass. */
    final int[][] supports;

    final double[][] masses;
    final double[][] logMasses;
    final double[] weights;

    Marginals(int[][] supports, double[][] masses, double[] weights) {
        this.supports = supports;
        this.masses = masses;
        this.weights = weights;
        logMasses = Arrays.stream(masses)
                .map(row -> Arrays.stream(row).map(Math::log).toArray())
                .toArray(double[][]::new);
    }

    /** The inputs of a sample that have weight, on its shared support. */
    static Marginals of(Sample sample, SharedSupport shared) {
        int[] inputs = sample.weighted();
        int[][] supports = new int[inputs.length][];
        double[][] masses = new double[inputs.length][];
        for (int k = 0; k < inputs.length; k++) {
            int input = inputs[k];
            Measure measure = sample.measure(input);
            int[] atoms = measure.support();
            supports[k] =
                    Arrays.stream(atoms).map(atom -> shared.place(input, atom)).toArray();
            masses[k] = Arrays.stream(atoms).mapToDouble(measure::mass).toArray();
        }
        return new Marginals(
                supports,
                masses,
                Arrays.stream(inputs).mapToDouble(sample::weight).toArray());
    }

    /** Why the heap cannot hold the iteration for a barycenter of this sample, or nothing if it can. */
    static Optional<String> refusal(Sample sample) {
        SharedSupport shared = SharedSupport.of(sample);
        Measure places = shared.places();
        double atoms = sample.measures().stream()
                .mapToDouble(measure -> measure.support().length)
                .sum();
        double doubles = atoms * (2 * Anderson.DEPTH + 10) + (3.0 * sample.size() + 10) * places.size();
        return Heap.refusal(
                Geometry.bytes(places, shared.points()) + Double.BYTES * doubles,
                "a barycenter of " + sample.size() + " inputs on " + places.size() + " points");
    }

    /** One measure whose atoms are the points of the geometry. */
    static Marginals of(Measure measure) {
        int[] atoms = measure.support();
        return new Marginals(
                new int[][] {atoms},
                new double[][] {Arrays.stream(atoms).mapToDouble(measure::mass).toArray()},
                new double[] {1});
    }

    int count() {
        return weights.length;
    }

    /** The potential ε log v at each atom of a measure, and zero at atoms without mass. */
    static double[] potential(Measure measure, double[] logV, double epsilon) {
        double[] potential = new double[measure.size()];
        int[] atoms = measure.support();
        for (int k = 0; k < atoms.length; k++) {
            potential[atoms[k]] = epsilon * logV[k];
        }
        return potential;
    }

    /** The potentials of all inputs of a sample, from log v of those that have weight. */
    static double[][] potentials(Sample sample, double[][] state, double epsilon) {
        double[][] potentials = new double[sample.size()][0];
        int[] weighted = sample.weighted();
        for (int k = 0; k < weighted.length; k++) {
            potentials[weighted[k]] = potential(sample.measure(weighted[k]), state[k], epsilon);
        }
        return potentials;
    }

    /** Zeros in the shape of some blocks. */
    static double[][] zerosLike(double[][] blocks) {
        return Arrays.stream(blocks).map(block -> new double[block.length]).toArray(double[][]::new);
    }
}
