package org.example;

import org.huberot.api.BarycenterSolver;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;
import org.huberot.testkit.BarycenterSolverContract;

class OverRelaxedSolverTest extends BarycenterSolverContract {
    @Override
    protected BarycenterSolver solver() {
        return new OverRelaxedSolver();
    }

    /** The contract's inputs are exact translates, on which the residual of Bregman projections falls only like 1/n. */
    @Override
    protected Settings settings() {
        return Settings.NONE.with(Parameters.EPSILON, 0.01).with(Parameters.TOLERANCE, 1e-4);
    }
}
