package org.huberot.cutoff;

import java.util.List;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/** The cutoff whose center is closest to separate validation data. */
public final class ValidatedCutoff implements CutoffRule {
    private static final Parameter<String> VALIDATION =
            Parameter.data("validation", "The distributions by which the cutoff rule validation judges.");

    @Override
    public String name() {
        return "validation";
    }

    @Override
    public String description() {
        return "The candidate with the least mean W2 to held-out validation data.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CutoffSearch.CANDIDATES, VALIDATION, Parameters.KEEP);
    }

    @Override
    public CutoffChoice choose(Sample sample, Context context) {
        Sample heldOut = context.data(VALIDATION)
                .orElseThrow(
                        () -> new InvalidInputException(
                                "the cutoff rule validation needs data: give `--validation FILE`, or a validation split in a config"));
        Summaries inputs = Summaries.of(sample, context);
        return CutoffSearch.run(
                inputs,
                List.of(new CutoffSearch.Fold(inputs.sample(), inputs.reduce(heldOut), 1)),
                context.settings().find(Parameters.KEEP).orElse(1.0),
                true,
                "the least mean W2 to " + heldOut.size() + " validation distributions",
                context.settings().resolve(parameters()));
    }
}
