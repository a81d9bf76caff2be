package org.huberot.cost;

import org.hipparchus.analysis.differentiation.UnivariateDerivative1;

/** An expression in the distance r and the cutoff c. Evaluating it gives its slope in r too. */
record Formula(String text, Term term, boolean usesCutoff) {
    /** A part of an expression. */
    interface Term {
        UnivariateDerivative1 at(UnivariateDerivative1 r, double c);
    }

    UnivariateDerivative1 at(double distance, double cutoff) {
        return term.at(new UnivariateDerivative1(distance, 1), cutoff);
    }
}
