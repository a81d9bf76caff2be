package org.huberot.api;

import java.util.List;

/**
 * Something that users choose by name.
 *
 * <p>A plugin is a public class with a public constructor without arguments, listed in {@code META-INF/services} under
 * the interface of its kind. One instance serves all threads, so it keeps no state between calls.
 */
public interface Plugin {
    /** Lower-case words joined by hyphens, unique within the plugin's kind. */
    String name();

    /** One line for help texts. */
    String description();

    /** The settings that it reads. Each becomes a command-line option and is checked before any work. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /**
     * The names of what it records in a result's settings without reading it. They pass the check of settings, so that a result
     * can be repeated from its own. What a computation measures or decides belongs in a {@link Diagnostic}, which needs no entry here.
     */
    default List<String> recordedNames() {
        return List.of();
    }
}
