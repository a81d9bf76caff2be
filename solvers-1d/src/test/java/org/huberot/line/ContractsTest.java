package org.huberot.line;

import org.huberot.api.BarycenterSolver;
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
    class QuantileTransport extends TransportSolverContract {
        @Override
        protected TransportSolver solver() {
            return PLUGINS.get(TransportSolver.class, "quantile");
        }
    }

    @Nested
    class QuantileBarycenter extends BarycenterSolverContract {
        @Override
        protected BarycenterSolver solver() {
            return PLUGINS.get(BarycenterSolver.class, "quantile");
        }
    }

    @Nested
    class GridBarycenter extends BarycenterSolverContract {
        @Override
        protected BarycenterSolver solver() {
            return new GridBarycenterSolver();
        }
    }

    @Nested
    class Sliced extends BarycenterSolverContract {
        @Override
        protected BarycenterSolver solver() {
            return PLUGINS.get(BarycenterSolver.class, "sliced");
        }

        @Override
        protected Settings settings() {
            return Settings.NONE.with("directions", 16).with("atoms", 60);
        }
    }
}
