package org.huberot.line;

import java.util.List;
import java.util.Optional;
import org.huberot.api.Cost;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;

/** When quantile functions give the exact answer. */
final class LineConditions {

    private LineConditions() {}

    static Optional<String> refusal(int dimension, Cost cost) {
        if (dimension != 1) {
            return Optional.of("it works on the line, and the data have dimension " + dimension);
        }
        if (!cost.isConvex()) {
            return Optional.of("the cost is not convex, and matching quantiles is optimal for convex costs only");
        }
        return Optional.empty();
    }

    static boolean hasFiniteRange(List<LineMeasure> measures) {
        return Double.isFinite(most(measures) - least(measures));
    }

    static void requireFiniteRange(List<LineMeasure> measures) {
        if (!hasFiniteRange(measures)) {
            throw new InvalidInputException("the values run from " + least(measures) + " to " + most(measures)
                    + ", farther than a double can hold; rescale them");
        }
    }

    private static double least(List<LineMeasure> measures) {
        return measures.stream().mapToDouble(measure -> measure.value(0)).min().orElseThrow();
    }

    private static double most(List<LineMeasure> measures) {
        return measures.stream()
                .mapToDouble(measure -> measure.value(measure.size() - 1))
                .max()
                .orElseThrow();
    }
}
