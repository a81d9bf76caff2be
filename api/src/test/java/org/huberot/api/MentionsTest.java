package org.huberot.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class MentionsTest {
    private static String spelt(String message) {
        return Mentions.spell(
                message,
                mentions -> mentions.stream()
                        .map(each -> each.name()
                                + each.value().map(value -> "<" + value + ">").orElse("")
                                + (each.isFlag() ? "!" : ""))
                        .collect(Collectors.joining("&")));
    }

    @Test
    void markedOptionsAreHandedOverAsData() {
        String message = "raise `--max-iterations` and give `--debias=true`, or `--layout wide --id 'a b' --shift -3`";
        assertThat(spelt(message))
                .isEqualTo("raise max-iterations and give debias<true>!, or layout<wide>&id<a b>&shift<-3>");
        assertThat(Mentions.plain(message))
                .isEqualTo("raise --max-iterations and give --debias, or --layout wide --id 'a b' --shift -3");
    }

    @Test
    void quotedValueMayHoldQuotesMarksAndDashes() {
        String message = "give `--where 'it'\\''s `x` --id=true $1'` now";
        assertThat(spelt(message)).isEqualTo("give where<it's `x` --id=true $1> now");
        assertThat(Mentions.plain(message)).isEqualTo("give --where 'it'\\''s `x` --id=true $1' now");
    }

    @Test
    void unmarkedTextStaysAsItIs() {
        String message = "the file run--eta 5.csv has a column `x` and a cell '--id a', and one ` alone";
        assertThat(spelt(message)).isEqualTo(message);
        assertThat(Mentions.plain(message)).isEqualTo(message);
    }

    @Test
    void exceptionIsPlainForJavaAndKeepsItsMarksThroughPlaces() {
        InvalidInputException refusal = catchThrowableOfType(
                        InvalidInputException.class, () -> Parameters.MAX_ITERATIONS.parse("0"))
                .at("line 3");
        assertThat(refusal).hasMessageStartingWith("line 3: max-iterations must be");
        assertThat(spelt(refusal.markedMessage())).startsWith("line 3: max-iterations must be");
        assertThat(new InvalidInputException("give `--id x`")).hasMessage("give --id x");
    }

    @Test
    void fileParameterIsKnownByHowItWasMadeAndNotByItsWords() {
        assertThat(Parameter.file("table", "A table.").withDefault("a.csv").isFile())
                .isTrue();
        assertThat(Parameter.text("table", "A table.", "the path of a file", text -> true)
                        .isFile())
                .isFalse();
    }
}
