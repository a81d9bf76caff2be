package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Options that had no effect, or were given twice. */
class OptionWarningsTest {
    @TempDir
    Path folder;

    private Run run(String command) throws IOException {
        Path line = Files.writeString(folder.resolve("line.csv"), "id,value\na,0\na,1\nb,1\nb,3\nc,20\nc,22\n");
        Path cloud =
                Files.writeString(folder.resolve("cloud.csv"), "id,x,y\na,0,0\na,1,0\nb,1,1\nb,3,0\nc,5,5\nc,4,6\n");
        return Run.of(Arrays.stream(command.split(" "))
                        .map(word -> word.equals("LINE") ? line : word.equals("CLOUD") ? cloud : word)
                        .toArray())
                .expect(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
    fit LINE --estimator mean --cutoff 1 --cost w1 ~ cost cutoff
    fit LINE --estimator trimmed --cost w1 --trim 0.3 ~ cost
    fit LINE --estimator unbalanced --solver sharp ~ solver
    fit LINE --estimator huber-levelwise --solver sharp --seed 2 ~ seed solver
    fit LINE --cost power --exponent 2 --power.exponent 3 ~ exponent
    fit LINE --cost w1 --cutoff 3 --period 24 ~ cutoff period
    fit LINE --cutoff cv --folds 3 --seed 2 --threads 1 --space euclidean --solver auto --ties lower ~
    fit LINE --solver sinkhorn --epsilon 0.5 --eta 0.006 ~ eta
    fit CLOUD --estimator trimmed --tolerance 1e-4 --atoms 2 ~
    transport LINE --cost w1 --cutoff 3 ~ cutoff
    transport CLOUD --solver lp --distance --cutoff auto ~ cutoff
    analyze outliers LINE --eta 0.1 --trim 0.1 --levels 0.5 --cutoff 2 ~ eta levels trim
    analyze bands LINE --estimator mean --cutoff 1 --draws 5 --seed 3 --replicates 10 ~ cutoff draws
    analyze efficiency CLOUD --levels 0.5 --replicates 10 --estimator mean --cost quadratic ~ cost levels
    analyze certificate CLOUD --gap 0.01 --cutoff 1 ~
    analyze certificate LINE --gap 0.01 --estimator huber-levelwise --cutoff 1 ~ gap
    """)
    void exactlyTheOptionsWithoutEffectAreWarnedOf(String command, String expected) throws IOException {
        assertThat(Pattern.compile("--(\\S+) has no effect")
                        .matcher(run(command).err())
                        .results()
                        .map(each -> each.group(1))
                        .sorted())
                .containsExactly(expected == null ? new String[0] : expected.split(" "));
    }

    @Test
    void optionGivenTwiceIsWarnedOfWithTheValueThatCounts() throws IOException {
        Run run = run("fit LINE --cutoff 1 --cutoff 2 --ties lower --ties upper --json");
        assertThat(run.err())
                .contains(
                        "--cutoff was given more than once, and only the first value, '1'",
                        "--ties was given more than once, and only the last value, 'upper'");
        assertThat(run.json().at("/fits/0/cutoff").asDouble()).isEqualTo(1);
        assertThat(run.json().at("/fits/0/settings/ties").asText()).isEqualTo("upper");
        assertThat(run("analyze outliers LINE --layout long --layout long").err())
                .contains("--layout was given more than once");
        assertThat(run("fit CLOUD --value x --value y --cutoff 1").err()).doesNotContain("more than once");
        assertThat(run("run ../examples/mnist.yaml --dry-run --set seed=1 --set seed=2")
                        .err())
                .contains("more than once for seed");
    }

    @Test
    void fitThatWasCutShortIsNotSaidToHaveClippedNothing() {
        assertThat(Run.of("fit", Run.MNIST, "--cutoff 5 --select 0-2").expect(0).err())
                .contains("clipped nothing");
        assertThat(Run.of("fit", Run.MNIST, "--cutoff 5 --select 0-2 --max-iterations 2")
                        .expect(3)
                        .err())
                .doesNotContain("clipped nothing");
    }
}
