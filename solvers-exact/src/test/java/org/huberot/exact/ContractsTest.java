package org.huberot.exact;

import org.huberot.api.BarycenterSolver;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.api.TransportSolver;
import org.huberot.testkit.BarycenterSolverContract;
import org.huberot.testkit.TransportSolverContract;
import org.junit.jupiter.api.Nested;

/** These solvers keep the contracts that other people's must. */
class ContractsTest {
    private static final Plugins PLUGINS = Plugins.load();

    @Nested
    class SimplexTransport extends TransportSolverContract {
        @Override
        protected TransportSolver solver() {
            return PLUGINS.get(TransportSolver.class, "simplex");
        }
    }

    @Nested
    class LpBarycenter extends BarycenterSolverContract {
        @Override
        protected BarycenterSolver solver() {
            return PLUGINS.get(BarycenterSolver.class, "lp");
        }
    }

    @Nested
    class FreeSupportBarycenter extends BarycenterSolverContract {
        @Override
        protected BarycenterSolver solver() {
            return PLUGINS.get(BarycenterSolver.class, "free-support");
        }

        @Override
        protected Settings settings() {
            return Settings.NONE.with(Parameters.SOLVER, "free-support");
        }
    }
}
