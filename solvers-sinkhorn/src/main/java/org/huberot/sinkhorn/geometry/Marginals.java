package org.huberot.sinkhorn.geometry;

import java.util.Arrays;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;

/** The inputs that take part in a solve, each cut down to its support. Zero masses never enter the iteration. */
public final class Marginals {
    /** For each input, the points of the geometry that carry mass. */
    public final int[][] supports;

    public final double[][] masses;
    public final double[][] logMasses;
    public final double[] weights;

    public Marginals(int[][] supports, double[][] masses, double[] weights) {
        this.supports = supports;
        // Full images all have the same support, which need be held only once.
        for (int input = 1; input < supports.length; input++) {
            if (Arrays.equals(supports[input], supports[input - 1])) {
                supports[input] = supports[input - 1];
            }
        }
        this.masses = masses;
        this.weights = weights;
        logMasses = Arrays.stream(masses)
                .map(row -> Arrays.stream(row).map(Math::log).toArray())
                .toArray(double[][]::new);
    }

    /** The inputs of a sample that have weight, on its shared support. */
    public static Marginals of(Sample sample, SharedSupport shared) {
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

    /** One measure whose atoms are the points of the geometry. */
    public static Marginals of(Measure measure) {
        int[] atoms = measure.support();
        return new Marginals(
                new int[][] {atoms},
                new double[][] {Arrays.stream(atoms).mapToDouble(measure::mass).toArray()},
                new double[] {1});
    }

    public int count() {
        return weights.length;
    }

    /** The potential ε log v at each atom of a measure, and zero at atoms without mass. */
    public static double[] potential(Measure measure, double[] logV, double epsilon) {
        double[] potential = new double[measure.size()];
        int[] atoms = measure.support();
        for (int k = 0; k < atoms.length; k++) {
            potential[atoms[k]] = epsilon * logV[k];
        }
        return potential;
    }

    /** The potentials of all inputs of a sample, from log v of those that have weight. */
    public static double[][] potentials(Sample sample, double[][] state, double epsilon) {
        double[][] potentials = new double[sample.size()][0];
        int[] weighted = sample.weighted();
        for (int k = 0; k < weighted.length; k++) {
            potentials[weighted[k]] = potential(sample.measure(weighted[k]), state[k], epsilon);
        }
        return potentials;
    }

    /** Zeros in the shape of some blocks. */
    public static double[][] zerosLike(double[][] blocks) {
        return Arrays.stream(blocks).map(block -> new double[block.length]).toArray(double[][]::new);
    }
}
