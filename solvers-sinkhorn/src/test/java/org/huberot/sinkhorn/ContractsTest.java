package org.huberot.sinkhorn;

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
    class SinkhornTransport extends TransportSolverContract {
        @Override
        protected TransportSolver solver() {
            return PLUGINS.get(TransportSolver.class, "sinkhorn");
        }

        @Override
        protected Settings settings() {
            return Settings.NONE.with(Parameters.EPSILON, 0.002);
        }
    }

    @Nested
    class SinkhornBarycenter extends BarycenterSolverContract {
        @Override
        protected BarycenterSolver solver() {
            return PLUGINS.get(BarycenterSolver.class, "sinkhorn");
        }

        @Override
        protected Settings settings() {
            return Settings.NONE.with(Parameters.EPSILON, 0.002);
        }
    }

    @Nested
    class SharpBarycenter extends BarycenterSolverContract {
        @Override
        protected BarycenterSolver solver() {
            return PLUGINS.get(BarycenterSolver.class, "sharp");
        }
    }
}
