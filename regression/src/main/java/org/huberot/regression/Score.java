package org.huberot.regression;

import java.util.List;
import java.util.stream.Stream;
import org.huberot.api.Cost;

/** The slope ψ of a convex cost in a signed residual, and its own slope, as Newton's method needs them. */
interface Score {
    /** The stages by which the kinks of a cost are approached, as shares of a level's spread. The last one bounds the error. */
    List<Double> STEPS = List.of(1e-2, 1e-4, 1e-6, 1e-8);

    /** Writes ψ(residual − distance × direction) for each input. */
    void values(double[] residuals, double distance, double[] direction, double[] scores);

    double slope(double residual);

    /** The scores to solve for in turn, for values of some spread. */
    static List<Score> stages(Cost cost, double spread) {
        double cutoff = cost.huberCutoff().orElse(0);
        Stream<Score> smooth = STEPS.stream()
                .filter(share -> share * spread > 10 * cutoff)
                .map(share -> new Joined(cost, share * spread));
        boolean resolved = 10 * cutoff >= STEPS.get(STEPS.size() - 1) * spread;
        return Stream.concat(smooth, resolved ? Stream.of(new Clipped(cutoff)) : Stream.empty())
                .toList();
    }

    static double of(Cost cost, double residual) {
        return residual > 0
                ? cost.upward().derivative(residual)
                : residual < 0 ? -cost.downward().derivative(-residual) : 0;
    }

    /** The Huber score. */
    record Clipped(double cutoff) implements Score {
        @Override
        public void values(double[] residuals, double distance, double[] direction, double[] scores) {
            for (int i = 0; i < scores.length; i++) {
                scores[i] = Math.max(-cutoff, Math.min(cutoff, residuals[i] - distance * direction[i]));
            }
        }

        @Override
        public double slope(double residual) {
            return Math.abs(residual) <= cutoff ? 1 : 0;
        }
    }

    /** Any score, joined by straight lines between points that are a step apart. That makes a ramp of every jump, with one centered on zero. */
    record Joined(Cost cost, double step) implements Score {
        /** So many steps from zero, neighbouring points no longer differ by enough digits. */
        private static final double FAR = 1e12;

        @Override
        public void values(double[] residuals, double distance, double[] direction, double[] scores) {
            for (int i = 0; i < scores.length; i++) {
                double residual = residuals[i] - distance * direction[i];
                if (Math.abs(residual) > FAR * step) {
                    scores[i] = of(cost, residual);
                } else {
                    double node = Math.rint(residual / step);
                    double below = of(cost, (node - 0.5) * step);
                    scores[i] = below + (of(cost, (node + 0.5) * step) - below) * (residual / step - node + 0.5);
                }
            }
        }

        @Override
        public double slope(double residual) {
            double width = Math.max(step, Math.abs(residual) / FAR);
            double node = Math.rint(residual / width);
            return Math.max(0, of(cost, (node + 0.5) * width) - of(cost, (node - 0.5) * width)) / width;
        }
    }
}
