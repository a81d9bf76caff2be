package org.huberot.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The options that a message names, which each front end spells in its own way.
 *
 * <p>A message marks them with backquotes: {@code "raise `--max-iterations`, or give `--solver sharp --gap 0.01`"}. A value is one word
 * as a shell would take it, and a flag that is to be set is {@code `--debias=true`}. Nothing outside such marks is ever changed.
 */
public final class Mentions {
    /** An option by its name without dashes, and the value that is meant, if any. That of a flag is {@code true}. */
    public record Mention(String name, Optional<String> value, boolean isFlag) {}

    private static final String WORD = "(?:'[^']*+'|\\\\'|[^ '`])++";
    private static final Pattern MARK = Pattern.compile("`(--[a-z](?:'[^']*+'|\\\\'|[^'`])*+)`");
    private static final Pattern OPTION = Pattern.compile("--([a-z0-9.-]++)(?:(=true)| (?!--)(" + WORD + "))?");
    private static final Pattern QUOTED = Pattern.compile("'([^']*+)'|\\\\(')");

    private Mentions() {}

    /** The message with each mark replaced by a spelling of the options in it. */
    public static String spell(String message, Function<List<Mention>, String> spelling) {
        return replace(
                message,
                mark -> spelling.apply(
                        OPTION.matcher(mark).results().map(Mentions::mention).toList()));
    }

    /** The message with its options as they are typed on the command line. */
    public static String plain(String message) {
        return replace(
                message,
                mark -> OPTION.matcher(mark)
                        .replaceAll(option -> Matcher.quoteReplacement(
                                option.group(2) == null ? option.group() : "--" + option.group(1))));
    }

    /** A value as one word of a shell, which is how a mark holds it. */
    public static String word(String value) {
        return value.matches("[\\w.,:+/-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
    }

    private static String replace(String message, UnaryOperator<String> change) {
        return message.contains("`--")
                ? MARK.matcher(message).replaceAll(mark -> Matcher.quoteReplacement(change.apply(mark.group(1))))
                : message;
    }

    private static Mention mention(MatchResult option) {
        boolean isFlag = option.group(2) != null;
        Optional<String> value = Optional.ofNullable(option.group(3))
                .map(word -> QUOTED.matcher(word).replaceAll("$1$2"));
        return new Mention(option.group(1), isFlag ? Optional.of("true") : value, isFlag);
    }
}
