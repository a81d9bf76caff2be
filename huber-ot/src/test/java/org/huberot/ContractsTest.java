package org.huberot;

import org.huberot.api.BarycenterSolver;
import org.huberot.api.Cost;
import org.huberot.api.Estimator;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.api.TransportSolver;
import org.huberot.testkit.BarycenterSolverContract;
import org.huberot.testkit.CostContract;
import org.huberot.testkit.EstimatorContract;
import org.huberot.testkit.TransportSolverContract;
import org.junit.jupiter.api.Nested;

/** The built-in plugins keep the contracts that other people's must. */
class ContractsTest {
    private static final Plugins PLUGINS = Plugins.load();

    @Nested
    class HuberLoss extends CostContract {
        @Override
        protected Cost cost() {
            return HuberOt.huber(0.7).with("cost", "huber").context().cost();
        }
    }

    @Nested
    class QuadraticLoss extends CostContract {
        @Override
        protected Cost cost() {
            return HuberOt.huber(0.7).with("cost", "quadratic").context().cost();
        }
    }

    @Nested
    class W1Loss extends CostContract {
        @Override
        protected Cost cost() {
            return HuberOt.huber(0.7).with("cost", "w1").context().cost();
        }
    }

    @Nested
    class PseudoHuberLoss extends CostContract {
        @Override
        protected Cost cost() {
            return HuberOt.huber(0.7).with("cost", "pseudo-huber").context().cost();
        }
    }

    @Nested
    class PowerLoss extends CostContract {
        @Override
        protected Cost cost() {
            return HuberOt.huber(0.7).with("cost", "power").context().cost();
        }
    }

    @Nested
    class TruncatedLoss extends CostContract {
        @Override
        protected Cost cost() {
            return HuberOt.huber(0.7).with("cost", "truncated").context().cost();
        }
    }

    @Nested
    class QuantileTransport extends TransportSolverContract {
        @Override
        protected TransportSolver solver() {
            return PLUGINS.get(TransportSolver.class, "quantile");
        }
    }

    @Nested
    class SimplexTransport extends TransportSolverContract {
        @Override
        protected TransportSolver solver() {
            return PLUGINS.get(TransportSolver.class, "simplex");
        }
    }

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
    class QuantileBarycenter extends BarycenterSolverContract {
        @Override
        protected BarycenterSolver solver() {
            return PLUGINS.get(BarycenterSolver.class, "quantile");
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
    }

    @Nested
    class HuberCenter extends EstimatorContract {
        @Override
        protected Estimator estimator() {
            return PLUGINS.get(Estimator.class, "huber");
        }
    }

    @Nested
    class MeanCenter extends EstimatorContract {
        @Override
        protected Estimator estimator() {
            return PLUGINS.get(Estimator.class, "mean");
        }
    }

    @Nested
    class MedianCenter extends EstimatorContract {
        @Override
        protected Estimator estimator() {
            return PLUGINS.get(Estimator.class, "median");
        }
    }

    @Nested
    class OutsideHuberCenter extends EstimatorContract {
        @Override
        protected Estimator estimator() {
            return PLUGINS.get(Estimator.class, "outside-huber");
        }
    }

    @Nested
    class W2MedianCenter extends EstimatorContract {
        @Override
        protected Estimator estimator() {
            return PLUGINS.get(Estimator.class, "w2-median");
        }
    }

    @Nested
    class TrimmedCenter extends EstimatorContract {
        @Override
        protected Estimator estimator() {
            return PLUGINS.get(Estimator.class, "trimmed");
        }
    }
}
