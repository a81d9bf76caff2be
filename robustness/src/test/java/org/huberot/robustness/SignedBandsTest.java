package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.HuberOt;
import org.huberot.api.Findings;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Test;

class SignedBandsTest {
    private static HuberOt under(String cost, double asymmetry) {
        return HuberOt.huber().with("cost", cost).with("asymmetry", asymmetry).with("levels", 0.4);
    }

    private static Sample ranks(int count) {
        return Models.translations(IntStream.rangeClosed(1, count).asDoubleStream());
    }

    private static Findings.Table bands(HuberOt method, Sample sample) {
        return method.analyze("bands", sample).table("bands");
    }

    /** From binomial tables: the ranks 40 and 61 for the median of 100, and 84 and 96 for their 0.9-quantile. */
    @Test
    void underTheQuantileCostTheEndsAreOrderStatistics() {
        Findings.Table median = bands(under("quantile", 0.5), ranks(100));
        assertThat(median.numbers("lower")).containsExactly(40);
        assertThat(median.numbers("upper")).containsExactly(61);
        Findings.Table high = bands(under("quantile", 0.9), ranks(100));
        assertThat(high.numbers("lower")).containsExactly(84);
        assertThat(high.numbers("upper")).containsExactly(96);
    }

    /** All of n inputs lie below the 0.95-quantile with the probability 0.95ⁿ, which passes 0.025 at 72. */
    @Test
    void aQuantileIsTrustedOnceTheGreatestInputBoundsIt() {
        assertThat(bands(under("quantile", 0.95), ranks(71)).column("trusted")).containsExactly(false);
        assertThat(bands(under("quantile", 0.95), ranks(72)).column("trusted")).containsExactly(true);
        assertThat(bands(under("quantile", 0.05), ranks(71)).column("trusted")).containsExactly(false);
    }

    @Test
    void weightsCountAsTheEffectiveNumberOfInputs() {
        Sample uneven = ranks(80)
                .withWeights(
                        IntStream.range(0, 80).mapToDouble(i -> 1 + i % 2 * 9).toArray());
        assertThat(bands(under("quantile", 0.95), uneven).column("trusted")).containsExactly(false);
    }

    @Test
    void theEvenExpectileHasTheStandardErrorOfTheMean() {
        Findings.Table even = bands(under("expectile", 0.5), Models.translations(DoubleStream.of(1, 2, 3, 6)));
        assertThat(even.numbers("standardError")[0]).isCloseTo(Math.sqrt(14.0 / 3 / 4), within(1e-9));
        assertThat(even.column("trusted")).containsExactly(false);
    }

    /** The 0.9-expectile e of the exponential law solves 0.8 exp(−e) = 0.1 (e − 1). The share has the standard error 0.01. */
    @Test
    void expectileOfASkewedLawIsCovered() {
        double truth = 2.040113;
        assertThat(0.8 * Math.exp(-truth)).isCloseTo(0.1 * (truth - 1), within(1e-6));
        Random random = new Random(1);
        HuberOt method = under("expectile", 0.9).with("replicates", 200);
        long covered = IntStream.range(0, 400)
                .mapToObj(replicate ->
                        bands(method, Models.translations(random.doubles(40).map(u -> -Math.log(u)))))
                .filter(band -> band.numbers("lower")[0] <= truth && truth <= band.numbers("upper")[0])
                .count();
        assertThat(covered / 400.0).isBetween(0.92, 0.995);
    }

    @Test
    void aSymmetricIntervalForASkewedErrorIsNotTrusted() {
        Sample skewed = Models.translations(IntStream.range(0, 60).mapToDouble(i -> -Math.log((i + 0.5) / 60)));
        Findings sandwich = under("expectile", 0.9).with("interval", "sandwich").analyze("bands", skewed);
        assertThat(sandwich.table("bands").column("trusted")).containsExactly(false);
        assertThat(sandwich.notes()).anyMatch(note -> note.contains("`--interval auto`"));
        assertThat(bands(under("expectile", 0.9), skewed).column("trusted")).containsExactly(true);
    }
}
