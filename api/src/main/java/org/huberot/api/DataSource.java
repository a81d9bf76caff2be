package org.huberot.api;

import java.io.Serializable;
import java.util.Optional;
import java.util.Random;

/** A plugin that makes random distributions for simulation studies. A config names it as its {@code generator}. */
public interface DataSource extends Plugin {
    /** One distribution. All randomness must come from the generator that is passed in. */
    Measure draw(Settings settings, Random random);

    /**
     * The true center of a population.
     *
     * @param error how far, in W₂, the measure may be from the center that it stands for
     * @param method a phrase that says how it was found
     */
    record Truth(Measure center, double error, String method) implements Serializable {}

    /** The Wasserstein mean of the population, if it is known in closed form. Otherwise a study takes that of a large draw. */
    default Optional<Truth> truth(Context context) {
        return Optional.empty();
    }

    /**
     * The covariates of one distribution, as one row with the same columns in every draw. If there are any, a study fits regressions, and calls
     * {@link #drawAt} and {@link #truthAt} in place of {@link #draw} and {@link #truth}.
     */
    default Covariates drawCovariates(Settings settings, Random random) {
        return Covariates.none(1);
    }

    /** One distribution with the covariates of one row. */
    default Measure drawAt(Covariates row, Settings settings, Random random) {
        return draw(settings, random);
    }

    /** The Wasserstein mean of the distributions that have the covariates of one row, if it is known. Otherwise only held-out data can score a regression. */
    default Optional<Truth> truthAt(Covariates row, Context context) {
        return Optional.empty();
    }
}
