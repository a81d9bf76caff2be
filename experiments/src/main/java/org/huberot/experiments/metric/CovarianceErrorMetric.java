package org.huberot.experiments.metric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;

/** The relative error ‖S − Σ‖ / ‖Σ‖ of the center's covariance S against a target's Σ, in the Frobenius norm. */
public final class CovarianceErrorMetric extends DistanceMetric {
    public CovarianceErrorMetric() {
        super(TO_TRUTH);
    }

    @Override
    public String name() {
        return "covariance-error";
    }

    @Override
    public String description() {
        return "The relative error of the center's covariance against the truth's, or its mean over a split.";
    }

    @Override
    Distance between(Measure center, Measure other, Context context) {
        requireEuclidean(center);
        double[] own = entries(center);
        double[] target = entries(other);
        double size = Arrays.stream(target).reduce(0, Math::hypot);
        if (size == 0) {
            throw new InvalidInputException(
                    name() + " is relative to the target's covariance, but that is 0; use energy-distance");
        }
        double error = IntStream.range(0, own.length)
                .mapToDouble(entry -> own[entry] - target[entry])
                .reduce(0, Math::hypot);
        return new Distance(error / size, true);
    }

    private static double[] entries(Measure measure) {
        return Arrays.stream(measure.covariance())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
