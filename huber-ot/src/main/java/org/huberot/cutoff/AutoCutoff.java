package org.huberot.cutoff;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/** The cutoff with 95% efficiency under Gaussian translations: for the Huber loss on the line, 1.345 standard deviations. */
public final class AutoCutoff implements CutoffRule {
    private static final double EFFICIENCY = 0.95;

    @Override
    public String name() {
        return Parameters.AUTO;
    }

    @Override
    public String description() {
        return "The multiple of a robust scale of the displacements that has 95% Gaussian efficiency.";
    }

    @Override
    public CutoffChoice choose(Sample sample, Context context) {
        return from(RobustScale.of(sample, context), sample, context)
                .orElseThrow(() -> new InvalidInputException("no cutoff gives the cost '"
                        + context.costFamily().name() + "' exactly 95% efficiency; give a number, or `--cutoff cv`"));
    }

    /** Nothing if the cost never has that efficiency. */
    static Optional<CutoffChoice> from(RobustScale scale, Sample sample, Context context) {
        // A distance W₂ is one number in any dimension, and mostly holds differences of shape that no translation has.
        int dimension = scale.wholeInputs() ? 1 : sample.dimension();
        OptionalDouble found = scale.efficiency(dimension, context).multipleFor(EFFICIENCY);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        double exact = found.getAsDouble();
        // Four digits, as the constants 1.345 and 4.685 are quoted.
        BigDecimal multiple = new BigDecimal(exact, new MathContext(4));
        List<String> warnings = exact > 0
                ? scale.warnings()
                : List.of("in dimension " + dimension
                        + " even the median has 95% efficiency, so the cutoff is 0; give a cutoff to average more");
        return Optional.of(new CutoffChoice(
                multiple.doubleValue() * scale.sigma(dimension),
                multiple + " x the robust scale of the displacements from the median",
                List.of(),
                warnings,
                scale.converged(),
                Settings.NONE));
    }
}
