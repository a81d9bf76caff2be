package org.huberot.experiments.design;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.DataSource;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Space;

/** The input files and true centers of a study, each found once. All are found before any task runs, and travel with the study. */
@SuppressWarnings("serial") // The maps are hash maps of serializable records.
public final class Pools implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<InputFile, Pool> byFile = new LinkedHashMap<>();
    private final Map<String, DataSource.Truth> truths = new HashMap<>();

    private final Map<Map<String, String>, Space> spaces = new HashMap<>(Map.of(Map.of(), Space.euclidean()));
    private final Set<String> spaceFiles = new TreeSet<>();

    /** Stays behind when the study travels, since all data have been read by then. */
    private final transient Brought brought;

    public Pools(Brought brought) {
        this.brought = brought;
    }

    /** Makes a space, and notes the files that it is read from. Those may need the data's decimal mark. */
    void findSpace(Context context, Settings decimal) {
        spaces.computeIfAbsent(
                new TreeMap<>(context.settings().asText()),
                unused -> context.withSettings(context.settings().with(decimal)).space());
        context.plugins().named(context.settings()).stream()
                .flatMap(plugin -> plugin.parameters().stream())
                .filter(Parameter::isFile)
                .forEach(parameter ->
                        context.settings().find(parameter).ifPresent(path -> spaceFiles.add(path.toString())));
    }

    Space space(Map<String, String> settings) {
        return Objects.requireNonNull(spaces.get(settings));
    }

    /** The paths of all files that were read. */
    public List<String> paths() {
        return Stream.concat(byFile.keySet().stream().flatMap(InputFile::paths), spaceFiles.stream())
                .distinct()
                .toList();
    }

    void read(InputFile file, Consumer<String> warnings) {
        byFile.computeIfAbsent(file, unused -> file.read(space(file.space()), brought, warnings));
    }

    void findTruth(String key, Supplier<DataSource.Truth> finder) {
        truths.computeIfAbsent(key, unused -> finder.get());
    }

    Optional<DataSource.Truth> truth(String key) {
        return Optional.ofNullable(truths.get(key));
    }

    Pool get(InputFile file) {
        return Objects.requireNonNull(byFile.get(file));
    }

    public Map<InputFile, Pool> all() {
        return Collections.unmodifiableMap(byFile);
    }
}
