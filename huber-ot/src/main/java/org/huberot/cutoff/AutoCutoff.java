package org.huberot.cutoff;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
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
        // Where the median is efficient enough, the length of the displacements does not matter.
        Predicate<RobustScale> isMedian = rough -> rough.length() > 0
                && from(rough, context).filter(choice -> choice.cutoff() == 0).isPresent();
        return from(RobustScale.of(Summaries.of(sample, context), isMedian), context)
                .orElseThrow(() -> new InvalidInputException("no cutoff gives the cost '"
                        + context.costFamily().name() + "' exactly 95% efficiency; give a number, or `--cutoff cv`"));
    }

    /** Nothing if the cost never has that efficiency. */
    static Optional<CutoffChoice> from(RobustScale measured, Context context) {
        // A distance W₂ is one number in any dimension, and mostly holds differences of shape that no translation has.
        RobustScale scale = measured.wholeInputs() ? measured.onLine() : measured;
        OptionalDouble found = scale.efficiency(context).multipleFor(EFFICIENCY);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        double exact = found.getAsDouble();
        // Four digits, as the constants 1.345 and 4.685 are quoted.
        BigDecimal multiple = new BigDecimal(exact, new MathContext(4));
        String reason = exact > 0
                ? multiple + " x the robust scale of the displacements from the median" + scale.remark()
                : "the median, which in dimension " + scale.model().dimension + " already has 95% efficiency";
        return Optional.of(new CutoffChoice(
                multiple.doubleValue() * scale.sigma(),
                reason,
                List.of(),
                exact > 0 ? scale.warnings() : List.of(),
                scale.converged(),
                Settings.NONE));
    }
}
