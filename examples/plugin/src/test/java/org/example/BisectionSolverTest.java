package org.example;

import org.huberot.api.BarycenterSolver;
import org.huberot.testkit.BarycenterSolverContract;

class BisectionSolverTest extends BarycenterSolverContract {
    @Override
    protected BarycenterSolver solver() {
        return new BisectionSolver();
    }
}
