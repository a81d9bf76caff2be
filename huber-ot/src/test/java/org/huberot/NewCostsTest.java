package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Cost;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Signed costs, formulas and the redescending costs. */
class NewCostsTest {
    private static Sample lines(Random random, int count) {
        return Sample.of(Stream.generate(() -> LineMeasure.fromSamples(
                        random.doubles(4).map(u -> 10 * u * u).toArray()))
                .limit(count)
                .toList());
    }

    private static double price(String cost, double displacement) {
        return (displacement > 0 ? 0.9 : 0.1) * Math.pow(Math.abs(displacement), cost.equals("expectile") ? 2 : 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"expectile", "quantile"})
    void noNumberOnAFineGridDoesBetterAtAnyLevel(String cost) {
        Sample sample = lines(new Random(1), 7);
        Barycenter fit =
                HuberOt.huber().with("cost", cost).with("asymmetry", 0.9).fit(sample);
        double total = 0;
        for (double level : new double[] {0.125, 0.375, 0.625, 0.875}) {
            DoubleUnaryOperator loss = at -> sample.lines().stream()
                    .mapToDouble(line -> price(cost, line.quantile(level) - at))
                    .average()
                    .orElseThrow();
            double own = loss.applyAsDouble(fit.line().quantile(level));
            assertThat(own)
                    .isLessThanOrEqualTo(IntStream.range(0, 10_000)
                                    .mapToDouble(k -> loss.applyAsDouble(k / 1000.0))
                                    .min()
                                    .orElseThrow()
                            + 1e-12);
            total += own / 4;
        }
        assertThat(fit.objective()).isCloseTo(total, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"expectile", "quantile"})
    void signedTransportDiffersByDirectionAndItsPotentialsProveIt(String cost) {
        HuberOt method = HuberOt.huber().with("cost", cost).with("asymmetry", 0.9);
        assertThat(method.transport(LineMeasure.fromSamples(0), LineMeasure.fromSamples(2))
                        .cost())
                .isCloseTo(price(cost, 2), within(1e-15));
        assertThat(method.transport(LineMeasure.fromSamples(2), LineMeasure.fromSamples(0))
                        .cost())
                .isCloseTo(price(cost, -2), within(1e-15));
        List<LineMeasure> pair = lines(new Random(2), 2).lines();
        Transport transport = method.transport(pair.get(0), pair.get(1));
        double[] f = transport.sourcePotential();
        double[] g = transport.targetPotential();
        for (int k = 0; k < 16; k++) {
            assertThat(f[k / 4] + g[k % 4])
                    .isLessThanOrEqualTo(
                            price(cost, pair.get(1).value(k % 4) - pair.get(0).value(k / 4)) + 1e-12);
        }
        assertThat((Arrays.stream(f).sum() + Arrays.stream(g).sum()) / 4).isCloseTo(transport.cost(), within(1e-12));
        assertThatThrownBy(() -> method.fit(Sample.of(PointCloud.fromSamples(new double[][] {{0, 1}}))))
                .hasMessageContaining("on the line");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c^2 * log(cosh(r / c))",
                "if(r < c, r^2 / 2, c * r - c^2 / 2)",
                "c^2 * (sqrt(1 + (r / c)**2) - 1)",
                "r^1.5",
                "sqrt(r^2)",
                "r * log(1 + r)",
                "max(r - c, 0)"
            })
    void formulasKeepTheContractOfACostAndAreFoundConvex(String formula) {
        Cost cost = HuberOt.huber(0.7)
                .with("cost", "formula")
                .with("formula", formula)
                .context()
                .cost()
                .within(() -> 1000);
        assertThat(cost.isConvex()).isTrue();
        assertThat(cost.value(0)).isZero();
        assertThat(cost.derivative(0)).isFinite();
        for (double r = 0.013; r < 1000; r *= 1.7) {
            assertThat(cost.derivative(r))
                    .isCloseTo(
                            (cost.value(r * (1 + 1e-5)) - cost.value(r * (1 - 1e-5))) / (2e-5 * r),
                            withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
huber ~ if(r <= c, r^2 / 2, c * r - c^2 / 2) ~ 1.345
biweight ~ c^2 / 6 * (1 - (1 - min(r / c, 1)^2)^3) ~ 4.685
cauchy ~ c^2 / 2 * log1p((r / c)^2) ~ 2.385
welsch ~ c^2 / 2 * (1 - exp(-(r / c)^2)) ~ 2.985
""")
    void aBuiltInCostAndItsFormulaHaveOneOptimumAndTheTextbookConstant(String name, String formula, String multiple) {
        Sample sample = lines(new Random(3), 3);
        Barycenter builtIn =
                HuberOt.huber().with("cost", name).with("solver", "lp").fit(sample);
        Barycenter written = HuberOt.huber()
                .with("cost", "formula")
                .with("formula", formula)
                .with("solver", "lp")
                .fit(sample);
        assertThat(written.objective()).isCloseTo(builtIn.objective(), withinPercentage(1e-7));
        assertThat(builtIn.cutoffChoice().orElseThrow().reason())
                .startsWith(multiple)
                .isEqualTo(written.cutoffChoice().orElseThrow().reason());
    }

    @Test
    void aFormulaIsJudgedOverTheRangeOfTheData() {
        HuberOt method = HuberOt.huber().with("cost", "formula").with("formula", "1 - cos(r)");
        DoubleFunction<Barycenter> apart =
                gap -> method.fit(Sample.of(LineMeasure.fromSamples(0), LineMeasure.fromSamples(gap)));
        assertThat(apart.apply(1).settings().get(Parameters.SOLVER)).isEqualTo("quantile");
        assertThat(apart.apply(1).line().mean()).isCloseTo(0.5, within(1e-9));
        assertThat(apart.apply(3).settings().get(Parameters.SOLVER)).isEqualTo("sinkhorn");
        assertThatThrownBy(() -> apart.apply(5)).hasMessageContaining("falls at r = 3.14");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
r^2 + 1 ~ is 1.000 at r = 0
-r ~ falls at r =
sqrt(1 - r) - 1 + r ~ at r =
2r ~ character 2: an operator
r * (c ~ character 7: ')' is missing
System.exit(1) ~ character 1: 'System' is not known
""")
    void aBadFormulaIsRefusedWithThePlace(String formula, String place) {
        assertThatThrownBy(() -> HuberOt.huber(1)
                        .with("cost", "formula")
                        .with("formula", formula)
                        .fit(lines(new Random(4), 3)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(place);
    }
}
