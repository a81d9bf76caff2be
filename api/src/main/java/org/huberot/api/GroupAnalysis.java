package org.huberot.api;

import java.util.Map;

/** An {@link Analysis} that looks at several groups together. Any other is run on each group by itself. */
public interface GroupAnalysis extends Analysis {
    /**
     * Examines the estimator that the context names, on two or more samples of one kind.
     *
     * @param groups the samples by name, in the order of the input
     * @throws InvalidInputException if there are too few groups
     */
    Findings analyze(Map<String, Sample> groups, Context context);
}
