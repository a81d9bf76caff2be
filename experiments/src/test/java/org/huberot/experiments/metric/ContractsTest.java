package org.huberot.experiments.metric;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.Trial;
import org.huberot.testkit.MetricContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** The built-in plugins keep the contracts that other people's must. */
class ContractsTest {
    private static final Plugins PLUGINS = Plugins.load();

    @Nested
    class W1 extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "w1");
        }
    }

    @Nested
    class W2 extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "w2");
        }
    }

    @Nested
    class CrossValidation extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "cross-validation");
        }
    }

    @Nested
    class Objective extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "objective");
        }
    }

    @Nested
    class Iterations extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "iterations");
        }
    }

    @Nested
    class Mean extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "mean");
        }
    }

    @Nested
    class Quantile extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "quantile");
        }
    }

    @Nested
    class SquaredError extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "squared-error");
        }
    }

    @Nested
    class PredictionError extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "prediction-error");
        }
    }

    @Nested
    class PredictionCoverage extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "prediction-coverage");
        }
    }

    @Nested
    class Flags extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "flags");
        }
    }

    @Nested
    class Coverage extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "coverage");
        }
    }

    @Nested
    class EnergyDistance extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "energy-distance");
        }
    }

    @Nested
    class CovarianceError extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "covariance-error");
        }
    }

    @Nested
    class ClusterVariance extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "cluster-variance");
        }
    }

    @Nested
    class SpreadRatio extends MetricContract {
        @Override
        protected Metric metric() {
            return PLUGINS.get(Metric.class, "spread-ratio");
        }
    }

    @Test
    void contractCatchesAMetricThatBorrowsFromTheEstimatorOrHidesANeed() {
        record Borrowing(String name, String description, ToDoubleFunction<Trial> score) implements Metric {
            @Override
            public Findings measure(Trial trial, Context context) {
                return Findings.EMPTY.with("score", score.applyAsDouble(trial));
            }
        }
        Function<ToDoubleFunction<Trial>, MetricContract> contract = score -> new MetricContract() {
            @Override
            protected Metric metric() {
                return new Borrowing("faulty", "", score);
            }
        };
        assertThatThrownBy(
                        contract.apply(trial -> trial.refitting()
                                .settings()
                                .find(Parameters.KEEP)
                                .orElse(1.0))::scoreIgnoresTheSettingsOfTheEstimator)
                .isInstanceOf(AssertionError.class);
        assertThatThrownBy(contract.apply(trial -> trial.truth().size())::valuesAreNumbersUnderTheSameNamesForEveryFit)
                .hasMessageContaining("truth");
    }
}
