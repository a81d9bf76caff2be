package org.huberot.cost;

import java.util.List;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/** A cost that the user writes as arithmetic in the distance r and the cutoff c. */
public final class FormulaCost implements CostFamily {
    private static final Parameter<String> FORMULA =
            Parameter.text("formula", "The cost in the distance r and the cutoff c, such as 'c^2 * log(cosh(r / c))'.");

    @Override
    public String name() {
        return "formula";
    }

    @Override
    public String description() {
        return "Any arithmetic in the distance r and the cutoff c.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FORMULA, Parameters.CUTOFF);
    }

    @Override
    public boolean usesCutoff(Settings settings) {
        return parse(settings).usesCutoff();
    }

    @Override
    public Cost create(Settings settings) {
        Formula formula = parse(settings);
        return new CheckedFormula(formula, formula.usesCutoff() ? settings.cutoff() : 1);
    }

    private static Formula parse(Settings settings) {
        return FormulaParser.parse(settings.find(FORMULA)
                .orElseThrow(() -> new InvalidInputException(
                        "the cost 'formula' needs `--formula`, such as 'c^2 * log(cosh(r / c))'")));
    }
}
