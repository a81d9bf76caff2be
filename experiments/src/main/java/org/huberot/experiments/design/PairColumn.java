package org.huberot.experiments.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.huberot.api.Context;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.io.ReadOptions;

/** The column that {@code paired-by} names. An analysis sees only ids, so the column is read as a part of them, and then takes their place. */
public final class PairColumn {
    /** The parameter, as any analysis of groups may declare it. */
    public static final Parameter<String> PARAMETER =
            Parameter.text("paired-by", "What matches inputs across the groups.");

    /** The value that matches whole ids. */
    public static final String BY_ID = "id";

    /** What the reader puts between the parts of an id. */
    public static final String JOINT = " / ";

    private static final Pattern ITEM = Pattern.compile("\\s*\"((?:[^\"]|\"\")*+)\"\\s*|([^,]+)");

    private PairColumn() {}

    /** The columns in a value of {@link ReadOptions#ID}. */
    public static List<String> columns(String idOption) {
        return ITEM.matcher(idOption)
                .results()
                .map(item -> item.group(1) != null
                        ? item.group(1).replace("\"\"", "\"")
                        : item.group(2).strip())
                .toList();
    }

    /**
     * The groups with one column of their ids in the place of the ids.
     *
     * @throws InvalidInputException if an id cannot be taken apart
     */
    public static Map<String, Sample> asIds(Map<String, Sample> groups, List<String> idColumns, String column) {
        return idColumns.size() == 1
                ? groups
                : renamed(groups, id -> {
                    String[] parts = id.split(JOINT, -1);
                    if (parts.length != idColumns.size()) {
                        throw new InvalidInputException("cannot tell which part of the id '" + id + "' is its " + column
                                + "; write the cells without '" + JOINT + "'");
                    }
                    return parts[idColumns.indexOf(column)];
                });
    }

    public static Map<String, Sample> renamed(Map<String, Sample> groups, UnaryOperator<String> label) {
        Map<String, Sample> renamed = new LinkedHashMap<>();
        groups.forEach((name, sample) -> renamed.put(
                name,
                Sample.of(sample.ids().stream().map(label).toList(), sample.measures())
                        .withWeights(sample.weights())));
        return renamed;
    }

    /** A context in which an analysis matches the inputs by their ids. */
    public static Context byIds(Context context) {
        return context.with(PARAMETER, BY_ID);
    }
}
