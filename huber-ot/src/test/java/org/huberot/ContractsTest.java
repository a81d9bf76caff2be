package org.huberot;

import org.huberot.api.Analysis;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Cost;
import org.huberot.api.CutoffRule;
import org.huberot.api.Estimator;
import org.huberot.api.Plugins;
import org.huberot.testkit.AnalysisContract;
import org.huberot.testkit.BarycenterSolverContract;
import org.huberot.testkit.CostContract;
import org.huberot.testkit.CutoffRuleContract;
import org.huberot.testkit.EstimatorContract;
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

    @Nested
    class AutoRule extends CutoffRuleContract {
        @Override
        protected CutoffRule rule() {
            return PLUGINS.get(CutoffRule.class, "auto");
        }
    }

    @Nested
    class CvRule extends CutoffRuleContract {
        @Override
        protected CutoffRule rule() {
            return PLUGINS.get(CutoffRule.class, "cv");
        }
    }

    @Nested
    class ValidationRule extends CutoffRuleContract {
        @Override
        protected CutoffRule rule() {
            return PLUGINS.get(CutoffRule.class, "validation");
        }
    }

    @Nested
    class Certificate extends AnalysisContract {
        @Override
        protected Analysis analysis() {
            return PLUGINS.get(Analysis.class, "certificate");
        }
    }

    @Nested
    class Gaussian extends BarycenterSolverContract {
        @Override
        protected BarycenterSolver solver() {
            return PLUGINS.get(BarycenterSolver.class, "gaussian");
        }
    }
}
