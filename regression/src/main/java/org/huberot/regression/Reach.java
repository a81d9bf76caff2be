package org.huberot.regression;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.huberot.api.Covariates;

/** Warns of a prediction that lies far outside the data. */
final class Reach {
    /** Far is beyond the range of a covariate by this share of it. */
    private static final double FAR = 0.2;

    /** An input that counts less than this for its covariates does not widen the range. */
    private static final double COUNTS = 0.02;

    private final Covariates data;
    private final Map<String, double[]> ranges = new LinkedHashMap<>();

    Reach(Covariates covariates, int[] counted, double[] leverage) {
        data = covariates;
        int[] usual = Arrays.stream(counted).filter(i -> leverage[i] >= COUNTS).toArray();
        for (String name :
                covariates.names().stream().filter(covariates::isNumeric).toList()) {
            var range = Arrays.stream(Vectors.pick(covariates.numbers(name), usual.length > 0 ? usual : counted))
                    .summaryStatistics();
            ranges.put(name, new double[] {range.getMin(), range.getMax()});
        }
    }

    Optional<String> warning(Covariates at, int row) {
        for (Map.Entry<String, double[]> each : ranges.entrySet()) {
            String name = each.getKey();
            double low = each.getValue()[0];
            double high = each.getValue()[1];
            double value = at.numbers(name)[row];
            if (Math.max(low - value, value - high) > FAR * (high - low)) {
                List<String> ends = Covariates.of(name, low, high).labels(name);
                boolean odd = Arrays.stream(data.numbers(name)).anyMatch(x -> x < low || x > high);
                return Optional.of(name + "=" + at.labels(name).get(row) + " lies far outside the data, which run from "
                        + ends.get(0) + " to " + ends.get(1) + (odd ? " apart from inputs that hardly count" : "")
                        + ", so the prediction there is an extrapolation");
            }
        }
        return Optional.empty();
    }
}
