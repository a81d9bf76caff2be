package org.huberot.cutoff;

import java.util.List;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/**
 * The typical displacement of the inputs from their Wasserstein median. Under Gaussian translations it is the median
 * length of a translation.
 *
 * @param wholeInputs whether each input counts with its distance W₂, as it does for a loss outside the transport
 */
record RobustScale(double length, boolean wholeInputs, boolean converged) {
    /** On a grid, moves are whole cells long, so their median does not see a smaller error in the center. */
    private static final double ROUGH = 1e-2;

    static RobustScale of(Sample all, Context context) {
        Sample sample = CoarseGrids.of(all.select(all.weighted()));
        Context plain = plain(context);
        Barycenter median = median(sample, context);
        boolean wholeInputs = !context.estimator().parameters().contains(Parameters.COST);
        if (sample.isOnLine() && !wholeInputs) {
            return new RobustScale(LineDisplacements.typical(sample, median.line()), false, true);
        }
        if (!wholeInputs) {
            Distance move = PlanMoves.typical(sample, median.center(), plain);
            return new RobustScale(move.value(), false, median.converged() && move.converged());
        }
        List<Distance> distances = sample.measures().stream()
                .map(measure -> context.wasserstein2(median.center(), measure))
                .toList();
        LineMeasure spread = LineMeasure.fromHistogram(
                distances.stream().mapToDouble(Distance::value).toArray(), sample.weights());
        return new RobustScale(
                middle(spread), true, median.converged() && distances.stream().allMatch(Distance::converged));
    }

    /** The median from which displacements are measured. It is exact in dimension one. */
    static Barycenter median(Sample sample, Context context) {
        Context plain = sample.measure(0) instanceof GridMeasure
                ? plain(context).with(Parameters.TOLERANCE, ROUGH)
                : plain(context);
        return plain.withBuiltIn(Parameters.ESTIMATOR, "median")
                .estimate(sample.isOnLine() ? Sample.of(sample.lines()).withWeights(sample.weights()) : sample);
    }

    /** The scale belongs to the data, so it ignores the tie rule and an ε that is meant for another cost. */
    private static Context plain(Context context) {
        return context.withSettings(context.settings().resolve(List.of(Parameters.THREADS)));
    }

    /** The lower median, which stays finite when exactly half of the inputs are wild. */
    static double middle(LineMeasure lengths) {
        return lengths.quantile(0.5 - 1e-12);
    }

    /** The standard deviation along each axis of Gaussian translations with this median length. */
    double sigma(int dimension) {
        return length / GaussianEfficiency.medianLength(dimension);
    }

    /** The efficiency of the cost in use, or of the Huber loss for an estimator that takes no cost. */
    GaussianEfficiency efficiency(int dimension, Context context) {
        Context priced = wholeInputs ? context.withBuiltIn(Parameters.COST, "huber") : context;
        return new GaussianEfficiency(
                cutoff -> priced.withCutoff(cutoff).cost(), dimension, length > 0 ? sigma(dimension) : 1);
    }

    List<String> warnings() {
        return length > 0
                ? List.of()
                : List.of(
                        "most displacements from the median are exactly zero, so their robust scale and the cutoff are 0 and the center is the median; give a cutoff to average more");
    }
}
