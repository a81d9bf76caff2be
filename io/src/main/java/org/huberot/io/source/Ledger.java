package org.huberot.io.source;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.huberot.api.Settings;
import org.jspecify.annotations.Nullable;

/** The account of the tables read so far: the role of each column, the options that state the reading, and what a hub's tables held. */
public final class Ledger {
    /** The number of rows of each output type that is not read. */
    public final Map<String, Long> otherOutputs = new TreeMap<>();

    public final Map<String, String> roles = new LinkedHashMap<>();
    /** The cells of each group, under its name. */
    public final Map<String, List<String>> groupCells = new HashMap<>();
    /** The columns in which the inputs of one group forecast different things. */
    public final Set<String> mixedTasks = new LinkedHashSet<>();

    public List<String> groupColumns = List.of();

    private final Map<List<String>, String> tasks = new HashMap<>();
    private final Set<String> namesInTable = new HashSet<>();
    private Settings ofTable = Settings.NONE;
    private @Nullable Map<String, String> shared;

    /** Gives a column its role. One whose name is taken in its table goes by that and its number. */
    public void assign(String name, int column, String role) {
        roles.putIfAbsent(namesInTable.add(name) ? name : name + " (" + (column + 1) + ")", role);
    }

    /** Notes options that state the reading of the current table. */
    public void pin(Settings options) {
        ofTable = ofTable.with(options);
    }

    public void closeTable(List<String> groupedBy) {
        shared = shared == null ? new HashMap<>(ofTable.asText()) : shared;
        shared.entrySet().retainAll(ofTable.asText().entrySet());
        groupColumns = groupedBy;
        ofTable = Settings.NONE;
        namesInTable.clear();
    }

    /** Notes options that state what was decided for all tables together. */
    public void settle(Settings options) {
        shared = new HashMap<>(pins().with(options).asText());
    }

    /** The options that hold for every table. */
    public Settings pins() {
        return shared == null ? Settings.NONE : Settings.of(shared);
    }

    public void noteTask(String group, String column, String cell) {
        if (!tasks.computeIfAbsent(List.of(group, column), unused -> cell).equals(cell)) {
            mixedTasks.add(column);
        }
    }
}
