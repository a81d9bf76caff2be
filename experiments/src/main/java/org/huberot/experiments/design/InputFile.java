package org.huberot.experiments.design;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.huberot.api.Covariates;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.experiments.config.Block;
import org.huberot.io.CovariateReading;
import org.huberot.io.ReadOptions;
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

    /** The files that it is read from. */
    Stream<String> paths() {
        return Stream.concat(
                isInMemory() ? Stream.empty() : Stream.of(path),
                Stream.ofNullable(options.get(ReadOptions.COVARIATE_TABLE.name())));
    }

    Pool read(Space placed, Brought brought, Consumer<String> warnings) {
        Settings given = Settings.of(options);
        if (!Block.readsCovariates(given)) {
            Reading reading = read(given, placed, brought);
            reading.warnings().forEach(warnings);
            return Pool.of(reading, Covariates.none(reading.sample().size()), reading.summary());
        }
        CovariateReading data = CovariateReading.read(own -> read(own, placed, brought), given);
        data.reading().warnings().forEach(warnings);
        data.warnings().forEach(warnings);
        return Pool.of(data.reading(), data.covariates(), data.reading().summary() + "; covariates: " + data.summary());
    }

    private Reading read(Settings given, Space placed, Brought brought) {
        if (isInMemory()) {
            return brought.data()
                    .orElseThrow(() -> new InvalidInputException(
                            "this study had its data in memory; run it from Python or R, with the same data"))
                    .apply(given, placed);
        }
        return SampleReader.read(List.of(Path.of(path)), given, placed, totals -> {});
    }
}
