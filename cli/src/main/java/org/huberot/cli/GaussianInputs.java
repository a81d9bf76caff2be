package org.huberot.cli;

import java.util.Optional;
import java.util.function.Function;
import org.huberot.api.Context;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;

/** Inputs that were given by their means and covariances. They have become points, of which only the solver for normal laws sees nothing but those moments. */
final class GaussianInputs {
    /** For a result of any other solver. */
    private static final String STOOD_IN =
            "each normal law was stood in for by points with its mean and covariance, so the result only approximates that of the laws, and less well the more coordinates there are";

    private static final String SOLVER = "gaussian";
    private static final String USUAL_ADVICE = "leave out `--solver`";

    private GaussianInputs() {}

    static boolean are(Reading reading) {
        return reading.account().options().find(ReadOptions.LAYOUT).equals(Optional.of(ReadOptions.Layout.GAUSSIANS));
    }

    /** Does some work, for such inputs with their solver unless the user has named another. */
    static <T> T solving(Reading reading, Context context, Function<Context, T> work) {
        if (!are(reading) || context.settings().has(Parameters.SOLVER.name())) {
            return work.apply(context);
        }
        try {
            return work.apply(context.withSettings(context.settings().with(Parameters.SOLVER, SOLVER)));
        } catch (InvalidInputException e) {
            String message = e.markedMessage();
            throw !message.contains(USUAL_ADVICE)
                    ? e
                    : new InvalidInputException(
                            message.replace(
                                    USUAL_ADVICE,
                                    "give `--solver auto` to work with points that stand in for the normal laws"),
                            e);
        }
    }

    /** The note for a result, if these are such inputs and it rests on their points. A result without a solver has an empty one. */
    static Optional<String> note(Reading reading, String solver) {
        return are(reading) && !solver.equals(SOLVER) ? Optional.of(STOOD_IN) : Optional.empty();
    }
}
