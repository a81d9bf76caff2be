package org.huberot.io.source;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names by which arrays or columns say that they hold means and covariances. scikit-learn ends them with an underscore. */
public final class MomentNames {
    /** What to say of any other file that is meant to hold them. */
    public static final String WHERE =
            "normal laws are read from an .npz file with the arrays means and covariances, or given under those names in Python and R";

    private static final Pattern MEAN = Pattern.compile("(?i)(?:means?|mus?)_?");
    private static final Pattern COVARIANCE = Pattern.compile("(?i)(?:covariances?|covars?|covs?|vcov)_?");

    private static final Pattern SPREAD = Pattern.compile("(?i)(?:sigma|variance|var|sd|std|stdev|precision)s?_?");

    private MomentNames() {}

    /** Whether there is a name for means, and one for a spread of any kind. */
    public static boolean suggestLaws(List<String> names) {
        return names.stream().anyMatch(MEAN.asMatchPredicate())
                && names.stream().anyMatch(COVARIANCE.asMatchPredicate().or(SPREAD.asMatchPredicate()));
    }

    /** The names for means and then those for covariances; none unless there are both. */
    public static List<String> among(List<String> names) {
        List<String> means = names.stream().filter(MEAN.asMatchPredicate()).toList();
        List<String> covariances =
                names.stream().filter(COVARIANCE.asMatchPredicate()).toList();
        return means.isEmpty() || covariances.isEmpty()
                ? List.of()
                : Stream.concat(means.stream(), covariances.stream()).toList();
    }
}
