package org.huberot.cli;

import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.huberot.api.Mentions;

/** Spells the {@link Mentions} of a message as arguments of a function in Python or R: {@code --max-iterations 50} is {@code max_iterations=50}. */
record ArgumentSpelling(String truth) implements UnaryOperator<String> {
    /** A number, or a word in capitals that stands for a value. */
    private static final Pattern BARE = Pattern.compile("-?\\d+(\\.\\d+)?(e-?\\d+)?|FILE|DIR|COLUMN|N");

    @Override
    public String apply(String message) {
        return Mentions.spell(
                message, mentions -> mentions.stream().map(this::argument).collect(Collectors.joining(", ")));
    }

    private String argument(Mentions.Mention mention) {
        String name = mention.name().replace('-', '_');
        return mention.value()
                .map(value -> name + "=" + (mention.isFlag() ? truth : literal(value)))
                .orElse(name);
    }

    private static String literal(String value) {
        return BARE.matcher(value).matches()
                ? value
                : '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
