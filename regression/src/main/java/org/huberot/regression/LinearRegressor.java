package org.huberot.regression;

import java.util.List;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Regression;
import org.huberot.api.Regressor;
import org.huberot.api.Sample;

/** Global regression on the line: each quantile is linear in the covariates. Under the quadratic cost it is Petersen and Müller's Fréchet regression. */
public final class LinearRegressor implements Regressor {
    @Override
    public String name() {
        return "linear";
    }

    @Override
    public String description() {
        return "On the line, each quantile is a linear function of the covariates.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Declared.sharedAnd(Declared.LEVERAGE);
    }

    @Override
    public Regression regress(Sample sample, Covariates covariates, Context context) {
        if (!sample.isOnLine()) {
            throw new InvalidInputException(
                    "a linear regression is of quantiles, so it needs data on the line, but these are " + sample.kind()
                            + (covariates.names().isEmpty()
                                    ? "; without covariates, fit their center"
                                    : "; give `--regressor local` for a center at each value of the covariates"));
        }
        Method.requireStated(context);
        return new LinearModel(sample, covariates, context);
    }
}
