package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.Covariates;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.DataSource;
import org.huberot.api.Estimator;
import org.huberot.api.Findings;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Plan;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.PointCloud;
import org.huberot.api.Regression;
import org.huberot.api.Regressor;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.api.TransportSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sound plugin of each kind passes, and each fault put into it fails the test that is meant to find it. */
class BrokenPluginsTest {
    private enum Fault {
        NONE,
        LOSES_MASS,
        IGNORES_WEIGHTS,
        MUTATES_INPUT,
        SHARES_STATE,
        CLAIMS_CONVERGENCE
    }

    /** The quadratic problem on the line, with one fault. */
    private abstract static class Faulty implements Plugin {
        final Fault fault;
        private final AtomicInteger calls = new AtomicInteger();

        Faulty(Fault fault) {
            this.fault = fault;
        }

        @Override
        public String name() {
            return "faulty";
        }

        @Override
        public String description() {
            return "For tests.";
        }

        static Optional<String> refusal(Measure measure, Cost cost) {
            return measure instanceof LineMeasure && cost.equals(Checks.QUADRATIC)
                    ? Optional.empty()
                    : Optional.of("no");
        }

        /** An error too small for any test of accuracy if state is shared, and a large one if the iteration was cut short. */
        double error(Context context) {
            boolean cutShort =
                    fault == Fault.CLAIMS_CONVERGENCE && context.settings().get(Parameters.MAX_ITERATIONS) == 1;
            return cutShort ? 1 : fault == Fault.SHARES_STATE ? 1e-12 * calls.incrementAndGet() : 0;
        }

        void touch(Measure input) {
            try {
                Field values = LineMeasure.class.getDeclaredField("values");
                values.setAccessible(true);
                ((double[]) values.get(input))[0] -= fault == Fault.MUTATES_INPUT ? 1e-9 : 0;
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(e.getMessage(), e);
            }
        }

        Barycenter mean(Sample given, Context context) {
            Sample sample = fault == Fault.IGNORES_WEIGHTS ? Sample.of(given.measures()) : given;
            touch(sample.measure(0));
            double error = error(context);
            DoubleStream.Builder values = DoubleStream.builder();
            DoubleStream.Builder masses = DoubleStream.builder();
            double objective = 0;
            for (LevelSweep sweep = new LevelSweep(sample.lines()); sweep.next(); ) {
                double[] quantiles = IntStream.range(0, sample.size())
                        .mapToDouble(sweep::value)
                        .toArray();
                double mean = IntStream.range(0, sample.size())
                        .mapToDouble(i -> sample.weight(i) * quantiles[i])
                        .sum();
                objective += sweep.width()
                        * IntStream.range(0, sample.size())
                                .mapToDouble(i -> sample.weight(i) * Math.pow(mean - quantiles[i], 2) / 2)
                                .sum();
                values.add(mean + error);
                masses.add(fault == Fault.LOSES_MASS && sweep.level() == 1 ? 0 : sweep.width());
            }
            return Barycenter.of(
                    LineMeasure.fromHistogram(
                            values.build().toArray(), masses.build().toArray()),
                    objective,
                    Convergence.EXACT,
                    Settings.NONE);
        }
    }

    private static final class FaultyCenter extends Faulty implements BarycenterSolver, Estimator {
        FaultyCenter(Fault fault) {
            super(fault);
        }

        @Override
        public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
            return refusal(problem.sample().measure(0), problem.cost());
        }

        @Override
        public Barycenter solve(BarycenterProblem problem, Context context) {
            return mean(problem.sample(), context);
        }

