package org.huberot.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.stream.Stream;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ReferenceTest {
    @TestFactory
    Stream<DynamicTest> referenceCasesMatchAtomByAtom() throws IOException {
        return Fixtures.cases("line-barycenters")
                .flatMap(node -> Fixtures.each(node.get("barycenters"))
                        .filter(expected -> expected.get("estimator").asText().equals("huber"))
                        .map(expected ->
                                DynamicTest.dynamicTest(node.get("name") + " at " + expected.get("cutoff"), () -> {
                                    Sample sample = Sample.of(Fixtures.each(node.get("measures"))
                                                    .map(Fixtures::line)
                                                    .toList())
                                            .withWeights(Fixtures.numbers(node.get("weights")));
                                    LineMeasure center = Solving.huber(1)
                                            .cutoff(expected.get("cutoff").asText())
                                            .with("ties", expected.get("ties").asText())
                                            .fit(sample)
                                            .line();
                                    LineMeasure wanted = Fixtures.line(expected);
                                    assertThat(center.masses()).containsExactly(wanted.masses(), within(1e-15));
                                    for (int atom = 0; atom < wanted.size(); atom++) {
                                        assertThat(center.value(atom))
                                                .isCloseTo(
                                                        wanted.value(atom),
                                                        within(1e-14 * Math.max(0.1, Math.abs(wanted.value(atom)))));
                                    }
                                })));
    }
}
