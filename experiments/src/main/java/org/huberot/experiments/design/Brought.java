package org.huberot.experiments.design;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.Reading;

/**
 * What a caller in Python or R brings to a study beside its config.
 *
 * @param data reads the data in memory with some reading options, as points of a space
 * @param functions by the identity of each function that is an estimator, a hash of the changeable things that it uses
 */
public record Brought(Optional<BiFunction<Settings, Space, Reading>> data, Map<String, String> functions) {
    public static final Brought NOTHING = new Brought(Optional.empty(), Map.of());
}
