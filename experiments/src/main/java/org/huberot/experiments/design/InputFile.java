package org.huberot.experiments.design;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.huberot.api.Settings;
import org.huberot.io.Reading;
import org.huberot.io.SampleReader;

/** A file with the options by which it is read: the key under which its {@link Pool} is kept. */
public record InputFile(String path, Map<String, String> options) implements Serializable {
    public static InputFile of(String path, Settings options) {
        return new InputFile(path, new TreeMap<>(options.asText()));
    }

    Reading read() {
        return SampleReader.read(List.of(Path.of(path)), Settings.of(options));
    }
}
