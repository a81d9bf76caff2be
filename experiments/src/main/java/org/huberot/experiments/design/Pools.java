package org.huberot.experiments.design;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.huberot.io.Reading;

/** The input files of a study, each read once. They are all read before any task runs, and then travel with the study. */
@SuppressWarnings("serial") // The map is a LinkedHashMap of serializable records.
public final class Pools implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<InputFile, Pool> byFile = new LinkedHashMap<>();

    void read(InputFile file, Consumer<String> warnings) {
        byFile.computeIfAbsent(file, unused -> {
            Reading reading = file.read();
            reading.warnings().forEach(warnings);
            return Pool.of(reading);
        });
    }

    Pool get(InputFile file) {
        return Objects.requireNonNull(byFile.get(file));
    }

    public Map<InputFile, Pool> all() {
        return Collections.unmodifiableMap(byFile);
    }
}
