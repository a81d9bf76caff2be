package org.huberot.experiments.design;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.Reading;
import org.huberot.io.SampleReader;

/** A file with the options by which it is read and the settings of its space: the key under which its {@link Pool} is kept. */
public record InputFile(String path, Map<String, String> options, Map<String, String> space) implements Serializable {
    /** The path that stands for the data in memory. */
    static final String IN_MEMORY = "";

    public static InputFile of(String path, Settings options, Settings space) {
        return new InputFile(path, new TreeMap<>(options.asText()), new TreeMap<>(space.asText()));
    }

    boolean isInMemory() {
        return path.equals(IN_MEMORY);
    }

    Reading read(Space placed, Brought brought) {
        if (isInMemory()) {
            return brought.data()
                    .orElseThrow(() -> new InvalidInputException(
                            "this study had its data in memory; run it from Python or R, with the same data"))
                    .apply(Settings.of(options), placed);
        }
        return SampleReader.read(List.of(Path.of(path)), Settings.of(options), placed, totals -> {});
    }
}