        @Override
        public Barycenter estimate(Sample sample, Context context) {
            return mean(sample, context);
        }
    }

    private static final class FaultyTransport extends Faulty implements TransportSolver {
        FaultyTransport(Fault fault) {
            super(fault);
        }

        @Override
        public Optional<String> refusal(TransportProblem problem, Settings settings) {
            return refusal(problem.source(), problem.cost());
        }

        @Override
        public Transport solve(TransportProblem problem, Context context) {
            touch(problem.source());
            Plan plan = visitor -> {
                for (LevelSweep sweep = new LevelSweep(
                                Sample.of(problem.source(), problem.target()).lines());
                        sweep.next(); ) {
                    visitor.accept(
                            sweep.atom(0), sweep.atom(1), sweep.width() * (fault == Fault.LOSES_MASS ? 0.999 : 1));
                }
            };
            double[] cost = {error(context)};
            plan.forEach((from, to, mass) ->
                    cost[0] += mass * problem.cost().value(problem.source().distance(from, problem.target(), to)));
            return Transport.of(
                    problem,
                    cost[0],
                    plan,
                    () -> new double[problem.target().size()],
                    Convergence.EXACT,
                    Settings.NONE);
        }
    }

    private static String failures(Object contract) {
        Set<String> failed = new TreeSet<>();
        for (Method method : contract.getClass().getSuperclass().getMethods()) {
            try {
                if (method.isAnnotationPresent(Test.class)) {
                    method.invoke(contract);
                }
            } catch (InvocationTargetException e) {
                assertThat(e.getCause()).isInstanceOf(AssertionError.class);
                failed.add(method.getName());
            } catch (IllegalAccessException e) {
                throw new LinkageError(e.getMessage(), e);
            }
        }
        return String.join(" ", failed);
    }

    private static void requireCaught(Object contract, String test) {
        if (test.equals("-")) {
            assertThat(failures(contract)).isEmpty();
        } else {
            assertThat(failures(contract)).contains(test);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NONE, -, -, -",
        "LOSES_MASS, centerIsOptimal, equalInputs, planMovesAllMass",
        "IGNORES_WEIGHTS, centerIsOptimal, weightsActAsRepeats, -",
        "MUTATES_INPUT, inputsAreLeft, inputsAreLeft, inputsAreLeft",
        "SHARES_STATE, noStateIsShared, noStateIsShared, noStateIsShared",
        "CLAIMS_CONVERGENCE, convergedIsClaimed, convergedIsClaimed, convergedIsClaimed"
    })
    void eachFaultOfASolverOrEstimatorIsCaught(Fault fault, String inSolver, String inEstimator, String inTransport) {
        requireCaught(
                new BarycenterSolverContract() {
                    @Override
                    protected BarycenterSolver solver() {
                        return new FaultyCenter(fault);
                    }
                },
                inSolver);
        requireCaught(
                new EstimatorContract() {
                    @Override
                    protected Estimator estimator() {
                        return new FaultyCenter(fault);
                    }
                },
                inEstimator);
        requireCaught(
                new TransportSolverContract() {
                    @Override
                    protected TransportSolver solver() {
                        return new FaultyTransport(fault);
                    }
                },
                inTransport);
    }

    @Test
    void solverThatTakesTheMeanUnderAHuberCostIsCaught() {
        final class AlwaysTheMean extends Faulty implements BarycenterSolver {
            AlwaysTheMean() {
                super(Fault.NONE);
            }

            @Override
            public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
                return problem.cost().huberCutoff().orElse(0) > 0
                        ? refusal(problem.sample().measure(0), Checks.QUADRATIC)
                        : Optional.of("no");
            }

            @Override
            public Barycenter solve(BarycenterProblem problem, Context context) {
                return mean(problem.sample(), context);
            }
        }
        requireCaught(
                new BarycenterSolverContract() {
                    @Override
                    protected BarycenterSolver solver() {
                        return new AlwaysTheMean();
                    }
                },
                "centerIsOptimal");
    }

    private enum Slip {
        NONE,
        DROPS_A_ROW,
        IGNORES_COVARIATES,
        FAVOURS_EARLY_INPUTS,
        READS_ONE_COLUMN,
        LOOKS_AT_OTHER_ROWS,
        HEEDS_THREADS,
        CRASHES_ON_ONE_INPUT
    }

    /** The mean under Gaussian weights, with a fault of the mean or a slip of its own. */
    private static final class Smoother extends Faulty implements Regressor {
        private final Slip slip;

        Smoother(Fault fault, Slip slip) {
            super(fault);
            this.slip = slip;
        }

        @Override
        public Regression regress(Sample sample, Covariates covariates, Context context) {
            if (slip == Slip.CRASHES_ON_ONE_INPUT) {
                sample.measure(1);
            }
            return at -> IntStream.range(0, slip == Slip.DROPS_A_ROW ? Math.min(2, at.size()) : at.size())
                    .mapToObj(row -> mean(
                            sample.withWeights(IntStream.range(0, sample.size())
                                    .mapToDouble(i -> sample.weight(i) * kernel(covariates, i, at, row, context))
                                    .toArray()),
                            context))
                    .toList();
        }

        private double kernel(Covariates covariates, int input, Covariates at, int row, Context context) {
            double square = covariates.names().stream()
                    .limit(slip == Slip.READS_ONE_COLUMN ? 1 : 2)
                    .mapToDouble(name -> Math.pow(covariates.numbers(name)[input] - at.numbers(name)[row], 2))
                    .sum();
            double sharpness =
                    switch (slip) {
                        case IGNORES_COVARIATES -> 0;
                        case FAVOURS_EARLY_INPUTS -> 10 + input;
                        case LOOKS_AT_OTHER_ROWS -> 10 + at.size();
                        case HEEDS_THREADS -> 10 + 1e-9 * context.settings().threads();
                        default -> 10;
                    };
            return Math.exp(-sharpness * square);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NONE, NONE, -",
        "LOSES_MASS, NONE, equalInputsPredictThemselves",
        "IGNORES_WEIGHTS, NONE, inputWithoutWeight",
        "MUTATES_INPUT, NONE, inputsAreLeft",
        "SHARES_STATE, NONE, noStateIsShared",
        "CLAIMS_CONVERGENCE, NONE, convergedIsClaimed",
        "NONE, DROPS_A_ROW, eachRowGetsADistribution",
        "NONE, IGNORES_COVARIATES, predictionsRise",
        "NONE, FAVOURS_EARLY_INPUTS, orderOfInputs",
        "NONE, READS_ONE_COLUMN, orderOfCovariates",
        "NONE, LOOKS_AT_OTHER_ROWS, predictionDependsOnItsOwnRow",
        "NONE, HEEDS_THREADS, threadsChangeNoDigit",
        "NONE, CRASHES_ON_ONE_INPUT, oneInputOrAConstantCovariate"
    })
    void eachFaultOfARegressorIsCaught(Fault fault, Slip slip, String test) {
        requireCaught(
                new RegressorContract() {
                    @Override
                    protected Regressor regressor() {
                        return new Smoother(fault, slip);
                    }
                },
                test);
    }

    private static final class Rule extends Faulty implements CutoffRule {
        private final ToDoubleFunction<Sample> formula;

        Rule(ToDoubleFunction<Sample> formula) {
            super(Fault.NONE);
            this.formula = formula;
        }

        @Override
        public CutoffChoice choose(Sample sample, Context context) {
            return new CutoffChoice(
                    formula.applyAsDouble(sample), "a formula", List.of(), List.of(), true, Settings.NONE);
        }
    }

    private static CutoffRuleContract ruleContract(ToDoubleFunction<Sample> formula) {
        return new CutoffRuleContract() {
            @Override
            protected CutoffRule rule() {
                return new Rule(formula);
            }
        };
    }

    private static double gap(Sample sample, int input) {
        return Math.abs(sample.lines().get(input).mean() - sample.lines().get(0).mean());
    }

    @Test
    void eachFaultOfACutoffRuleIsCaught() {
        requireCaught(ruleContract(sample -> gap(sample, 1)), "-");
        requireCaught(ruleContract(sample -> Math.pow(gap(sample, 1), 2)), "cutoffIsADistance");
        requireCaught(ruleContract(sample -> -gap(sample, 1)), "choiceIsACutoff");
        requireCaught(ruleContract(sample -> gap(sample, sample.size() - 1)), "inputWithoutWeight");
        requireCaught(
                ruleContract(sample -> gap(sample, 1) * gap(sample, 1) / gap(sample, 2)), "equalInputsGetACutoff");
    }

    private static final class Source extends Faulty implements DataSource {
        private final Function<Random, Measure> law;
        private final Function<Random, Covariates> covariates;

        Source(Function<Random, Measure> law, Function<Random, Covariates> covariates) {
            super(Fault.NONE);
            this.covariates = covariates;
            this.law = law;
        }

        @Override
        public Measure draw(Settings settings, Random random) {
            return law.apply(random);
        }

        @Override
        public Covariates drawCovariates(Settings settings, Random random) {
            return covariates.apply(random);
        }
    }

    private static DataSourceContract sourceContract(Function<Random, Measure> law) {
        return sourceContract(law, random -> Covariates.none(1));
    }

    private static DataSourceContract sourceContract(
            Function<Random, Measure> law, Function<Random, Covariates> covariates) {
        return new DataSourceContract() {
            @Override
            protected DataSource source() {
                return new Source(law, covariates);
            }
        };
    }

    @Test
    void eachFaultOfADataSourceIsCaught() {
        Random own = new Random(1);
        requireCaught(sourceContract(random -> LineMeasure.fromSamples(random.nextDouble())), "-");
        requireCaught(sourceContract(random -> LineMeasure.fromSamples(own.nextDouble())), "drawsFollowTheGenerator");
        requireCaught(sourceContract(random -> LineMeasure.fromSamples(1)), "drawsFollowTheGenerator");
        requireCaught(
                sourceContract(random -> PointCloud.fromSamples(new double[1][1 + random.nextInt(2)])),
                "drawsCanFormOneSample");
        Function<Random, Measure> sound = random -> LineMeasure.fromSamples(random.nextDouble());
        requireCaught(sourceContract(sound, random -> Covariates.of("x", random.nextDouble())), "-");
        requireCaught(sourceContract(sound, random -> Covariates.of("x", own.nextDouble())), "covariatesAreOneRow");
        requireCaught(sourceContract(sound, random -> Covariates.of("x", 1, 2)), "covariatesAreOneRow");
    }

    private static final class Examination extends Faulty implements Analysis {
        private final BiFunction<Sample, Barycenter, Findings> finder;

        Examination(BiFunction<Sample, Barycenter, Findings> finder) {
            super(Fault.NONE);
            this.finder = finder;
        }

        @Override
        public Findings analyze(Sample sample, Context context) {
            return finder.apply(sample, context.estimate(sample));
        }
    }

    private static AnalysisContract analysisContract(BiFunction<Sample, Barycenter, Findings> finder) {
        return new AnalysisContract() {
            @Override
            protected Analysis analysis() {
                return new Examination(finder);
            }

            @Override
            protected Context context() {
                return Context.of(
                        Plugins.load().with(new FaultyCenter(Fault.NONE)),
                        Settings.NONE.with(Parameters.ESTIMATOR, "faulty"));
            }
        };
    }

    @Test
    void eachFaultOfAnAnalysisIsCaught() {
        Random own = new Random(1);
        requireCaught(analysisContract((sample, fit) -> Findings.about(fit)), "-");
        requireCaught(
                analysisContract(
                        (sample, fit) -> Findings.EMPTY.with("mean", fit.line().mean())),
                "fitThatDidNotConverge");
        requireCaught(analysisContract((sample, fit) -> Findings.about(fit).with("notes", 1)), "findingsHaveNames");
        requireCaught(
                analysisContract((sample, fit) -> Findings.about(fit).with("gap", gap(sample, 1))),
                "oneInputIsAnalysed");
        requireCaught(
                analysisContract((sample, fit) ->
                        Findings.about(fit).with("ratio", gap(sample, 0) / gap(sample, sample.size() - 1))),
                "equalInputsAreAnalysed");
        requireCaught(
                analysisContract((sample, fit) -> Findings.about(fit).with("noise", own.nextDouble())),
                "noStateIsShared");
    }

    private static CostContract contract(Cost cost) {
        return new CostContract() {
            @Override
            protected Cost cost() {
                return cost;
            }
        };
    }

    private static final class Remembering implements Cost {
        private double last;

        @Override
        public double value(double distance) {
            last = distance;
            return last;
        }

        @Override
        public double derivative(double distance) {
            return 1;
        }

        @Override
        public boolean isConvex() {
            return true;
        }

        @Override
        public boolean isSeparable() {
            return true;
        }
    }

    @Test
    void eachFaultOfACostIsCaught() {
        Checks.COSTS.forEach(cost -> requireCaught(contract(cost), "-"));
        requireCaught(contract(Cost.convex(r -> r * r, r -> r)), "derivativeIsTheSlope");
        requireCaught(contract(Cost.convex(Math::log1p, r -> 1 / (1 + r))), "claimOfConvexity");
        requireCaught(contract(Cost.convex(r -> 1 + r, r -> 1)), "valueStartsAtZero");
        requireCaught(contract(new Remembering()), "claimedShortcutsAreTrue noStateIsShared");
    }
}
