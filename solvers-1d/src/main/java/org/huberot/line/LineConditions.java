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

    static void requireFiniteRange(List<LineMeasure> measures) {
        double least =
                measures.stream().mapToDouble(measure -> measure.value(0)).min().orElseThrow();
        double most = measures.stream()
                .mapToDouble(measure -> measure.value(measure.size() - 1))
                .max()
                .orElseThrow();
        if (Double.isInfinite(most - least)) {
            throw new InvalidInputException(
                    "the values run from " + least + " to " + most + ", farther than a double can hold; rescale them");
        }
    }
}
