package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.huberot.api.InvalidInputException;

/** Writes the names and values that a request brings for a reading option, so that the reader takes each as it is. */
public final class ListOptions {
    private static final Set<String> OF_NAMES =
            Set.of("id", "group-by", "value", "mass", "select", "covariates", "categorical");
    private static final Pattern MARKED = Pattern.compile("(?s)|.*[,\"=<>!].*|\\s.*|.*\\s");

    private ListOptions() {}

    /** Several texts are each one name. One alone may be a list in the command's syntax, unless the data have it as a name. */
    public static List<String> names(String option, List<String> texts, Predicate<String> isName) {
        return OF_NAMES.contains(option) && (texts.size() > 1 || texts.stream().allMatch(isName))
                ? List.of(join(texts))
                : texts;
    }

    /** The conditions of {@code where}, from the values that each column may have. */
    public static List<String> conditions(JsonNode columns) {
        return columns.propertyStream()
                .map(column -> {
                    if (column.getValue().isEmpty()) {
                        throw new InvalidInputException(
                                "`--where` has no value for the column '" + column.getKey() + "'");
                    }
                    List<String> values = column.getValue()
                            .valueStream()
                            .map(value ->
                                    value.isFloatingPointNumber() ? Frame.spell(value.asDouble()) : value.asText())
                            .toList();
                    return literal(column.getKey()) + "=" + join(values);
                })
                .toList();
    }

    static String join(List<String> items) {
        return items.stream().map(ListOptions::literal).collect(Collectors.joining(","));
    }

    private static String literal(String item) {
        return MARKED.matcher(item).matches() ? quoted(item) : item;
    }

    static String quoted(String item) {
        return '"' + item.replace("\"", "\"\"") + '"';
    }
}
