package org.huberot.api;

/** A plugin that makes a {@link Space} from its parameters. */
public interface SpaceFamily extends Plugin {
    /**
     * The space for these settings.
     *
     * @throws InvalidInputException if a setting is missing, or a file that one names is unfit
     */
    Space create(Settings settings);
}
