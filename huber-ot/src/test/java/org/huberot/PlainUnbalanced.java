package org.huberot;

import java.util.Arrays;
import org.huberot.api.Measure;
import org.huberot.api.Sample;

/** The unbalanced barycenters of inputs on common points, by the textbook iteration on whole matrices, with the totals left in the inputs. */
final class PlainUnbalanced {
    private static final int ITERATIONS = 3000;

    final double[] center;
    final double[] planMasses;
    double objective;

    PlainUnbalanced(Sample sample, boolean semi, double relaxation, double epsilon) {
        Measure places = sample.measure(0);
        int size = places.size();
        int count = sample.size();
        double inputPower = relaxation / (relaxation + epsilon);
        double centerPower = semi ? 1 : inputPower;
        double[][] costs = new double[size][size];
        double[][] kernel = new double[size][size];
        for (int x = 0; x < size; x++) {
            for (int y = 0; y < size; y++) {
                costs[x][y] = Math.pow(places.distance(x, places, y), 2) / 2;
                kernel[x][y] = Math.exp(-costs[x][y] / epsilon);
            }
        }
        double[][] inputs = sample.measures().stream()
                .map(input -> Arrays.stream(input.masses())
                        .map(mass -> mass * input.total())
                        .toArray())
                .toArray(double[][]::new);
        double[][] u = new double[count][size];
        double[][] v = Arrays.stream(inputs).map(double[]::clone).toArray(double[][]::new);
        center = new double[size];
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            for (int x = 0; x < size; x++) {
                double mean = 0;
                for (int k = 0; k < count; k++) {
                    double sum = dot(kernel[x], v[k]);
                    mean += sample.weight(k) * (semi ? Math.log(sum) : Math.pow(sum, 1 - centerPower));
                }
                center[x] = semi ? Math.exp(mean) : Math.pow(mean, 1 / (1 - centerPower));
                for (int k = 0; k < count; k++) {
                    u[k][x] = Math.pow(center[x] / dot(kernel[x], v[k]), centerPower);
                }
            }
            for (int k = 0; k < count; k++) {
                for (int y = 0; y < size; y++) {
                    v[k][y] = Math.pow(inputs[k][y] / dot(kernel[y], u[k]), inputPower);
                }
            }
        }
        planMasses = new double[count];
        for (int k = 0; k < count; k++) {
            for (int x = 0; x < size; x++) {
                planMasses[k] += u[k][x] * dot(kernel[x], v[k]);
                double price = relaxation
                        * (divergence(u[k][x] * dot(kernel[x], v[k]), center[x])
                                + divergence(v[k][x] * dot(kernel[x], u[k]), inputs[k][x]));
                for (int y = 0; y < size; y++) {
                    price += u[k][x] * kernel[x][y] * v[k][y] * costs[x][y];
                }
                objective += sample.weight(k) * price;
            }
        }
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }

    private static double divergence(double a, double b) {
        return a == 0 ? b : a * Math.log(a / b) - a + b;
    }
}
