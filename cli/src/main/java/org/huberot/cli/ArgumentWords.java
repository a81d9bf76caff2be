package org.huberot.cli;

import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.OptionSpec;

/** Puts a message about options in terms of a function's arguments: {@code --max-iterations 50} becomes {@code max_iterations=50}. */
final class ArgumentWords {
    private static final Pattern OPTION =
            Pattern.compile("--([a-z][a-z0-9]*(?:[-.][a-z0-9]+)*)(?: ('[^']*'|[^\\s']*\\w))?");
    private static final Pattern COMPLAINT = Pattern.compile("^[a-z]+(?:-[a-z]+)+(?= must be| is needed)");
    /** What follows the name of an option in a sentence, and is not its value. */
    private static final Set<String> PROSE = Set.of(
            "and", "or", "if", "is", "to", "has", "does", "with", "for", "changes", "names", "leaves", "found", "must",
            "helps", "may", "on", "of", "it", "when", "which", "that", "so", "writes", "selects", "takes", "gives",
            "give", "needs", "makes", "holds", "too", "as", "in", "a", "the");

    private final Options options;
    private final String truth;

    ArgumentWords(Options options, String truth) {
        this.options = options;
        this.truth = truth;
    }

    String translate(String message) {
        String named =
                COMPLAINT.matcher(message).replaceFirst(name -> name.group().replace('-', '_'));
        Matcher matcher = OPTION.matcher(named);
        StringBuilder text = new StringBuilder();
        int done = 0;
        boolean chained = false;
        while (matcher.find(done)) {
            OptionSpec option = options.spec.optionsMap().get("--" + matcher.group(1));
            String between = named.substring(done, matcher.start());
            text.append(chained && between.equals(" ") ? ", " : between)
                    .append(matcher.group(1).replace('-', '_'));
            String value = matcher.group(2);
            boolean flag = option != null && option.type() == boolean.class;
            chained = !flag && value != null && !PROSE.contains(value) && !value.startsWith("--");
            text.append(flag ? "=" + truth : chained ? "=" + literal(Objects.requireNonNull(value)) : "");
            done = chained ? matcher.end() : matcher.end(1);
        }
        return text.append(named.substring(done)).toString();
    }

    private static String literal(String value) {
        return value.matches("-?\\d+(\\.\\d+)?(e-?\\d+)?|[A-Z]+") ? value : '"' + value.replaceAll("^'|'$", "") + '"';
    }
}
