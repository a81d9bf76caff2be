package org.huberot.experiments.design;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.huberot.api.DataSource;
import org.huberot.io.Reading;

/** The input files and true centers of a study, each found once. All are found before any task runs, and travel with the study. */
@SuppressWarnings("serial") // The maps are hash maps of serializable records.
public final class Pools implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<InputFile, Pool> byFile = new LinkedHashMap<>();
    private final Map<String, DataSource.Truth> truths = new HashMap<>();

    void read(InputFile file, Consumer<String> warnings) {
        byFile.computeIfAbsent(file, unused -> {
            Reading reading = file.read();
            reading.warnings().forEach(warnings);
            return Pool.of(reading);
        });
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
