package org.huberot.robustness;

import org.huberot.api.Analysis;
import org.huberot.api.Context;
import org.huberot.api.CutoffRule;
import org.huberot.api.LineMeasure;
import org.huberot.api.Plugins;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.testkit.AnalysisContract;
import org.huberot.testkit.CutoffRuleContract;
import org.junit.jupiter.api.Nested;

/** The built-in plugins keep the contracts that other people's must. */
class ContractsTest {
    private static final Plugins PLUGINS = Plugins.load();

    @Nested
    class EfficiencyRule extends CutoffRuleContract {
        @Override
        protected CutoffRule rule() {
            return new EfficientCutoff();
        }
    }

    @Nested
    class Bands extends AnalysisContract {
        @Override
        protected Analysis analysis() {
            return PLUGINS.get(Analysis.class, "bands");
        }

        @Override
        protected Settings settings() {
            return super.settings().with("replicates", 20);
        }
    }

    @Nested
    class Efficiency extends AnalysisContract {
        @Override
        protected Analysis analysis() {
            return PLUGINS.get(Analysis.class, "efficiency");
        }

        @Override
        protected Settings settings() {
            return super.settings().with("replicates", 20);
        }
    }

    @Nested
    class Influence extends AnalysisContract {
        @Override
        protected Analysis analysis() {
            return PLUGINS.get(Analysis.class, "influence");
        }

        @Override
        protected Context context() {
            return super.context().withData("contaminant", Sample.of(LineMeasure.fromSamples(50)));
        }
    }

    @Nested
    class Breakdown extends AnalysisContract {
        @Override
        protected Analysis analysis() {
            return PLUGINS.get(Analysis.class, "breakdown");
        }
    }

    @Nested
    class Outliers extends AnalysisContract {
        @Override
        protected Analysis analysis() {
            return PLUGINS.get(Analysis.class, "outliers");
        }
    }

    @Nested
    class Theory extends AnalysisContract {
        @Override
        protected Analysis analysis() {
            return new TheoryAnalysis();
        }
    }
}
